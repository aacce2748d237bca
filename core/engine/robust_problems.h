#pragma once

#include <subhull/problem.h>

namespace subhull {

/// What the engine solves for `problem`. That is the problem itself unless it is robust: then the outer problem (28),
/// or the inner problem (29) if a plan is given. Throws InputError if robustness does not suit it.
[[nodiscard]] Problem withoutRobustness(const Problem& problem);

}  // namespace subhull
