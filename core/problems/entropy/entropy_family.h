#pragma once

#include "core/engine/family.h"

namespace subhull {

/// Joint entropy: pair cuts for its maximum, and a tree that uses them without an LP.
[[nodiscard]] const Family& entropyFamily();

}  // namespace subhull
