#pragma once

#include <functional>
#include <stop_token>

#include <subhull/options.h>
#include <subhull/problem.h>
#include <subhull/result.h>

namespace subhull {

/// Called on the thread that called solve(): at every better solution, after every round of cuts at the root, about
/// fifty times a second, and once at the end.
using ProgressCallback = std::function<void(const Progress&)>;

/// Solves `problem` exactly, or until a limit or `stop` ends it with the best solution and a valid bound.
/// On one thread, and without a time or memory limit or a stop, the same input gives the same result. On more, the
/// counts may differ, and so may the solution among those within the gap. Solves may run side by side.
/// Throws InputError for a bad constraint or option; an exception from `onProgress` passes through.
[[nodiscard]] Result solve(const Problem& problem, const Options& options = {}, const ProgressCallback& onProgress = {},
                           std::stop_token stop = {});

}  // namespace subhull
