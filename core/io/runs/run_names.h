#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/io/problem/problem_file.h"

namespace subhull {

/// As the window offers it: "Fastest", "Cuts", "Textbook", or cut families such as "LEPI + LSI".
[[nodiscard]] std::string methodName(const Options& options);

/// A short name for each problem, made of what sets it apart from the others, such as "ALI" or "radius 90, at most 5".
/// Problems that are alike get the same name; if all are, it is their method's.
[[nodiscard]] std::vector<std::string> namesByDifference(std::span<const ProblemFile* const> files);

}  // namespace subhull
