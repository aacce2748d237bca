#pragma once

#include "core/io/problem/problem_file.h"
#include "core/io/results/outcome.h"

namespace subhull {

struct Recording;

/// A solve as it is saved: the key "run" beside its problem, so that the file is a problem file too.
struct SavedRun {
    Outcome outcome;
    std::vector<Standing> trace;
    /// Of the question that it answered; see digestOf().
    std::string digest;
    /// Null in files of the first releases.
    std::shared_ptr<const Recording> recording{};
};

/// Changes with the problem and with the content of its data, but not with the data's place or the options.
/// Empty if a file has changed since it was read.
[[nodiscard]] std::string digestOf(const ProblemFile& file, std::span<const FileStamp> sources);

// These throw InputError.
[[nodiscard]] SavedRun readSavedRun(const JsonNode& run);
[[nodiscard]] Json runJson(const SavedRun& run);
void saveRunFile(const ProblemFile& file, const SavedRun& run, const std::filesystem::path& path);

}  // namespace subhull
