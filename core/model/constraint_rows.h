#pragma once

#include <span>
#include <vector>

#include <subhull/problem.h>

#include "core/model/ground.h"
#include "core/model/row.h"

namespace subhull {

/// How far a total may pass its bound, when the row's largest coefficient is 1 or more; less in proportion below that.
inline constexpr double feasibilityTolerance = 1e-6;

/// The constraints as rows over the elements, then "one type per item". See FeasibleSet.
[[nodiscard]] std::vector<Row> constraintRows(const Ground& ground, std::span<const Constraint> constraints,
                                              std::span<const Variable> variables);

}  // namespace subhull
