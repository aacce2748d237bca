#include "ui/watch/replay.h"

#include <QComboBox>
#include <QPlainTextEdit>
#include <QToolButton>

#include "tests/support/suite.h"
#include "tests/ui/watching/watcher.h"
#include "ui/progress/charts.h"
#include "ui/views/placement_view.h"
#include "ui/watch/tree_view.h"

namespace subhull::test {
namespace {

/// What moves in a replay. It needs the tabs, so it leaves the tree in view.
struct Sight {
    QString value;
    QString bound;
    int markers;
    std::size_t marks;
    int cuts;
    int logLines;
    std::size_t nodes;

    bool operator==(const Sight&) const = default;
};

Sight sightOf(Watcher& watcher) {
    Sight sight{watcher.label("value"),
                watcher.label("bound"),
                dynamic_cast<ui::PlacementView&>(watcher.find("placement")).markerCount(),
                dynamic_cast<ui::BoundsChart&>(watcher.find("boundsChart")).marks().size(),
                0,
                0,
                0};
    watcher.show(Watcher::View::Cuts);
    sight.cuts = watcher.rows("cutTable");
    watcher.show(Watcher::View::Log);
    sight.logLines = watcher.rows("log");
    watcher.show(Watcher::View::Tree);
    sight.nodes = dynamic_cast<ui::TreeView&>(watcher.find("tree")).drawnNodes().size();
    return sight;
}

void exportRun(Watcher& watcher, const std::filesystem::path& path) {
    watcher.onFileDialog(path);
    for (QAction* action : watcher.window.findChildren<QAction*>()) {
        if (action->text().contains("to Reopen Later")) action->trigger();
    }
}

class ReplayTest : public QObject {
    Q_OBJECT

private slots:
    void everythingMovesTogetherAndComesBack() {
        Watcher watcher;
        watcher.solveBy(Method::Cuts, "colorado-small");
        const Sight end = sightOf(watcher);
        QVERIFY(end.nodes > 2 && end.cuts > 50 && end.markers == 3);
        QCOMPARE(end.marks, watcher.recording().incumbents.size());

        watcher.scrub(Qt::Key_Home);
        Sight last = sightOf(watcher);
        QVERIFY(last.nodes == 0 && last.cuts == 0 && last.logLines <= 1 && last.bound != end.bound);
        int partial = 0;
        for (int page = 0; page < 30 && last != end; ++page) {
            watcher.scrub(Qt::Key_PageUp);
            const Sight next = sightOf(watcher);
            QVERIFY(next.nodes >= last.nodes && next.cuts >= last.cuts && next.logLines >= last.logLines);
            partial += next.nodes > 0 && next.nodes < end.nodes && next.cuts > 0 ? 1 : 0;
            last = next;
        }
        QVERIFY(last == end && partial > 3);
        QCOMPARE(watcher.label("status"), "Optimal");
    }

    void itPlaysPausesAndEndsByItself() {
        Watcher watcher;
        watcher.solveBy(Method::Cuts, "figure-5");
        auto& slider = watcher.find<QSlider>("replayPosition");
        auto& play = watcher.find<QToolButton>("replayPlay");
        watcher.find<QComboBox>("replayPace").setCurrentText("1 step/s");
        watcher.click("replayPlay");
        QCOMPARE(slider.value(), 0);
        QCOMPARE(play.text(), "Pause");
        watcher.window.findChild<ui::Replay*>()->advance(Seconds(3));
        QCOMPARE(slider.value(), 3);
        watcher.click("replayPlay");
        watcher.window.findChild<ui::Replay*>()->advance(Seconds(3));
        watcher.click("replayForward");
        QCOMPARE(slider.value(), 4);
        QVERIFY(watcher.label("status") != "Optimal");

        watcher.find<QComboBox>("replayPace").setCurrentText("25 steps/s");
        watcher.click("replayPlay");
        Driver::waitUntil([&] { return play.text() == "Replay"; });
        QCOMPARE(slider.value(), slider.maximum());
        QCOMPARE(watcher.label("status"), "Optimal");

        watcher.scrub(Qt::Key_Home);
        watcher.solve();
        QCOMPARE(watcher.label("status"), "Optimal");
    }

