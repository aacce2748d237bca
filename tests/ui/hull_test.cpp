#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QListWidget>
#include <QSlider>
#include <QTabBar>
#include <QXmlStreamReader>

#include "tests/support/files.h"
#include "tests/support/reader.h"
#include "tests/support/suite.h"
#include "ui/common/picture_export.h"
#include "ui/hull/hull_view.h"
#include "ui/hull/panel.h"
#include "ui/lessons/lesson_page.h"
#include "ui/workbench.h"

namespace subhull::test {
namespace {

class HullTest : public QObject {
    Q_OBJECT

private slots:
    void draggingTheProbeFlipsTheOrder() {
        Reader reader(2);
        VERIFY_CONTAINS(reader.text("readout"), "order 1, 2");
        reader.drag("plane", {0.7, 0.3}, {0.2, 0.9});
        VERIFY_CONTAINS(reader.text("readout"), "order 2, 1");
        VERIFY_CONTAINS(reader.text("readout"), "Violated by 1.");
        reader.drag("section", {0, 0.2}, {0, 2.5});
        VERIFY_CONTAINS(reader.text("readout"), "It holds");
        const double yaw = reader.page().state().view.yawDegrees;
        reader.drag("solid", {0, 0}, {0.4, 0});
        QVERIFY(reader.page().state().view.yawDegrees > yaw + 10);
    }

    void theListAndThePictureHighlightEachOther() {
        Reader reader(2);
        auto& list = reader.find<QListWidget>("inequalities", "lessons");
        Reader::moveMouse(reader.panel("plane"), reader.panel("plane").placeOf({0.2, 0.8}), Qt::NoButton);
        QVERIFY(list.item(1)->background() != QBrush() && list.item(0)->background() == QBrush());
        Reader::moveMouse(*list.viewport(), list.visualItemRect(list.item(0)).center(), Qt::NoButton);
        QCOMPARE(reader.page().model().highlighted(), 0);

        list.setCurrentRow(0);
        QTest::keyClick(&list, Qt::Key_Space);
        QCOMPARE(reader.page().model().arrangement().facets.size(), 1);
    }

    void anEditThatBreaksSubmodularityIsExplained() {
        Reader reader(2);
        QCOMPARE(reader.label("counterexample", "lessons"), "");
        auto& value = reader.find<QDoubleSpinBox>("f(1,1)");
        Driver::type(value, "8");
        QTest::keyClick(&value, Qt::Key_Return);
        VERIFY_CONTAINS(reader.label("counterexample", "lessons"), "removes the feasible point");
        QTest::keyClick(&reader.find<QSlider>("f(1,1) slider"), Qt::Key_Home);
        QCOMPARE(reader.label("counterexample", "lessons"), "");
    }

    void aBadFormulaKeepsTheLastGoodPicture() {
        Reader reader(8);
        Driver::type(reader.find<QLineEdit>("formula"), "-x1*x2");
        const QImage good = reader.panel("solid").grab().toImage();
        QTest::keyClicks(&reader.find<QLineEdit>("formula"), "/");
        VERIFY_CONTAINS(reader.label("formulaFault"), "does not parse");
        QTest::keyClicks(&reader.find<QLineEdit>("formula"), "x1");
        VERIFY_CONTAINS(reader.label("formulaFault"), "not finite");
        QCOMPARE(reader.page().state().formula, "-x1*x2");
        QCOMPARE(reader.panel("solid").grab().toImage(), good);
    }

    void boundsAndDiscsCanBeDragged() {
        Reader reader(7);
        reader.drag("plane", {2.4, 0.84}, {1.5, 0.84});
        QCOMPARE(reader.find<QDoubleSpinBox>("u1").value(), 1.5);
        VERIFY_CONTAINS(reader.find<QListWidget>("inequalities", "lessons").item(0)->text(), QString("\u2264 0.5"));

        reader.turnTo(1);
        const DiscDiagram before = reader.page().model().scene().discs.value();
        QVERIFY(before.gainAtLarger < before.gainAtSmaller);
        reader.drag("discs", before.centres[1], {1, 0});
        QCOMPARE(reader.page().model().scene().discs->gainAtLarger, before.gainAtSmaller);
    }

    void thePlayerStepsPlaysAndScrubs() {
        Reader reader(3);
        reader.make(moves::Turn{"minimize", 0});
        QTest::keyClick(&reader.find<QSlider>("scrub", "lessons"), Qt::Key_Home);
        VERIFY_CONTAINS(reader.text("readout"), "Pass 1.");
        reader.click("Next pass");
        QCOMPARE(std::ranges::count(reader.page().model().arrangement().inForce, true), 1);
        reader.click("Play");
        Driver::waitUntil([&] { return reader.text("readout").contains("Pass 4."); });
        reader.click("Play");
        QTest::keyClick(&reader.find<QSlider>("scrub", "lessons"), Qt::Key_End);
        VERIFY_CONTAINS(reader.text("readout"), "optimal");
        reader.click("All cuts");
        QCOMPARE(std::ranges::count(reader.page().model().arrangement().inForce, false), 0);
    }

