#include <QCheckBox>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>
#include <QSpinBox>
#include <QTest>

#include "tests/support/driver.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

namespace fs = std::filesystem;

/// Solved for at most 2 and then for at most 1, and saved.
fs::path savedWithTwoRuns(const Scratch& scratch) {
    scratch.write("data.csv", "v_a,v_b,v_c\n0,0,0\n0,1,0\n1,0,0\n1,1,1\n");
    fs::path problem = scratch.problem(R"({"type": "entropy", "readings": "data.csv", "types": ["v"]})",
                                       R"("constraints": [{"type": "count", "at_most": 2}])");
    Driver driver;
    driver.open(problem);
    driver.solve();
    Driver::type(driver.find<QSpinBox>("in all"), "1");
    driver.solve();
    driver.press("Save");
    return problem;
}

QStringList listedRuns(Driver& driver) {
    const auto& list = driver.find<QListWidget>("runs");
    QStringList texts;
    for (int row = 0; row < list.count(); ++row) texts << list.item(row)->text();
    return texts;
}

/// Returns where the question will be put.
std::shared_ptr<QString> answerNext(Driver& driver, QMessageBox::StandardButton answer, bool forGood = false) {
    auto question = std::make_shared<QString>();
    driver.onDialog([=](QWidget& dialog) {
        auto& box = dynamic_cast<QMessageBox&>(dialog);
        *question = box.text();
        if (forGood) box.checkBox()->setChecked(true);
        box.button(answer)->click();
    });
    return question;
}

class KeepingRunsTest : public QObject {
    Q_OBJECT

    const QStringList both_{"2  at most 1: 1", "1  at most 2: 2"};

private slots:
    void saveKeepsEveryRunWithItsOwnProblem() {
        const Scratch scratch;
        Driver driver;
        driver.open(savedWithTwoRuns(scratch));
        QCOMPARE(listedRuns(driver), both_);
        QCOMPARE(driver.label("status") + driver.label("resultWarning"), "Optimal");
        QCOMPARE(driver.window.windowTitle(), "problem.json \u2013 Subhull");
        driver.find<QListWidget>("runs").setCurrentRow(1);
        QCOMPARE(driver.label("value"), "2 bits");

        scratch.write("deeper/keep", "");
        driver.onFileDialog(scratch.path("deeper/copy.json"));
        driver.find<QAction>("Save As").trigger();
        driver.open(scratch.path("deeper/copy.json"));
        QCOMPARE(listedRuns(driver), both_);
    }

    void aStaleRunStaysStaleThroughASave() {
        const Scratch scratch;
        const fs::path problem = savedWithTwoRuns(scratch);
        scratch.write("data.csv", "v_a,v_b,v_c\n0,0,0\n0,0,1\n0,0,2\n");
        Driver driver;
        driver.open(problem);
        driver.press("Save");
        driver.open(problem);
        QCOMPARE(driver.label("status"), "Out of date");
    }

    void runsOutlastMissingData() {
        const Scratch scratch;
        const fs::path problem = savedWithTwoRuns(scratch);
        fs::rename(scratch.path("data.csv"), scratch.path("moved.csv"));
        Driver driver;
        driver.open(problem);
        QVERIFY(listedRuns(driver).isEmpty());
        driver.press("Save");
        driver.open(problem);
        driver.onFileDialog(scratch.path("moved.csv"));
        QTest::mouseClick(&driver.find("mend"), Qt::LeftButton);
        driver.waitForData();
        QCOMPARE(listedRuns(driver), both_);
    }

    void nothingDropsRunsWithoutAsking() {
        const Scratch scratch;
        Driver driver;
        driver.find<QAction>("askAboutRuns").setChecked(true);
        driver.openExample("karate-split");
        driver.solve();
        auto question = answerNext(driver, QMessageBox::Cancel);
        QVERIFY(!driver.window.close());
        QCOMPARE(*question, "Save this problem with its 1 run?");
        answerNext(driver, QMessageBox::Cancel);
        driver.openExample("zoo");
        QCOMPARE(listedRuns(driver).size(), 1);

        driver.onFileDialog(scratch.path("karate.json"));
        driver.press("Save");
        driver.solve();
        VERIFY_CONTAINS(driver.window.windowTitle(), "*");
        question = answerNext(driver, QMessageBox::Save);
        driver.openExample("zoo");
        QCOMPARE(*question, "Save this problem with its 1 new run?");
        driver.open(scratch.path("karate.json"));
        QCOMPARE(listedRuns(driver).size(), 2);

        driver.solve();
        answerNext(driver, QMessageBox::Discard, true);
        driver.openExample("zoo");
        driver.solve();
        QVERIFY(driver.window.close());
    }

    void aRunIsRemovedOnlyOnRequest() {
        const Scratch scratch;
        const fs::path problem = savedWithTwoRuns(scratch);
        Driver driver;
        driver.open(problem);
        answerNext(driver, QMessageBox::Yes);
        driver.find("runs").actions().constFirst()->trigger();
        VERIFY_CONTAINS(driver.window.windowTitle(), "*");
        driver.press("Save");
        driver.open(problem);
        QCOMPARE(listedRuns(driver), QStringList{"1  Fastest: 2"});
    }
};

SUBHULL_SUITE(KeepingRunsTest);

}  // namespace

}  // namespace subhull::test

#include "keeping_runs_test.moc"
