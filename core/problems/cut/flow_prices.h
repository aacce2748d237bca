#pragma once

#include "core/engine/heuristics/heuristics.h"
#include "core/problems/cut/cut_flows.h"

namespace subhull {

/// Bounds a minimum cut under rows by moving them into its cost, one at a time. A row's best price is where the costs
/// of a cut on either side of it meet (Eisner and Severance, 1976); with one row, that gives the LP's bound. Those two
/// cuts go to the `heuristics`, which may be null.
void boundByPricedFlows(Run& run, const CutFlows& flows, const Box& root, Heuristics* heuristics);

}  // namespace subhull
