#include <QListWidget>
#include <QPlainTextEdit>
#include <QSpinBox>
#include <QTreeWidget>

#include <subhull/solve.h>

#include "core/io/problem/examples.h"
#include "core/io/results/wording.h"
#include "tests/support/driver.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "ui/progress/run_chart.h"
#include "ui/views/placement_view.h"

namespace subhull::test {
namespace {

ui::PlacementView& mapOf(Driver& driver) {
    return dynamic_cast<ui::PlacementView&>(driver.find("placement"));
}

void startEndlessRun(Driver& driver) {
    const std::size_t before = driver.window.solver().runs().size();
    driver.press("Solve");
    Driver::waitUntil([&] {
        return driver.window.solver().runs().size() > before && driver.window.solver().current()->latest.nodes > 0;
    });
}

class SolvingTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

private slots:
    void anExampleIsTwoClicksFromItsOptimum() {
        Driver driver;
        driver.openExample("colorado-weather");
        driver.solve();
        QCOMPARE(driver.label("status"), "Optimal");
        const Result expected = solve(loadProblem(sampleFolder() / "colorado-weather.json").problem);
        QCOMPARE(driver.label("value").toStdString(), describeValue(expected.objective, "bits", 6));
        VERIFY_CONTAINS(driver.label("greedy"), "% worse)");
        const auto& choices = driver.find<QTreeWidget>("choices");
        QCOMPARE(choices.topLevelItemCount(), std::ssize(*expected.solution));
        QVERIFY(choices.topLevelItem(0)->text(2).toDouble() > 0);
        QCOMPARE(mapOf(driver).markerCount(), choices.topLevelItemCount());
        VERIFY_CONTAINS(dynamic_cast<ui::RunChart&>(driver.find("cutsChart")).valuesAt(1e9), "pair");
    }

    void stopKeepsTheBestSolution() {
        Driver driver;
        driver.open(scratch_.endlessProblem());
        startEndlessRun(driver);
        QCOMPARE(driver.label("status"), "Solving");
        QCOMPARE(mapOf(driver).markerCount(), 16);
        driver.press("Stop");
        QTRY_COMPARE_WITH_TIMEOUT(driver.label("status"), "Stopped", 60'000);
        VERIFY_CONTAINS(driver.label("value"), "bits");
        VERIFY_CONTAINS(driver.label("bound"), "bits");
    }

    void solvingAgainSwitchingAndClosingInMidRunAreSafe() {
        Driver driver;
        driver.open(scratch_.endlessProblem());
        startEndlessRun(driver);
        startEndlessRun(driver);
        const auto& runs = driver.window.solver().runs();
        QCOMPARE(runs[0]->result.value().limit, Limit::Interrupt);
        QVERIFY(!runs[1]->hasEnded());

        driver.openExample("colorado-small");
        QCOMPARE(driver.label("status"), "Not solved yet");
        driver.solve();
        QCOMPARE(driver.label("status"), "Optimal");

        driver.open(scratch_.endlessProblem());
        startEndlessRun(driver);
        QVERIFY(driver.window.close());
    }

    void stepShowsOneInequalityAtATime() {
        Driver driver;
        driver.openExample("colorado-small");
        const auto& panel = driver.find<QPlainTextEdit>("stepPanel");
        for (int pass = 1; pass <= 3; ++pass) {
            driver.press("Step");
            Driver::waitUntil([&] { return panel.toPlainText().startsWith(QString("Iteration %1.").arg(pass)); });
            QCOMPARE(driver.label("status"), "Paused");
            QCOMPARE(driver.window.solver().current()->latest.totalCuts(), pass);
            VERIFY_CONTAINS(panel.toPlainText(), "w \u2264 ");
            QVERIFY(panel.isVisible());
        }
        driver.press("Solve");
        QTRY_COMPARE_WITH_TIMEOUT(driver.label("status"), "Optimal", 60'000);
        QCOMPARE(driver.window.solver().runs().size(), 1);

        driver.press("Step");  // Left paused, to be destroyed.
        QTRY_COMPARE_WITH_TIMEOUT(driver.label("status"), "Paused", 60'000);
    }

    void clickingASiteForbidsOrRequiresIt() {
        Driver driver;
        driver.openExample("colorado-small");
        driver.solve();
        const Choice first = driver.window.solver().current()->result->solution->front();
        const std::vector<std::string> sites = driver.window.document().prepared().objective->items();
        const int site = static_cast<int>(std::ranges::find(sites, first.item) - sites.begin());
        ui::PlacementView& map = mapOf(driver);
        VERIFY_CONTAINS(map.details(site), "adds");
        const auto solveAfter = [&](const QString& entry) {
            QTest::mouseClick(&map, Qt::LeftButton, {}, map.placeOf(site).toPoint());
            Driver::pickFromMenu(entry);
            VERIFY_CONTAINS(driver.label("resultWarning"), "changed");
            driver.solve();
            QCOMPARE(driver.label("resultWarning"), "");
        };
        const auto solution = [&] { return driver.window.solver().current()->result->solution.value(); };
        solveAfter("Forbid");
        QCOMPARE(std::ranges::count(solution(), first.item, &Choice::item), 0);
        const std::string otherType = first.type == "high" ? "precipitation" : "high";
        solveAfter(("Require as " + otherType).c_str());
        QCOMPARE(std::ranges::count(solution(), Choice{first.item, otherType}), 1);
        solveAfter("Leave it to the solver");
        QVERIFY(!driver.window.document().isModified());
    }

    void theMapWorksFromTheKeyboard() {
        Driver driver;
        driver.openExample("colorado-small");
        QTest::keyClick(&mapOf(driver), Qt::Key_Right);
        QTest::keyClick(&mapOf(driver), Qt::Key_Return);
        Driver::pickFromMenu("Require");
        QVERIFY(driver.window.document().file().constraints.back() == Constraint(Require{{"Boulder"}}));
    }

    void tickingARunOverlaysIt() {
        Driver driver;
        driver.openExample("colorado-small");
        driver.solve();
        const QString firstValue = driver.label("value");
        Driver::type(driver.find<QSpinBox>("high", "limits"), "3");
        driver.solve();
        const QString secondValue = driver.label("value");
        auto& runs = driver.find<QListWidget>("runs");
        const QRect older = runs.visualItemRect(runs.item(1));
        QTest::mouseClick(runs.viewport(), Qt::LeftButton, {}, older.center());
        QCOMPARE(driver.label("value"), firstValue);
        QTest::mouseClick(runs.viewport(), Qt::LeftButton, {}, {older.left() + 10, older.center().y()});
        QCOMPARE(driver.label("value"), secondValue);
        const QList<QAbstractSeries*> series =
            dynamic_cast<ui::RunChart&>(driver.find("boundsChart")).chart()->series();
        QStringList names;
        for (const QAbstractSeries* each : series) names << each->name();
        VERIFY_CONTAINS(names.join('|'), "at most 3 as high");
    }
};

SUBHULL_SUITE(SolvingTest);

}  // namespace
}  // namespace subhull::test

#include "solving_test.moc"
