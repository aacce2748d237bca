#include <QChart>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLegendMarker>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QRadioButton>
#include <QSpinBox>
#include <QTest>
#include <QTreeWidget>

#include "tests/support/driver.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "ui/compare/plans_dialog.h"
#include "ui/progress/run_chart.h"
#include "ui/views/placement_view.h"

namespace subhull::test {
namespace {

template <typename Widget>
Widget& partOf(QWidget& dialog, const QString& name) {
    return dynamic_cast<Widget&>(*dialog.findChild<QWidget*>(name));
}

void click(QWidget& dialog, const QString& name) {
    partOf<QAbstractButton>(dialog, name).click();
}

QStringList columnOf(const QTreeWidget& table, int column) {
    QStringList texts;
    for (int row = 0; row < table.topLevelItemCount(); ++row) texts << table.topLevelItem(row)->text(column);
    return texts;
}

void waitForPictures(QWidget& dialog) {
    Driver::waitUntil([&] { return !dynamic_cast<ui::PlansDialog&>(dialog).isReading(); });
}

/// Greedy takes "middle" and one side, and covers 5. The best two cover all 6.
std::filesystem::path greedyTrap(const Scratch& scratch, const std::string& options = "{}") {
    return scratch.problem(
        R"({"type": "coverage", "sets": {"middle": ["2", "3", "4", "5"], "left": ["1", "2", "3"], "right": ["4", "5", "6"]}})",
        R"("constraints": [{"type": "count", "at_most": 2}], "options": )" + options);
}

class ComparingWindowTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

private slots:
    void cutFamiliesAreComparedInATableAndOverlaid() {
        Driver driver;
        driver.openExample("economies-of-scale");
        const QStringList names{"Cuts", "LEPI + LSI + split", "ALI"};
        driver.onDialog([&](QWidget& dialog) {
            partOf<QCheckBox>(dialog, "Cuts").setChecked(true);
            partOf<QCheckBox>(dialog, "No lifting").setChecked(false);
            click(dialog, "start");
            Driver::waitUntil([&] { return partOf<QPushButton>(dialog, "exportTable").isEnabled(); });
            driver.onFileDialog(scratch_.path("methods.csv"));
            click(dialog, "exportTable");
            dialog.close();
            const auto& table = partOf<QTreeWidget>(dialog, "comparison");
            QCOMPARE(columnOf(table, 0), names);
            QCOMPARE(columnOf(table, 1), QStringList(3, "Optimal"));
            const auto rootGap = [&](int row) { return columnOf(table, 4)[row].chopped(1).toDouble(); };
            QVERIFY(rootGap(1) < rootGap(2));
            VERIFY_CONTAINS(columnOf(table, 7)[2], " ali");
            QStringList legend;
            for (const QLegendMarker* marker : partOf<ui::RunChart>(dialog, "boundsChart").chart()->legend()->markers())
                legend << marker->label();
            for (const QString& name : names) QVERIFY2(legend.contains(name), qPrintable(legend.join('|')));
        });
        driver.press("Compare Methods");
        VERIFY_CONTAINS(scratch_.read("methods.csv").c_str(), "\nALI,Optimal,");
        VERIFY_CONTAINS(driver.find<QListWidget>("runs").item(0)->text(), "3  ALI");
        QVERIFY(!driver.window.document().isModified());
    }

    void aComparisonNeedsAMethodAndEndsWithItsDialog() {
        Driver driver;
        driver.open(scratch_.endlessProblem());
        QString refusal;
        driver.onDialog([&](QWidget& dialog) {
            Driver::type(partOf<QLineEdit>(dialog, "seconds"), "-1");
            click(dialog, "start");
            refusal = partOf<QLabel>(dialog, "refusal").text();
            Driver::type(partOf<QLineEdit>(dialog, "seconds"), "");
            click(dialog, "start");
            dialog.close();
        });
        driver.press("Compare Methods");
        VERIFY_CONTAINS(refusal, "above 0");
        Driver::waitUntil([&] { return !driver.window.solver().isRunning(); });
        QCOMPARE(driver.window.solver().runs().size(), 1);
    }

    void theMethodIsOneClickAway() {
        Driver driver;
        driver.open(greedyTrap(scratch_));
        QTest::keyClick(&driver.find("methodBox"), Qt::Key_Down);
        driver.solve();
        QCOMPARE(driver.window.solver().current()->file.options.method, Method::Cuts);
    }

