#pragma once

#include "core/engine/family.h"

namespace subhull {

// Advertising: a tree on lifted tangents and concave quadratic bounds, before the LP's tree.

/// With amounts.
[[nodiscard]] const Family& saturationFamily();
/// With each channel chosen or not, which the literature calls bipartite influence.
[[nodiscard]] const Family& saturationSetFamily();

}  // namespace subhull
