#pragma once

// One catalogue entry per objective, each defined in this folder with its reader.

#include "core/io/catalogue.h"

namespace subhull {

[[nodiscard]] ObjectiveKind entropyKind();

}  // namespace subhull
