#pragma once

#include <span>
#include <vector>

#include "core/io/problem/scene.h"
#include "core/model/work_meter.h"

namespace subhull::ui {

// Positions for the nodes of a network, by igraph. The same network gets the same positions, wider than they are tall.

/// Fruchterman and Reingold's forces, from a spiral.
[[nodiscard]] std::vector<Position> forceLayout(int nodeCount, std::span<const Link> links, WorkMeter& meter);

/// The same for a small network. Forces would pull a large social one into a blob, so there each community, by the
/// Louvain method, gets an evenly filled disc of its own, near those that it has the most links to.
[[nodiscard]] std::vector<Position> communityLayout(int nodeCount, std::span<const Link> links, WorkMeter& meter);

}  // namespace subhull::ui
