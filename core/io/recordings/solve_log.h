#pragma once

#include "core/engine/recording/recording.h"

namespace subhull {

/// One line of a solve's log.
struct LogEntry {
    Seconds time{};
    std::string text{};
    /// What the entry itself knows, which may be newer than the trace's sample.
    std::optional<double> bound{};
    std::optional<std::int64_t> cuts{};
};

/// What happened, in the order of time: each incumbent, root round and pass, the end of the root, and how the search
/// stood whenever its time had grown by half. `recording` may be null. `result` is null while the solve goes on.
[[nodiscard]] std::vector<LogEntry> solveLog(std::span<const Standing> trace, const Recording* recording,
                                             const Result* result);

}  // namespace subhull
