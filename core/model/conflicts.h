#pragma once

#include "core/model/feasible_set.h"

namespace subhull {

/// Whether a decision can only be 0 or 1.
[[nodiscard]] inline bool isBinary(const FeasibleSet& feasible, Element element) {
    return feasible.isInteger(element) && feasible.box().lower[element] == 0 && feasible.box().upper[element] == 1;
}

/// Which decisions exclude each other, because a row allows at most one of them.
class Conflicts {
public:
    explicit Conflicts(const FeasibleSet& feasible);

    /// The rows of that kind, over two or more decisions that are 0 or 1.
    [[nodiscard]] const std::vector<int>& rows() const { return rows_; }
    /// In how many of them an element is.
    [[nodiscard]] int rowCountOf(Element element) const { return rowCounts_[element]; }

    /// Elements of which no two can be chosen, and to which no more can be added. It takes what it can of `seed`, in
    /// order, and then the elements that are in the most rows. Sorted. `seed` is not empty.
    [[nodiscard]] std::vector<Element> cliqueFrom(std::span<const Element> seed, WorkMeter& meter);

private:
    /// Marks the elements that exclude `element`, in place of the last ones, and lists them in `rivals_`.
    void markRivals(Element element, WorkMeter& meter);

    const FeasibleSet& feasible_;
    std::vector<int> rows_;
    std::vector<char> isExclusive_;  ///< By row.
    std::vector<int> rowCounts_;
    std::vector<char> isRival_;
    std::vector<Element> rivals_;
};

}  // namespace subhull
