#pragma once

#include <span>

#include <subhull/problem.h>

namespace subhull {

/// The plan of an earlier problem, changed as little as this one's constraints need, to serve as Options::start.
///
/// Choices that the problem no longer has go, and required ones come. Then each broken constraint sheds the choices
/// that mattered least, by the size of their `contributions`, or takes on others. It evaluates no objective, so it is
/// quick. Unset if nothing of the plan is left, or it still breaks a constraint.
[[nodiscard]] std::optional<Solution> carriedPlan(const Problem& problem, const Solution& plan,
                                                  std::span<const double> contributions);

}  // namespace subhull
