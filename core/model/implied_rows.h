#pragma once

#include "core/model/feasible_set.h"

namespace subhull {

/// Counts that every solution meets, although the relaxation of the stated rows need not. They let a bound without an
/// LP see what the LP learns from cuts.
struct ImpliedRows {
    explicit ImpliedRows(const FeasibleSet& feasible);

    /// Rows that allow one element at most, grown to all the elements that exclude each other.
    std::vector<Row> cliques;
    /// By stated row: whether a clique says all that it does.
    std::vector<bool> isInClique;
    /// How many items fit a budget, or are needed to meet a demand, where the items are so alike that this binds. There
    /// are none for amounts.
    std::vector<Row> counts;
};

}  // namespace subhull
