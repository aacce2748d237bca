#include "core/problems/cut/cycle_cuts.h"

#include <algorithm>
#include <queue>
#include <set>

namespace subhull {
namespace {

/// A cycle is violated if it is shorter than 1, and is worth a row if it is shorter than this.
constexpr double longestCycle = 0.99;
/// Added to each edge's length, so that short cycles come first.
constexpr double lengthOfAHop = 1e-3;
/// A tree ends once it has closed so many violated cycles.
constexpr std::size_t cyclesPerTree = 2;
/// A round adds at most so many cuts for each item, so that no single LP takes long.
constexpr double cutsPerItem = 1.5;
constexpr std::size_t leastCutsPerRound = 100;
/// A round may scan each edge so many times, once it has found some cuts.
constexpr Work scansPerRound = 30;

struct ItemPair {
    Element first;
    Element second;
    double overlap;
};

/// Each once.
std::vector<ItemPair> pairsOf(const CutForm& form) {
    std::vector<ItemPair> all;
    all.reserve(form.arcs.size());
    for (const auto [from, to, forward, backward] : form.arcs)
        all.push_back({std::min(from, to), std::max(from, to), forward + backward});
    const auto ends = [](const ItemPair& pair) { return std::pair(pair.first, pair.second); };
    std::ranges::stable_sort(all, {}, ends);
    std::vector<ItemPair> pairs;
    for (const ItemPair& pair : all) {
        if (pairs.empty() || ends(pairs.back()) != ends(pair)) {
            pairs.push_back(pair);
        } else {
            pairs.back().overlap += pair.overlap;
        }
    }
    return pairs;
}

std::size_t cutsPerRound(int itemCount) {
    return leastCutsPerRound + static_cast<std::size_t>(cutsPerItem * itemCount);
}

/// A product is at least the sum of its items less 1, which makes the master exact at whole points.
class ProductCuts final : public CutFamily {
public:
    ProductCuts(std::vector<ItemPair> pairs, int itemCount, WorkMeter& meter)
        : pairs_(std::move(pairs)), itemCount_(itemCount), meter_(meter) {}

    [[nodiscard]] std::string name() const override { return "submodular"; }

    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override {
        meter_.spend(4 * std::ssize(pairs_));
        std::vector<std::pair<double, int>> violated;
        for (int pair = 0; const auto [first, second, overlap] : pairs_) {
            const double loss =
                overlap * (point.values[first] + point.values[second] - 1 - point.values[itemCount_ + pair]);
            if (loss * static_cast<double>(pairs_.size()) > point.tolerance) violated.emplace_back(-loss, pair);
            ++pair;
        }
        std::ranges::sort(violated);
        violated.resize(std::min(violated.size(), 2 * cutsPerRound(itemCount_)));
        for (const auto& [loss, pair] : violated)
            cuts.push_back({.columns = {pairs_[pair].first, pairs_[pair].second, itemCount_ + pair},
                            .coefficients = {1, 1, -1},
                            .upper = 1});
    }

private:
    std::vector<ItemPair> pairs_;
    int itemCount_;
    WorkMeter& meter_;
};

class CycleCuts final : public CutFamily {
public:
    CycleCuts(const std::vector<ItemPair>& pairs, int itemCount, std::vector<Row> firstCuts, WorkMeter& meter)
        : outside_(itemCount),
          firstCuts_(std::move(firstCuts)),
          meter_(meter),
          edgesAt_(itemCount + 1),
          labels_(itemCount + 1),
          sum_(itemCount + static_cast<int>(pairs.size())) {
        // An edge has the number of its column.
        for (Element item = 0; item < itemCount; ++item) {
            edgesAt_[outside_].push_back(item);
            edges_.push_back({item, outside_});
        }
        for (const ItemPair& pair : pairs) {
            for (const int end : {pair.first, pair.second}) edgesAt_[end].push_back(static_cast<int>(edges_.size()));
            edges_.push_back({pair.first, pair.second});
        }
    }

    [[nodiscard]] std::string name() const override { return "odd-cycle"; }

    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override {
        if (point.integral) return;
        for (const Row& row : firstCuts_) {
            if (row.excess(row.activity(point.values)) > 1 - longestCycle) cuts.push_back(row);
        }
        meter_.spend(20 * std::ssize(firstCuts_) + 5 * std::ssize(edges_));
        if (!cuts.empty()) return;
        firstCuts_.clear();

        for (int index = 0; Edge& edge : edges_) {
            const double own = point.values[index++];
            const double crossing =
                edge.second == outside_ ? own : point.values[edge.first] + point.values[edge.second] - 2 * own;
            edge.isOdd = crossing > 0.5;
            edge.length = std::max(0.0, edge.isOdd ? 1 - crossing : crossing);
        }
        known_.clear();
        isCovered_.assign(outside_ + 1, false);
        const std::size_t most = cutsPerRound(outside_);
        growTree(outside_, most / 2, cuts);
        const Work end = meter_.spent() + 1'000'000 + 10 * scansPerRound * std::ssize(edges_);
        for (int turn = 0; turn < outside_ && cuts.size() < most && (cuts.empty() || meter_.spent() < end); ++turn) {
            nextRoot_ = (nextRoot_ + 1) % outside_;
            if (!isCovered_[nextRoot_]) growTree(nextRoot_, cyclesPerTree, cuts);
        }
    }

private:
    struct Edge {
        int first;
        int second;
        /// Whether it is cheaper in the odd set than outside, and its length there.
        bool isOdd = false;
        double length = 0;

