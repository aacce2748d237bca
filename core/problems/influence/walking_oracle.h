#pragma once

#include "core/problems/influence/influence.h"

namespace subhull {

/// For samples whose reaches are too many to store: it walks the live arcs for each gain. `influence` must outlive it.
[[nodiscard]] std::unique_ptr<GainOracle> makeWalkingOracle(const Influence& influence, WorkMeter& meter);

}  // namespace subhull
