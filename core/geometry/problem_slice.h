#pragma once

#include <subhull/problem.h>

#include "core/engine/lp/cut_log.h"
#include "core/geometry/hull_scene.h"
#include "core/model/ground.h"

namespace subhull {

/// Two decisions of a problem: items, (item, type) pairs or amounts.
using Axes = std::array<Element, 2>;

/// The family of the cuts that stand in where a run has none.
inline constexpr std::string_view hullFamily = "hull";

/// The plane of `axes`, which differ, with every other decision as in `held`. Its cuts are the bounds that the logged
/// cuts add up to there; if there are none, the hull's own facets. `log` may be null. Throws InputError.
[[nodiscard]] HullScene sliceProblem(const Problem& problem, const Solution& held, Axes axes, const CutLog* log,
                                     WorkMeter& meter);

/// Two decisions whose plane is worth a look: those that the constraints leave most freedom, and among such a pair
/// that interacts most. One of `favoured` is among them if it has any freedom; the first of these count most.
/// The problem has at least two decisions.
[[nodiscard]] Axes tellingAxes(const Problem& problem, const Solution& held, WorkMeter& meter,
                               std::span<const Element> favoured = {});

/// Such as "12 as light".
[[nodiscard]] std::string axisName(const Ground& ground, Element element);

}  // namespace subhull
