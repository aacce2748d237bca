#pragma once

#include "core/engine/family.h"

namespace subhull {

/// Minimizes a CutForm. Flows end it unless rows such as a budget are in their way. They then give a bound at prices,
/// and the semidefinite bound, which suits a balanced cut, gets a short try at beating that. If it does, it has the
/// tree. Otherwise the run is left to the LP. `root` is propagated, and has open items.
void searchLeastCut(Run& run, const Family& family, const Box& root, const Tuning& tuning);

}  // namespace subhull
