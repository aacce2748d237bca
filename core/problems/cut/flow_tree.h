#pragma once

#include "core/engine/tuning.h"
#include "core/problems/cut/cut_flows.h"

namespace subhull {

/// Branch and bound with a flow at each node. It branches for the rows that the flows do not see, and for further
/// solutions (Lawler, 1972), so a plain minimum cut takes one node. It ends in a proof or a limit.
void searchFlowTree(Run& run, const CutFlows& flows, const Box& root, const Tuning& tuning);

}  // namespace subhull
