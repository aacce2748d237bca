#pragma once

#include "core/engine/family.h"
#include "core/problems/offers/lagrangian_bound.h"

namespace subhull {

/// The key under which the Lagrangian inequalities are counted.
inline constexpr const char* lagrangianCuts = "lagrangian";

/// Branch and bound on the Lagrangian bound of `table`, from the root's prices. Each node starts from its parent's
/// prices, and the table is restricted again whenever the box has shrunk. It gives up, and leaves the run unproven,
/// where the nodes need more precision than a first-order method soon reaches.
void searchLagrangianTree(Run& run, const Family& family, const Box& root, const OfferTable& table,
                          const PricedRows& rows, const Prices& prices, const Tuning& tuning);

}  // namespace subhull
