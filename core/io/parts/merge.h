#pragma once

#include "core/io/parts/part_file.h"

namespace subhull {

/// The problem that was split, and its result.
struct Merged {
    ProblemFile file;
    Problem problem;
    Outcome outcome;
};

/// Joins the results of the parts in a folder. It values every solution again, and says "optimal" or "infeasible" only
/// if each part is as it was written and has a finished result for the present data. For any other part it falls back
/// on a bound for the whole. `adjust` may change the gaps. Throws InputError if the folder holds no part.
[[nodiscard]] Merged mergeParts(const std::filesystem::path& folder, const std::function<void(Options&)>& adjust,
                                BuildContext& context);

}  // namespace subhull
