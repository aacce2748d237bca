#include <set>

#include "tests/support/endless_tree.h"
#include "tests/support/suite.h"
#include "tests/ui/watching/watcher.h"
#include "ui/watch/tree_view.h"

namespace subhull::test {
namespace {

/// Each step splits a random leaf.
std::vector<RecordedNode> randomTree(Random& random, int splits) {
    std::vector<RecordedNode> nodes(1);
    for (std::vector<int> leaves{0}; splits-- > 0;) {
        const auto leaf = leaves.begin() + random.between(0, static_cast<int>(leaves.size()) - 1);
        const int parent = *leaf;
        leaves.erase(leaf);
        nodes[parent].end = NodeEnd::Branched;
        for (const bool up : {true, false}) {
            leaves.push_back(static_cast<int>(nodes.size()));
            nodes.push_back({.parent = parent, .depth = nodes[parent].depth + 1, .decision = Decision{0, up, 0}});
        }
    }
    return nodes;
}

class TreeTest : public QObject {
    Q_OBJECT

private slots:
    void aLayoutFitsItsRoomAndCountsEveryNode() {
        for (int seed = 0; seed < 50; ++seed) {
            Random random(seed);
            const std::vector<RecordedNode> nodes = randomTree(random, random.between(0, 300));
            const int mostLeaves = random.between(2, 100);
            const int mostLevels = random.between(2, 20);
            const ui::TreeLayout layout = ui::layOutTree(nodes, std::nullopt, mostLeaves, mostLevels);
            QVERIFY(layout.leafCount <= mostLeaves && layout.levelCount <= mostLevels);
            std::int64_t count = 0;
            std::set<std::pair<int, double>> taken;
            for (const ui::TreeLayout::Place& place : layout.places) {
                count += 1 + place.hidden;
                QVERIFY(taken.emplace(place.level, place.x).second);
            }
            QCOMPARE(count, std::ssize(nodes));
        }
    }

    void aNodeSaysWhyItEnded() {
        Watcher watcher;
        watcher.solveBy(Method::Cuts, "colorado-small");
        watcher.show(Watcher::View::Tree);
        auto& tree = dynamic_cast<ui::TreeView&>(watcher.find("tree"));
        const std::vector<RecordedNode>& nodes = watcher.recording().nodes;
        QCOMPARE(tree.drawnNodes().size(), nodes.size());
        const int pruned =
            static_cast<int>(std::ranges::find(nodes, NodeEnd::Bound, &RecordedNode::end) - nodes.begin());
        QTest::mouseClick(&tree, Qt::LeftButton, {}, tree.placeOf(pruned).toPoint());
        VERIFY_CONTAINS(tree.caption(), QString("Node %1. Pruned by bound").arg(pruned + 1));
        VERIFY_CONTAINS(tree.caption(), QString::fromStdString(
                                            watcher.recording().ground->choice(nodes[pruned].decision->element).item));
        QTest::keyClick(&tree, Qt::Key_Up);
        VERIFY_CONTAINS(tree.caption(), "Branched");
    }

    void aGrowingTreeIsSummarisedAndOpensUp() {
        Watcher watcher;
        watcher.open(watcher.scratch.write("endless.json", endlessTreeProblem()));
        watcher.show(Watcher::View::Tree);
        watcher.press("Solve");
        auto& tree = dynamic_cast<ui::TreeView&>(watcher.find("tree"));
        Driver::waitUntil([&] { return tree.caption().contains("A triangle stands for a subtree"); });
        QVERIFY(watcher.window.solver().isRunning());
        watcher.press("Stop");
        Driver::waitUntil([&] { return watcher.run().hasEnded(); });

        const std::vector<int> whole = tree.drawnNodes();
        const std::vector<RecordedNode>& nodes = watcher.recording().nodes;
        const auto isFolded = [&](int node) {
            const auto child = std::ranges::find(nodes, node, &RecordedNode::parent) - nodes.begin();
            return child < std::ssize(nodes) && std::ranges::count(whole, child) == 0;
        };
        const auto folded = std::ranges::find_if(whole, isFolded);
        QVERIFY(folded != whole.end());
        QTest::mouseDClick(&tree, Qt::LeftButton, {}, tree.placeOf(*folded).toPoint());
        QCOMPARE(tree.drawnNodes().front(), *folded);
        QVERIFY(tree.drawnNodes().size() > 2);
        QTest::keyClick(&tree, Qt::Key_Home);
        QCOMPARE(tree.drawnNodes(), whole);
    }
};

SUBHULL_SUITE(TreeTest);

}  // namespace
}  // namespace subhull::test

#include "tree_test.moc"
