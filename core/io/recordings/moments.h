#pragma once

// A solve as it stood at an earlier time.

#include "core/engine/recording/recording.h"

namespace subhull {

/// Where the solve stood at `time`: the last sample by then, with the last incumbent by then. `recording` may be null.
[[nodiscard]] Progress progressAt(std::span<const Standing> trace, const Recording* recording, Seconds time);

/// The times at which a replay has something new to show, ascending. The last is the trace's end.
[[nodiscard]] std::vector<Seconds> replaySteps(std::span<const Standing> trace, const Recording* recording);

/// The nodes that there were at `time`, or shortly before if they were too many to list.
[[nodiscard]] TreeProfile profileAt(const Recording& recording, Seconds time);

/// Its end if that had come by `time`.
[[nodiscard]] inline NodeEnd endAt(const RecordedNode& node, Seconds time) {
    return node.ended <= time ? node.end : NodeEnd::Open;
}

}  // namespace subhull
