#pragma once

#include "core/engine/run.h"

namespace subhull {

/// For a CutForm. Fixes each item whose gain has one sign whatever else is chosen, if no row minds, and
/// one item of each part of the graph whose two sides can be exchanged.
void fixForCut(Run& run, Box& root);

}  // namespace subhull