    void eachIncumbentIsMarkedWithItsFinder() {
        Watcher watcher;
        watcher.solveBy(Method::Cuts, "colorado-small");
        const auto marks = dynamic_cast<ui::BoundsChart&>(watcher.find("boundsChart")).marks();
        QCOMPARE(marks.front().finder, "greedy");
        QCOMPARE(marks.back().value.y(), watcher.run().result->objective);

        watcher.show(Watcher::View::Log);
        watcher.clickRow("log", 0);
        QTest::keyClick(&watcher.find("log"), Qt::Key_Return);
        VERIFY_CONTAINS(watcher.find("replayCaption").toolTip(), "First solution, found by greedy");
        QCOMPARE(watcher.rows("log"), 1);
    }

    void aReopenedRunReplaysAsItDid() {
        Watcher watcher;
        watcher.solveBy(Method::Cuts, "colorado-small");
        const auto midway = [&] {
            watcher.scrub(Qt::Key_Home);
            for (int page = 0; page < 6; ++page) watcher.scrub(Qt::Key_PageUp);
            return sightOf(watcher);
        };
        const Sight before = midway();
        exportRun(watcher, watcher.scratch.path("run.json"));
        watcher.openExample("figure-5");
        watcher.open(watcher.scratch.path("run.json"));
        QCOMPARE(watcher.label("status"), "Optimal");
        QVERIFY(midway() == before);
    }

    void aRunOfAnEarlierReleaseReplaysItsBounds() {
        Watcher watcher;
        watcher.open(testFile("version-1/run-with-amounts.json"));
        QCOMPARE(watcher.label("status"), "Optimal");
        const Sight end = sightOf(watcher);
        VERIFY_CONTAINS(dynamic_cast<ui::TreeView&>(watcher.find("tree")).caption(), "saved without its tree");
        watcher.scrub(Qt::Key_Home);
        QVERIFY(watcher.label("bound") != end.bound);
        watcher.scrub(Qt::Key_End);
        QVERIFY(sightOf(watcher) == end);
    }

    void aDamagedRecordingIsNamed() {
        Watcher watcher;
        std::string text = readBytes(testFile("version-1/run-with-recording.json"));
        text.replace(text.find("\"branched\""), 10, "\"lost\"");
        watcher.open(watcher.scratch.write("damaged.json", text));
        VERIFY_CONTAINS(watcher.message(), "damaged.json");
        VERIFY_CONTAINS(watcher.message(), "recording.nodes[0][2]");
    }

    void stepKeepsItsHistory() {
        Watcher watcher;
        watcher.openExample("colorado-small");
        const auto& panel = watcher.find<QPlainTextEdit>("stepPanel");
        for (int pass = 1; pass <= 3; ++pass) {
            watcher.press("Step");
            Driver::waitUntil([&] { return panel.toPlainText().startsWith(QString("Iteration %1.").arg(pass)); });
        }
        QCOMPARE(panel.toPlainText().count("w ≤ "), 3);
        QVERIFY(watcher.run().latest.greedy > watcher.run().latest.objective);
        VERIFY_CONTAINS(watcher.label("greedy"), "better");
        watcher.show(Watcher::View::Cuts);
        QCOMPARE(watcher.rows("cutTable"), 3);

        watcher.click("replayBack");
        QVERIFY(panel.toPlainText().startsWith("Iteration 2."));
        QCOMPARE(watcher.rows("cutTable"), 2);
        watcher.press("Step");
        Driver::waitUntil([&] { return panel.toPlainText().startsWith("Iteration 4."); });
    }
};

SUBHULL_SUITE(ReplayTest);

}  // namespace
}  // namespace subhull::test

#include "replay_test.moc"
