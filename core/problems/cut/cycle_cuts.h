#pragma once

#include "core/engine/formulation.h"
#include "core/problems/cut/pair_function.h"

namespace subhull {

/// The maximum of a CutForm, with a column for the product of each pair of neighbours.
///
/// A cut crosses each cycle an even number of times. So for an odd set F of a cycle's edges, some edge of F is not cut
/// or some other edge is (Barahona and Mahjoub, 1986). An extra node that is never chosen joins every item, which gives
/// the cycles through it their say on the items themselves. Violated cycles are closed in trees of shortest paths, in
/// which each edge takes its cheaper side. That is not exact, but a violated cycle has at most one edge on its dearer
/// side.
///
/// `firstCuts` are tried before any search for cycles.
[[nodiscard]] Formulation cycleFormulation(Run& run, const CutForm& form, std::vector<Row> firstCuts = {});

}  // namespace subhull
