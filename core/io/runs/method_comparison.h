#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/io/problem/problem_file.h"
#include "core/io/results/assessment.h"

namespace subhull {

// Several methods on one problem, reported as in Table 1 of the tutorial.

struct MethodChoice {
    /// The problem's own, but for the method, the tree and the cut families, and without a start.
    Options options;
    std::string help;
    /// Whether it is among the few that tell the most about this kind of problem.
    bool suggested = false;
};

/// The methods that can solve the problem, its own among them.
[[nodiscard]] std::vector<MethodChoice> methodsFor(const ProblemFile& file);

struct MethodResult {
    std::string name;
    /// Such as "Optimal".
    std::string state;
    Standing end;
    /// The bound once the root's cuts were added, if the method got there.
    std::optional<double> rootBound{};
};

/// By row: how far the root's bound is from the best value that any row found, as a share of that value.
[[nodiscard]] std::vector<std::optional<double>> rootGaps(std::span<const MethodResult> rows, Sense sense);

/// For people: the numbers are rounded, and the cuts are summed by family.
[[nodiscard]] TextTable comparisonTable(std::span<const MethodResult> rows, Sense sense);

}  // namespace subhull
