#pragma once

#include <array>

#include "core/engine/open_nodes.h"

namespace subhull {

/// Chooses the element to branch on by pseudo-costs: how much the bound fell, per unit moved, in earlier branchings.
class BranchingRule {
public:
    explicit BranchingRule(int elementCount) : history_(elementCount) {}

    void record(const Branching& branching, double boundDrop);

    /// An open element of `box`, fractional at `point` if any is. The box must have one.
    [[nodiscard]] Element choose(const Box& box, std::span<const double> point) const;

private:
    struct Mean {
        double sum = 0;
        int count = 0;
    };

    [[nodiscard]] double expectedDrop(Element element, bool taken) const;

    std::vector<std::array<Mean, 2>> history_;
    std::array<Mean, 2> overall_{};
};

}  // namespace subhull
