#pragma once

#include "core/engine/family.h"

namespace subhull {

/// Which bounds a maximum cut may use. Tests and benchmarks reach each one alone with it.
enum class CutBounds { Both, Cycles, Semidefinite };

/// Maximizes a CutForm. Odd cycles in the LP suit sparse graphs, and the semidefinite bound dense ones. The two take
/// turns at the root, by counted work, and the one that gets further has the tree. The search by gains, which suits a
/// small count, and the heuristics get their share throughout. `root` is propagated, and has open items. It ends in a
/// proof or a limit.
void searchMaximumCut(Run& run, const Family& family, const Box& root, CutBounds bounds, const Tuning& tuning);

}  // namespace subhull
