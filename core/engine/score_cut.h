#pragma once

#include "core/engine/family.h"

namespace subhull {

/// Lets the root of the master's tree use `cut`, whatever columns the master has for the score. `error` is by how much
/// those may miss the score.
void addScoreCut(Formulation& formulation, const ScoreCut& cut, double error);

}  // namespace subhull
