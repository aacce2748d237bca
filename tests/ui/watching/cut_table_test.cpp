#include <QClipboard>
#include <QComboBox>
#include <QGuiApplication>
#include <QLineEdit>
#include <QPlainTextEdit>

#include "tests/support/suite.h"
#include "tests/ui/watching/watcher.h"
#include "ui/hull/hull_model.h"
#include "ui/hull/hull_view.h"

namespace subhull::test {
namespace {

const HullScene& sceneInHullTab(Watcher& watcher) {
    Driver::waitUntil([&] { return !watcher.label("hullNote").startsWith("Working"); });
    for (QWidget* child : watcher.find("hullTab").findChildren<QWidget*>()) {
        if (auto* view = dynamic_cast<ui::HullView*>(child); view != nullptr && view->isVisible())
            return view->model().scene();
    }
    throw std::runtime_error("no hull: " + watcher.label("hullNote").toStdString());
}

class CutTableTest : public QObject {
    Q_OBJECT

private slots:
    void cutsAreFilteredAndSorted() {
        Watcher watcher;
        watcher.solveBy(Method::Cuts, "colorado-small");
        watcher.show(Watcher::View::Cuts);
        const auto& cuts = watcher.recording().cuts;
        QCOMPARE(watcher.rows("cutTable"), std::ssize(cuts));

        watcher.find<QComboBox>("cutFamily").setCurrentText("k-submodular");
        const int ofFamily = watcher.rows("cutTable");
        QVERIFY(ofFamily > 1);
        QCOMPARE(ofFamily, std::ranges::count(cuts, "k-submodular", &RecordedCut::family));
        VERIFY_CONTAINS(watcher.cell("cutTable", 0, "Inequality"), "w ≤ ");

        watcher.find<QComboBox>("cutScope").setCurrentText("in the generating set");
        const QString name = watcher.cell("cutTable", ofFamily - 1, "Generating set").mid(1).section(" as ", 0, 0);
        Driver::type(watcher.find("cutSearch"), name.toUpper());
        QVERIFY(watcher.rows("cutTable") > 0);
        for (int row = 0; row < watcher.rows("cutTable"); ++row)
            VERIFY_CONTAINS(watcher.cell("cutTable", row, "Generating set"), name);
        Driver::type(watcher.find("cutSearch"), "no such station");
        QCOMPARE(watcher.rows("cutTable"), 0);
        VERIFY_CONTAINS(watcher.label("cutCount"), "0 of ");

        Driver::type(watcher.find("cutSearch"), {});
        watcher.find<QTableView>("cutTable").sortByColumn(4, Qt::DescendingOrder);
        for (int row = 1; row < ofFamily; ++row)
            QVERIFY(watcher.cell("cutTable", row - 1, "Violation").toDouble() >=
                    watcher.cell("cutTable", row, "Violation").toDouble());
    }

    void aCutIsFollowedToItsHull() {
        Watcher watcher;
        watcher.solveBy(Method::Cuts, "colorado-small");
        watcher.show(Watcher::View::Cuts);
        watcher.find<QComboBox>("cutFamily").setCurrentText("k-submodular");
        const int row = watcher.rows("cutTable") - 1;
        const QString number = watcher.cell("cutTable", row, "No.");
        watcher.clickRow("cutTable", row);
        const QString details = watcher.find<QPlainTextEdit>("cutDetails").toPlainText();
        for (const char* part : {"x[Boulder, ", "Its generating set is {"}) VERIFY_CONTAINS(details, part);

        watcher.click("cutHull");
        const HullScene& scene = sceneInHullTab(watcher);
        VERIFY_CONTAINS(watcher.label("hullNote"), "Cut " + number + " is the first in the list");
        QCOMPARE(scene.cuts.front().family, "k-submodular");
        double closest = infinity;
        for (const auto& [at, value] : scene.samples)
            closest = std::min(closest, scene.cuts.front().plane.at(at) - value);
        QVERIFY(std::abs(closest) < 1e-9);

        watcher.click("hullBack");
        QVERIFY(sceneInHullTab(watcher).samples.size() > 1);
        VERIFY_CONTAINS(watcher.label("hullNote"), "as in the solution");
    }

    void aReopenedRunHasItsCutsInTheHull() {
        Watcher watcher;
        watcher.open(testFile("version-1/run-with-recording.json"));
        watcher.show(Watcher::View::Hull);
        QVERIFY(!sceneInHullTab(watcher).cuts.empty());
        VERIFY_CONTAINS(watcher.label("hullNote"), "what the run's cuts add up to");
    }

    void theHullOpensOnAPairWithFreedom() {
        Watcher watcher;
        watcher.solveBy(Method::Auto, "dow-jones");
        watcher.show(Watcher::View::Hull);
        QVERIFY(sceneInHullTab(watcher).samples.size() > 1);
    }

    void namesStayTextWhenCopied() {
        Watcher watcher;
        watcher.open(watcher.scratch.problem(
            R"({"type": "table", "items": ["<b>a", "=b", "c"], "values": [0, 3, 3, 4, 2, 5, 5, 5]})",
            R"("constraints": [{"type": "count", "at_most": 2}], "options": {"method": "textbook"})"));
        watcher.solve();
        watcher.show(Watcher::View::Cuts);
        watcher.clickRow("cutTable", 0);
        VERIFY_CONTAINS(watcher.find<QPlainTextEdit>("cutDetails").toPlainText(), "x[<b>a]");
        QTest::keySequence(&watcher.find("cutTable"), QKeySequence::Copy);
        const QStringList cells = QGuiApplication::clipboard()->text().split('\t');
        QCOMPARE(cells.size(), 7);
        for (const QString& cell : cells) QVERIFY(!cell.startsWith('='));
    }
};

SUBHULL_SUITE(CutTableTest);

}  // namespace
}  // namespace subhull::test

#include "cut_table_test.moc"
