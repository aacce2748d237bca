#pragma once

#include "core/engine/search/subtree_search.h"

namespace subhull {

/// For the minimum of a CutForm with few chosen items, where the LP's bound is weak. Among r further items, each adds
/// at least its gain less half of its r - 1 largest overlaps (after Gilmore, 1962).
[[nodiscard]] std::unique_ptr<SubtreeSearch> makeSmallSideSearch(Run& run);

}  // namespace subhull
