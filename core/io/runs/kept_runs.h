#pragma once

#include <span>
#include <vector>

#include "core/io/problem/problem_file.h"
#include "core/io/results/run_file.h"

namespace subhull {

// The runs that the window saves with a problem, under the key "runs" of its file.

/// A run with the problem as it stood then.
struct KeptRun {
    ProblemFile file;
    SavedRun run;
};

/// Those of the problem file at `path`, oldest first, and then the one of a run file. One that is damaged is left out
/// with a warning, so that the problem still opens; the only run of a run file is refused with an InputError.
[[nodiscard]] std::vector<KeptRun> readKeptRuns(const JsonNode& root, const std::filesystem::path& path,
                                                Warnings& warnings);

/// As saveProblemFile(). Each run takes one line at the end, so that the problem stays easy to read and edit.
[[nodiscard]] ProblemFile saveWithRuns(ProblemFile file, std::span<const KeptRun> runs,
                                       const std::filesystem::path& path);

}  // namespace subhull
