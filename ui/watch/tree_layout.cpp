#include "ui/watch/tree_layout.h"

#include <algorithm>

namespace subhull::ui {
namespace {

class TreePlacer {
public:
    explicit TreePlacer(std::span<const RecordedNode> nodes)
        : nodes_(nodes),
          children_(nodes.size()),
          descendants_(nodes.size()),
          levels_(nodes.size(), -1),
          isOpened_(nodes.size()) {
        for (int node = static_cast<int>(nodes.size()) - 1; node >= 0; --node) {
            descendants_[node] += nodes[node].unlisted;
            if (const std::optional<int> parent = nodes[node].parent) descendants_[*parent] += descendants_[node] + 1;
        }
        for (int node = 0; node < std::ssize(nodes); ++node) {
            if (const std::optional<int> parent = nodes[node].parent) children_[*parent].push_back(node);
        }
        for (std::vector<int>& siblings : children_)
            std::ranges::stable_sort(siblings, {},
                                     [&](int node) { return nodes[node].decision && nodes[node].decision->up; });
    }

    TreeLayout place(const std::vector<int>& tops, int mostLeaves, int mostLevels) {
        auto leaves = std::ssize(tops);
        for (const int top : tops) levels_[top] = 0;
        for (int child = 0; child < std::ssize(nodes_); ++child) {
            const std::optional<int> parent = nodes_[child].parent;
            if (!parent || levels_[*parent] < 0 || isOpened_[*parent]) continue;
            const auto more = std::ssize(children_[*parent]) - 1;
            if (levels_[*parent] + 1 >= mostLevels || leaves + more > mostLeaves || nodes_[*parent].unlisted > 0)
                continue;
            isOpened_[*parent] = true;
            leaves += more;
            for (const int each : children_[*parent]) levels_[each] = levels_[*parent] + 1;
        }
        for (const int top : tops) add(top, std::nullopt);
        return std::move(layout_);
    }

private:
    /// Returns its x.
    double add(int node, std::optional<int> parent) {
        const int own = static_cast<int>(layout_.places.size());
        const int firstLeaf = layout_.leafCount;
        layout_.places.push_back({.node = node, .parent = parent, .level = levels_[node]});
        layout_.levelCount = std::max(layout_.levelCount, levels_[node] + 1);
        double x = 0;
        if (isOpened_[node]) {
            for (const int child : children_[node]) x += add(child, own) / static_cast<double>(children_[node].size());
        } else {
            x = layout_.leafCount++ + 0.5;
            layout_.places[own].hidden = descendants_[node];
        }
        layout_.places[own].leaves = layout_.leafCount - firstLeaf;
        return layout_.places[own].x = x;
    }

    std::span<const RecordedNode> nodes_;
    std::vector<std::vector<int>> children_;
    std::vector<std::int64_t> descendants_;
    std::vector<int> levels_;  ///< -1 for a node that is not drawn.
    std::vector<bool> isOpened_;
    TreeLayout layout_;
};

}  // namespace

TreeLayout layOutTree(std::span<const RecordedNode> nodes, std::optional<int> top, int mostLeaves, int mostLevels) {
    std::vector<int> tops;
    for (int node = 0; node < std::ssize(nodes); ++node) {
        if (top ? node == *top : !nodes[node].parent) tops.push_back(node);
    }
    return TreePlacer(nodes).place(tops, mostLeaves, mostLevels);
}

}  // namespace subhull::ui
