#pragma once

#include "core/engine/heuristics/heuristics.h"

namespace subhull {

/// For a CutForm without goals: greedy, and passes of flips that may go downhill or break a row on their way
/// (Fiduccia and Mattheyses, 1982). New starts come from simulated annealing (Kirkpatrick and others, 1983), or under
/// rows from a random walk. Each move costs only the neighbours of one item.
[[nodiscard]] std::unique_ptr<Heuristics> makeFlipHeuristics(Run& run, const Box& root);

}  // namespace subhull
