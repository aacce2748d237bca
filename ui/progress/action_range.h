#pragma once

#include <subhull/result.h>

#include "core/engine/function.h"

namespace subhull::ui {

/// The values between which a run's bound and incumbent do most of their moving. It holds both as they are last, and
/// leaves out a crude start, which would flatten all that follows. Unset if the run has neither.
[[nodiscard]] std::optional<Range> actionRange(std::span<const Standing> trace);

}  // namespace subhull::ui
