// Each kind of problem in the window.

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QSpinBox>
#include <QTableWidget>
#include <QToolButton>

#include "core/io/problem/catalogue.h"
#include "core/io/problem/examples.h"
#include "tests/support/driver.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "ui/views/placement_view.h"

namespace subhull::test {
namespace {

QString findings(Driver& driver) {
    return driver.find<QPlainTextEdit>("findings").toPlainText();
}

/// By how much the fields are wider than the form at its narrowest, beside its scroll bar.
int overflowOf(const QWidget& form) {
    QCoreApplication::processEvents();
    const auto& area = dynamic_cast<const QScrollArea&>(form);
    return area.widget()->minimumSizeHint().width() + area.verticalScrollBar()->sizeHint().width() -
           area.minimumWidth();
}

void enterData(Driver& driver, QWidget& field, const QString& text) {
    driver.onDialog([text](QWidget& dialog) {
        dialog.findChild<QPlainTextEdit*>()->setPlainText(text);
        Driver::pressButton(dialog, QDialogButtonBox::Ok);
    });
    QTest::mouseClick(field.findChild<QPushButton*>(), Qt::LeftButton);
}

class ProblemKindsTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

private slots:
    void everyShippedExampleSolvesAndDrawsItsAnswer() {
        Driver driver;
        auto& picture = dynamic_cast<ui::PlacementView&>(driver.find("placement"));
        for (const Example& example : loadExamples()) {
            if (!example.needs.empty() || example.problem.path.stem() == "colorado-weather") continue;
            driver.openExample(example.problem.path.stem().c_str());
            QCOMPARE(driver.message(), "");
            QVERIFY2(overflowOf(driver.find("form")) <= 0, example.problem.title.c_str());
            const QImage before = picture.grab().toImage();
            driver.solve();
            QCOMPARE(driver.label("status"), "Optimal");
            QVERIFY2(picture.markerCount() > 0 && picture.grab().toImage() != before, example.problem.title.c_str());
            VERIFY_CONTAINS(picture.details(0),
                            example.problem.variables.isEmpty() ? "Click to require" : "Click to order");
            QVERIFY(!driver.window.document().isModified());
        }
    }

    void everyBlankProblemSaysWhatItNeeds() {
        Driver driver;
        for (const ObjectiveKind& kind : catalogue()) {
            driver.find<QAction>(kind.title.c_str()).trigger();
            driver.waitForData();
            const QList<QLabel*> faults = driver.find("form").findChildren<QLabel*>("fault");
            QVERIFY2(std::ranges::none_of(faults, &QWidget::isVisible), kind.name.c_str());
            QVERIFY2(driver.find("plan").isVisible() && !driver.label("plan").isEmpty(), kind.name.c_str());
        }
    }

    void aSumIsBuiltTermByTerm() {
        Driver driver;
        driver.find<QAction>("Sum of objectives").trigger();
        driver.waitForData();
        const auto addTerm = [&](const QString& title, const QString& weight, const QString& key, const QString& data) {
            driver.onDialog([&](QWidget& dialog) {
                Driver::type(*dialog.findChild<QLineEdit*>("weight"), weight);
                enterData(driver, *dialog.findChild<QWidget*>(key), data);
                Driver::pressButton(dialog, QDialogButtonBox::Ok);
            });
            for (QAction* action : driver.find<QToolButton>("Add", "objective.terms").menu()->actions()) {
                if (action->text().startsWith(title)) action->trigger();
            }
        };
        addTerm("Coverage", "2", "objective.sets", "a\tx\ty\nb\ty\n");
        addTerm("Linear", "-1", "objective.coefficients", "a, 1.5\nb, 0.25");
        driver.solve();
        QCOMPARE(driver.label("value"), "2.5");
    }

    void anEmptyPortfolioIsExplainedAndExactlyKOffered() {
        Driver driver;
        driver.open(scratch_.write(
            "weekly.json",
            R"({"sense": "minimize", "constraints": [{"type": "count", "at_most": 2}], "objective": {"type": "mean_risk",
            "means": {"a": 0.001, "b": 0.002, "c": 0}, "covariance": [[1, 0.1, 0], [0.1, 1, 0], [0, 0, 1]], "confidence": 0.95}})"));
        driver.solve();
        VERIFY_CONTAINS(findings(driver), "Holding nothing");
        QTest::mouseClick(&driver.find("exactly"), Qt::LeftButton);
        Driver::waitUntil([&] { return findings(driver).contains("the loss is at most"); });
        QVERIFY(driver.window.solver().current()->result->solution == (Solution{{"b"}, {"c"}}));
        QVERIFY(!driver.find("exactly").isVisible());
    }

    void theCutsFieldChoosesTheFamilies() {
        Driver driver;
        driver.openExample("economies-of-scale");
        auto& presets = driver.find<QComboBox>({}, "cuts");
        for (const char* family : {"lepi", "ali"}) {
            QTest::keyClick(&presets, Qt::Key_Down);
            driver.solve();
            const CutCount first = driver.window.solver().current()->latest.cuts.front();
            QVERIFY(first.family == family && first.count > 0);
        }
    }

    void theVariablesTableEditsBoundsAndIntegrality() {
        Driver driver;
        driver.open(scratch_.write("box.json",
                                   R"({"sense": "minimize", "objective": {"type": "linear", "coefficients": {"a": -1}},
            "variables": [{"name": "a", "upper": 2}]})"));
        auto& table = driver.find<QTableWidget>({}, "variables");
        table.item(0, 2)->setText("inf");
        driver.press("Solve");
        VERIFY_CONTAINS(driver.message(), "finite");
        table.item(0, 2)->setText("4.5");
        driver.solve();
        QCOMPARE(driver.label("value"), "-4.5");
        table.item(0, 3)->setCheckState(Qt::Checked);
        driver.solve();
        QCOMPARE(driver.label("value"), "-4");
    }

    void theCheckerReportsInADialog() {
        Driver driver;
        driver.openExample("karate-split");
        QString report;
        driver.onDialog([&](QWidget& dialog) {
            Driver::waitUntil(
                [&] { return (report = dialog.findChild<QPlainTextEdit*>()->toPlainText()).contains("Monotone"); });
            Driver::pressButton(dialog, QDialogButtonBox::Close);
        });
        driver.press("Check Submodularity");
        VERIFY_CONTAINS(report, "Submodular: no counterexample found");
        VERIFY_CONTAINS(report, "Monotone: no; adding");
    }

    void aPlansWorstCaseIsOneClickAndTheRobustPlanIsNoWorse() {
        Driver driver;
        driver.openExample("colorado-small");
        driver.solve();
        const Result nominal = driver.window.solver().current()->result.value();
        Driver::type(driver.find<QSpinBox>("wrongType"), "1");
        driver.press("Worst Case of This Plan");
        Driver::waitUntil([&] { return findings(driver).contains("Failing"); });
        const Result judged = driver.window.solver().current()->result.value();
        QVERIFY(judged.solution == nominal.solution && judged.objective < nominal.objective);
        QStringList details;
        for (int site = 0; site < 6; ++site)
            details << dynamic_cast<ui::PlacementView&>(driver.find("placement")).details(site);
        QCOMPARE(details.filter("Fails in the worst case").size(), 1);
        QVERIFY(!driver.window.document().isModified());

        QTest::keyClick(&driver.find<QCheckBox>({}, "robust"), Qt::Key_Space);
        driver.solve();
        QVERIFY(driver.window.solver().current()->result->objective > judged.objective);
    }
};

SUBHULL_SUITE(ProblemKindsTest);

}  // namespace
}  // namespace subhull::test

#include "problem_kinds_test.moc"