    void everyLessonDrawsAtTheEndsOfItsSliders() {
        Reader reader(1);
        for (int lesson = 1; lesson <= 8; ++lesson) {
            reader.turnTo(lesson);
            if (lesson == 3) reader.make(moves::Turn{"minimize", 0});
            for (const Qt::Key key : {Qt::Key_Home, Qt::Key_End}) {
                for (QSlider* slider : reader.page().findChildren<QSlider*>()) {
                    QTest::keyClick(slider, key);
                    const ui::HullModel& model = reader.page().model();
                    QVERIFY(model.view().step ||
                            !model.arrangement().facets.empty());  // An early pass may have no cut.
                    const std::string svg = ui::pictureBytes(reader.panel("section"), ui::PictureFormat::Svg) +
                                            ui::pictureBytes(reader.panel("solid"), ui::PictureFormat::Svg);
                    QVERIFY(svg.find("nan") == std::string::npos && svg.find("inf,") == std::string::npos);
                }
            }
        }
    }

    void aLessonIsSavedReopenedAndExported() {
        const Scratch scratch;
        Reader reader(6);
        reader.drag("plane", {0.4, -0.7}, {-0.5, 0.25});
        const LessonState state = reader.page().state();
        reader.onFileDialog(scratch.path("mine.json"));
        reader.press("Save");
        Reader other(1);
        other.open(scratch.path("mine.json"));
        QVERIFY(other.page().state() == state);

        for (const auto& [name, start] :
             {std::pair("a.png", "\x89PNG"), std::pair("a.pdf", "%PDF"), std::pair("a.svg", "<?xml")}) {
            other.onFileDialog(scratch.path(name));
            other.panel("plane").actions().front()->trigger();
            QVERIFY(scratch.read(name).starts_with(start));
        }
        QXmlStreamReader svg(QByteArray::fromStdString(scratch.read("a.svg")));
        while (!svg.atEnd()) svg.readNext();
        QVERIFY(!svg.hasError() && scratch.read("a.svg").find("<image") == std::string::npos);

        const int usual = other.panel("plane").fontMetrics().height();
        other.find<QAction>("Presentation").trigger();
        QVERIFY(other.panel("plane").fontMetrics().height() > 1.3 * usual);
    }

    void rivalFamiliesAreListedOnceWithTheReadoutsOrder() {
        Reader reader(5);
        auto& list = reader.find<QListWidget>("inequalities", "lessons");
        QCOMPARE(list.count(), 4);
        for (const Point to : {Point{0.7, 0.1}, Point{0.25, 0.45}, Point{0.1, 0.8}}) {
            reader.make(moves::Probe{to});
            const QList<QListWidgetItem*> rows = list.findItems("*", Qt::MatchWildcard);
            const auto marked =
                std::ranges::find_if(rows, [](const QListWidgetItem* row) { return row->background() != QBrush(); });
            QVERIFY(marked != rows.end());
            VERIFY_CONTAINS(reader.text("readout"), (*marked)->text().section(';', 0, 0));
        }
    }

    void anAxisHasRoomForItsNumbers() {
        Driver driver;
        ui::HullView view;
        view.resize(900, 500);
        HullScene scene{.box = rectangle({0, 0}, {1, 1}), .relaxation = rectangle({0, 0}, {1, 1})};
        sampleRelaxation(scene, {true, true}, [](Point at) { return -8'800'000 + 100'000 * at.x; });
        addHullOfSamples(scene);
        view.model().show(scene, {.probe = {0.5, 0.5}});
        view.show();
        const QImage picture = view.findChild<QWidget*>("section")->grab().toImage();
        // A number that is cut off touches the edge.
        for (int y = 0; y < picture.height(); ++y) QCOMPARE(picture.pixel(1, y), picture.pixel(1, 0));
    }

    void theHullTabShowsTheRunsOwnCuts() {
        Driver driver;
        driver.openExample("figure-5");
        driver.solve();
        driver.find<QTabBar>("views").setCurrentIndex(static_cast<int>(ui::Workbench::View::Hull));
        Driver::waitUntil([&] { return driver.label("hullNote").contains("the run's cuts"); });
        VERIFY_CONTAINS(driver.find<QListWidget>("inequalities", "hullTab").item(0)->text(), "dr");
        QTest::keyClick(&driver.find<QComboBox>("axis1"), Qt::Key_Down);
        VERIFY_CONTAINS(driver.label("hullNote"), "two different");
    }
};

SUBHULL_SUITE(HullTest);

}  // namespace
}  // namespace subhull::test

#include "hull_test.moc"
