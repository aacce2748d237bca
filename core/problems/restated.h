#pragma once

#include "core/engine/function.h"

namespace subhull {

/// What the engine solves for `problem`: it is not robust, its objective and goals share one ground, which is the
/// variables if it has any, and the constraints that they imply follow the stated ones. Variables that are all 0 or 1
/// become items. `reasons`, if given, receives one for each of those. Throws InputError if the problem's parts do not
/// agree.
[[nodiscard]] Problem restated(const Problem& problem, std::vector<std::string>* reasons = nullptr);

}  // namespace subhull
