#pragma once

#include "core/problems/influence/influence.h"

namespace subhull {

/// The table of `seeds`, whose customers are the nodes of the first sample, then of the second, and so on. Unset as
/// soon as it is foreseen to pass `mostBytes`.
///
/// Sets of seeds are handed down the arcs, and a new one is made only where different ones meet. So time and memory go
/// with the merged table, and not with the pairs of a seed and a node that it reaches.
[[nodiscard]] std::optional<MergedOffers> listReverseReaches(const Influence& influence, std::span<const Element> seeds,
                                                             std::int64_t mostBytes, Crew& crew);

}  // namespace subhull
