#pragma once

#include "core/io/problem/problem_file.h"

namespace subhull {

/// A data file that an example needs but that may not be shipped.
struct NeededFile {
    std::string key;             ///< The objective's parameter that names it.
    std::filesystem::path path;  ///< Below the folder that SUBHULL_DATA names.
};

struct Example {
    ProblemFile problem;
    std::string credit{};
    /// For a "bring the file" example: where to get the data, and the files, the main one first.
    std::string source{};
    std::vector<NeededFile> needs{};
    /// Those of its group, such as "Sensors" and "Where should sensors go?".
    std::string topic{};
    std::string question{};
    /// Its picture's path without "-light.png" or "-dark.png". One that needs a file borrows another example's.
    std::filesystem::path picture{};
};

/// Where the shipped samples are, found from the program's own place.
[[nodiscard]] std::filesystem::path sampleFolder();

/// Those of one question follow each other, and the default example comes first. Throws InputError if the samples are
/// missing or damaged.
[[nodiscard]] std::vector<Example> loadExamples(const std::filesystem::path& folder = sampleFolder());

/// The main data file of a "bring the file" example, if it is under SUBHULL_DATA.
[[nodiscard]] std::optional<std::filesystem::path> findNeededFile(const Example& example);

/// The example's problem, reading `mainFile` and whichever of its other needed files lie beside that.
[[nodiscard]] ProblemFile withNeededFile(const Example& example, const std::filesystem::path& mainFile);

}  // namespace subhull
