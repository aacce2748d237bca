#pragma once

#include "core/engine/recording/recording.h"
#include "core/io/json/json_node.h"

namespace subhull {

/// The key "recording" of a saved run. `recording` has a ground.
[[nodiscard]] Json recordingJson(const Recording& recording);
/// Throws InputError unless every position in it names something, and every list is in the order of time.
[[nodiscard]] Recording readRecording(const JsonNode& node);

}  // namespace subhull
