#pragma once

#include "core/engine/family.h"

namespace subhull {

/// Calls OfferSource::prepare() on each such term of the run's function.
void prepareOfferSources(Run& run);

/// Family::hasPrices() for a function of chosen items.
[[nodiscard]] bool hasLagrangianBound(const Run& run);

/// Family::searchByPrices() for the same: lists the offers, brings the Lagrangian bound near the LP's, takes plans and
/// fixings from it, and then branches on it. A run with goals is left to the LP's tree.
std::optional<ScoreCut> searchByLagrangian(Run& run, const Family& family, Box& root, const Tuning& tuning);

}  // namespace subhull