    void theBestPlanIsHeldAgainstGreedyAndTheRunnersUp() {
        Driver driver;
        driver.open(greedyTrap(scratch_, R"({"solutions": 3})"));
        QVERIFY(!driver.find<QAction>("Compare Plans").isEnabled());
        driver.solve();
        driver.onDialog([&](QWidget& dialog) {
            waitForPictures(dialog);
            auto& second = partOf<QComboBox>(dialog, "planB");
            auto& picture = partOf<ui::PlacementView>(dialog, "pictureA");
            const QImage beside = picture.grab({0, 0, 300, 200}).toImage();
            click(dialog, "difference");
            const bool hidesSecond = partOf<QWidget>(dialog, "pictureB").isHidden();
            dialog.close();
            QVERIFY(hidesSecond && picture.grab({0, 0, 300, 200}).toImage() != beside);
            QCOMPARE(second.count(), 4);
            VERIFY_CONTAINS(second.currentText(), "Run 1: greedy");
            QCOMPARE(partOf<QLabel>(dialog, "summary").text(),
                     "A is worth 6 and B 5, which is 16.7% worse. They share 1 choice, and differ in 2.");
            QCOMPARE(columnOf(partOf<QTreeWidget>(dialog, "changes"), 0).back(), "middle");
            second.setCurrentIndex(3);
            VERIFY_CONTAINS(second.currentText(), "solution 3");
            QCOMPARE(columnOf(partOf<QTreeWidget>(dialog, "changes"), 2), (QStringList{"-", "chosen"}));
        });
        driver.press("Compare Plans");
    }

    void twoRunsAreDrawnEachOnItsOwnProblem() {
        Driver driver;
        driver.openExample("colorado-coverage");
        driver.solve();
        Driver::type(driver.find<QLineEdit>({}, "objective.radius"), "40");
        driver.solve();
        driver.onDialog([&](QWidget& dialog) {
            waitForPictures(dialog);
            dialog.close();
            VERIFY_CONTAINS(partOf<QComboBox>(dialog, "planA").currentText(), "Run 2 (radius 40)");
            VERIFY_CONTAINS(partOf<QComboBox>(dialog, "planB").currentText(), "Run 1 (radius 70)");
            VERIFY_CONTAINS(partOf<QLabel>(dialog, "summary").text(), "% more.");
            QCOMPARE(partOf<ui::PlacementView>(dialog, "pictureB").markerCount(), 15);
        });
        driver.press("Compare Plans");
    }

    void twoRowsOfASweepAreCompared() {
        Driver driver;
        driver.open(greedyTrap(scratch_));
        QString summary;
        driver.onDialog([&](QWidget& sweep) {
            auto& points = partOf<QTreeWidget>(sweep, "points");
            click(sweep, "start");
            Driver::waitUntil([&] { return points.topLevelItemCount() == 3; });
            for (const int row : {0, 1}) points.topLevelItem(row)->setSelected(true);
            driver.onDialog([&](QWidget& dialog) {
                summary = partOf<QLabel>(dialog, "summary").text();
                dialog.close();
            });
            click(sweep, "comparePlans");
            sweep.close();
        });
        driver.press("Sweep");
        QCOMPARE(summary, "A is worth 4 and B 6, which is 50% better. They share 0 choices, and differ in 3.");
    }

    void afterAnEditTheSolveStartsFromTheLastPlan() {
        Driver driver;
        driver.open(greedyTrap(scratch_));
        const auto start = [&] {
            driver.solve();
            return driver.window.solver().current()->file.options.start;
        };
        QVERIFY(!start());
        QVERIFY(!start());
        Driver::type(driver.find<QSpinBox>("in all"), "3");
        QVERIFY(start() == (Solution{{"left"}, {"right"}}));
        QCOMPARE(driver.window.solver().current()->trace.samples().front().objective, 6.0);
        Driver::type(driver.find<QSpinBox>("in all"), "1");
        QCOMPARE(start().value().size(), 1);
        QCOMPARE(driver.label("value"), "4");
        QVERIFY(!driver.window.document().file().options.start);
        driver.find<QAction>("Start from the Last Plan").trigger();
        Driver::type(driver.find<QSpinBox>("in all"), "2");
        QVERIFY(!start());
    }
};

SUBHULL_SUITE(ComparingWindowTest);

}  // namespace

}  // namespace subhull::test

#include "comparing_window_test.moc"
