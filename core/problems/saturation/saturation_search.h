#pragma once

#include "core/engine/family.h"

namespace subhull {

/// Branch and bound on two bounds that see the cost of whole amounts where tangents do not: the lifted tangents of
/// ReachSearch, which are cheap and suit few or strong units, and the concave quadratics of SaturationModel, which suit
/// many weak ones. Each gets work as it pays. Leaves the run unproven if it minimizes or has goals, or where continuous
/// amounts do not converge.
void searchSaturation(Run& run, const Family& family, const Box& root, const Tuning& tuning);

/// The run's function is a SaturatingSum.
[[nodiscard]] std::unique_ptr<Heuristics> makeSaturationHeuristics(Run& run, const Box& root);

}  // namespace subhull
