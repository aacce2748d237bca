#pragma once

#include "core/engine/family.h"
#include "core/problems/entropy/entropy.h"

namespace subhull {

/// Null unless `function` is an entropy, or a linear function plus a positive multiple of one.
[[nodiscard]] const Entropy* soleEntropyOf(const Function& function);

/// Branch and bound on PairBound, if the run maximizes such a function. The search by gains finishes the nodes at which
/// it has proved the cheaper of the two.
void searchPairTree(Run& run, const Family& family, const Box& root, const Tuning& tuning);

}  // namespace subhull
