#pragma once

#include "core/problems/saturation/saturation_model.h"

namespace subhull {

/// A Newton step costs the cube of the amounts that it moves. It moves at least so many, if that many are open.
inline constexpr int leastNewtonBlock = 128;

/// `box`, with the amounts that the next step should leave alone fixed at `centre`. Those between their bounds stay
/// open, and of the others the ones that `reduced` draws inwards most. `tangent` is around `centre`, and `reduced` its
/// slopes less the rows' prices.
[[nodiscard]] Box newtonBlockOf(Box box, std::span<const double> centre, const SaturationModel::Local& tangent,
                                const Eigen::VectorXd& reduced);

}  // namespace subhull
