#pragma once

#include "core/problems/cut/maximum_cut.h"

namespace subhull {

/// Cuts of graphs, quadratics of chosen items, and their sums: flows for a minimum, and odd cycles or a semidefinite
/// bound for a maximum. Its formulation is the general one, which the other methods use.
[[nodiscard]] const Family& graphCutFamily();
[[nodiscard]] const Family& graphCutFamilyWith(CutBounds bounds);

}  // namespace subhull
