#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QScrollArea>
#include <QScrollBar>
#include <QTableWidget>
#include <QTest>
#include <QToolButton>
#include <QTreeWidget>
#include <cmath>

#include "core/io/importing/questions.h"
#include "core/io/problem/examples.h"
#include "tests/support/driver.h"
#include "tests/support/suite.h"
#include "ui/common/plot.h"

namespace subhull::test {
namespace {

class PresentationTest : public QObject {
    Q_OBJECT

private slots:
    void theGalleryIsGroupedByQuestionWithPictures() {
        Driver driver;
        auto& gallery = driver.find<QScrollArea>("gallery");
        const QList<QLabel*> headings = gallery.findChildren<QLabel*>("question");
        for (const Example& example : loadExamples()) {
            const QWidget& card = driver.find(example.problem.path.stem().c_str(), "gallery");
            QString above;
            for (const QLabel* heading : headings) above = heading->y() < card.y() ? heading->text() : above;
            QCOMPARE(above.toStdString(), example.question);
            const QImage picture = card.findChild<QWidget*>("picture")->grab().toImage();
            QImage blank = picture;
            blank.fill(picture.pixel(0, 0));
            QVERIFY2(picture != blank, example.problem.title.c_str());
        }
        QCOMPARE(gallery.horizontalScrollBar()->maximum(), 0);
        driver.find<QToolButton>("Splits").click();
        QVERIFY(!driver.find("karate-split").visibleRegion().isEmpty());
    }

    void aNewProblemStartsFromAQuestion() {
        Driver driver;
        const QList<QAction*> entries = driver.find<QMenu>("new").actions();
        for (int i = 0; const Question& question : questions()) {
            entries[i++]->trigger();
            driver.waitForData();
            QVERIFY2(driver.label("plan").startsWith(question.title.c_str()), question.name.c_str());
            QVERIFY(driver.find("chooseData").isVisible());
            if (question.name.ends_with("-cut"))
                QCOMPARE(driver.window.document().file().sense,
                         question.name == "min-cut" ? Sense::Minimize : Sense::Maximize);
        }
    }

    void theSentenceNamesEveryRule() {
        Driver driver;
        driver.openExample("south-clinics");
        VERIFY_CONTAINS(driver.label("plan"), "Total \"rent\": at most 700. Cover at least 40% of the demand in state");
        VERIFY_CONTAINS(driver.label("plan"), ", and likewise in 4 others.");
        driver.openExample("karate-split");
        VERIFY_CONTAINS(driver.label("plan"), "Require 1. Forbid 34.");
    }

    void choicesThatOnlyCostAreNotSaidToSave() {
        Driver driver;
        driver.openExample("us-reach");
        driver.solve();
        const auto& choices = driver.find<QTreeWidget>("choices");
        QCOMPARE(choices.headerItem()->text(2), "Adds");
        QCOMPARE(choices.topLevelItem(0)->text(2), "1");
    }

    void aMinimumListsWhatEachChoiceSaves() {
        Driver driver;
        driver.openExample("town-water");
        driver.solve();
        const auto& choices = driver.find<QTreeWidget>("choices");
        QCOMPARE(choices.headerItem()->text(2), "Saves");
        for (int row = 0; row < choices.topLevelItemCount(); ++row)
            QVERIFY(choices.topLevelItem(row)->text(2).toDouble() > 0);
    }

    void anEmptyBudgetIsRefused() {
        Driver driver;
        driver.openExample("colorado-small");
        QString complaint;
        driver.onDialog([&](QWidget& dialog) {
            Driver::type(*dialog.findChild<QLineEdit*>("At most"), "2");
            Driver::pressButton(dialog, QDialogButtonBox::Ok);
            complaint = dialog.findChild<QLabel*>("refusal")->text();
            dialog.close();
        });
        driver.find<QToolButton>("Add").menu()->actions()[1]->trigger();
        VERIFY_CONTAINS(complaint, "Nothing has a cost");
        QVERIFY(!driver.window.document().isModified());
    }

    void theNumbersOfAnAxisNeverTouch() {
        const QFontMetrics metrics((QFont()));
        for (const auto& [range, widest] :
             {std::pair(Range{75'000, 625'000}, "600,000"), std::pair(Range{1e9, 5.9e9}, "5,000,000,000")}) {
            for (int width = 250; width < 1000; width += 10) {
                const std::vector<double> ticks = ui::horizontalTicks(range, width, metrics);
                QVERIFY((ticks.at(1) - ticks.at(0)) / (range.most - range.least) * width >
                        metrics.horizontalAdvance(widest));
            }
        }
    }

    void aLargeNetworkIsDrawnAsSeparateCirclesOfSeparateNodes() {
        Driver driver;
        driver.openExample("circles-of-friends");
        const Scene& scene = *driver.window.document().prepared().scene;
        const auto distance = [&](std::size_t a, std::size_t b) {
            const Position from = scene.map.sites[a].position.value();
            const Position to = scene.map.sites[b].position.value();
            return std::hypot(from.x - to.x, from.y - to.y);
        };
        Range apart{infinity, 0};
        for (std::size_t a = 0; a < scene.map.sites.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b)
                apart = {std::min(apart.least, distance(a, b)), std::max(apart.most, distance(a, b))};
        }
        QVERIFY(apart.least > apart.most / 100);
        const std::vector<Link>& links = std::get<NetworkPicture>(scene.picture).links;
        QVERIFY(std::ranges::count_if(links, [&](Link link) {
                    return distance(link.first, link.second) < apart.most / 5;
                }) > std::ssize(links) * 3 / 4);
    }
};

SUBHULL_SUITE(PresentationTest);

}  // namespace

}  // namespace subhull::test

#include "presentation_test.moc"