        [[nodiscard]] int across(int end) const { return first + second - end; }
    };

    /// A node in the tree whose number is `tree`.
    struct Label {
        std::int64_t tree = 0;
        double distance = 0;
        int edge = -1;
        int depth = 0;
        bool isOdd = false;
        bool isSettled = false;
    };

    /// Dijkstra's method, until it has closed `wanted` cycles. Only a tree from the outside node passes that node.
    void growTree(int root, std::size_t wanted, std::vector<Row>& cuts) {
        const std::size_t enough = cuts.size() + wanted;
        labels_[root] = {.tree = ++tree_};
        std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> queue;
        for (queue.emplace(0, root); !queue.empty() && cuts.size() < enough;) {
            const int node = queue.top().second;
            queue.pop();
            Label& label = labels_[node];
            if (std::exchange(label.isSettled, true)) continue;
            meter_.spend(40 + 8 * std::ssize(edgesAt_[node]));
            if (root == outside_ && node != root && label.edge != node) close(node, cuts);
            for (const int index : edgesAt_[node]) {
                const Edge& edge = edges_[index];
                Label& next = labels_[edge.across(node)];
                const double distance = label.distance + edge.length + lengthOfAHop;
                if (next.tree == tree_ && next.isSettled) {
                    if (index != label.edge && cuts.size() < enough) close(index, cuts);
                } else if (distance < 0.5 + (label.depth + 1) * lengthOfAHop &&
                           (next.tree != tree_ || distance < next.distance)) {
                    next = {tree_, distance, index, label.depth + 1, label.isOdd != edge.isOdd};
                    queue.emplace(distance, edge.across(node));
                }
            }
        }
    }

    /// Appends the inequality of the cycle that an edge closes in the tree, if that is violated.
    void close(int closing, std::vector<Row>& cuts) {
        const Edge& last = edges_[closing];
        int near = last.first;
        int far = last.second;
        const bool lastIsOdd = labels_[near].isOdd == labels_[far].isOdd;
        const double length = lastIsOdd == last.isOdd ? last.length : 1 - last.length;
        const int hops = labels_[near].depth + labels_[far].depth;
        if (length + labels_[near].distance + labels_[far].distance - hops * lengthOfAHop > longestCycle) return;

        std::vector<int> cycle{closing};
        while (near != far) {
            if (labels_[near].depth < labels_[far].depth) std::swap(near, far);
            cycle.push_back(labels_[near].edge);
            near = edges_[cycle.back()].across(near);
        }
        meter_.spend(100 + 30 * std::ssize(cycle));
        std::ranges::sort(cycle);
        // ProductCuts has the triangles with the outside node that matter.
        if ((cycle.size() == 3 && cycle[0] < outside_) || !known_.insert(cycle).second) return;
        sum_.clear();
        for (const int index : cycle) addCrossing(index, index == closing ? lastIsOdd : edges_[index].isOdd);
        Row& row = cuts.emplace_back(Row{.lower = 1 - sum_.constant});
        for (const int column : sum_.elements()) row.add(column, sum_.slope(column));
    }

    /// Adds to the sum whether the edge is cut or, in the odd set, whether it is not.
    void addCrossing(int index, bool isOdd) {
        const Edge& edge = edges_[index];
        const double sign = isOdd ? -1 : 1;
        isCovered_[edge.first] = isCovered_[edge.second] = true;
        sum_.constant += isOdd ? 1 : 0;
        sum_.add(edge.first, sign);
        if (edge.second == outside_) return;
        sum_.add(edge.second, sign);
        sum_.add(index, -2 * sign);
    }

    int outside_;  ///< The extra node, which follows the items.
    std::vector<Row> firstCuts_;
    WorkMeter& meter_;
    std::vector<Edge> edges_;
    std::vector<std::vector<int>> edgesAt_;
    std::vector<Label> labels_;
    std::int64_t tree_ = 0;
    int nextRoot_ = 0;
    Affine sum_;

    // Of the round at hand.
    std::set<std::vector<int>> known_;
    std::vector<bool> isCovered_;
};

}  // namespace

Formulation cycleFormulation(Run& run, const CutForm& form, std::vector<Row> firstCuts) {
    const int itemCount = run.feasible().elementCount();
    run.meter().spend(100 * std::ssize(form.arcs));
    Formulation formulation{{.elementCount = itemCount, .rows = run.feasible().rows(), .constant = form.constant}};
    const Overlaps overlaps(form);
    for (const double gain : overlaps.firstGains) formulation.master.addColumn({.objective = gain});
    const std::vector<ItemPair> pairs = pairsOf(form);
    for (const ItemPair& pair : pairs) formulation.master.addColumn({.objective = -pair.overlap});
    formulation.add<ProductCuts>(Scope::Everywhere, pairs, itemCount, run.meter());
    formulation.add<CycleCuts>(Scope::Everywhere, pairs, itemCount, std::move(firstCuts), run.meter());
    return formulation;
}

}  // namespace subhull
