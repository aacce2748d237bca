#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <subhull/options.h>
#include <subhull/problem.h>
#include <subhull/result.h>

namespace subhull {

struct LoadedProblem {
    Problem problem;
    Options options{};
    /// What was assumed while reading, for the user to check.
    std::vector<std::string> warnings{};
};

/// Reads a problem file and the data that it names. Throws InputError.
[[nodiscard]] LoadedProblem loadProblem(const std::filesystem::path& file);

/// The one-line object that `subhull-cli solve --json` prints.
[[nodiscard]] std::string toJson(const Result& result);

}  // namespace subhull
