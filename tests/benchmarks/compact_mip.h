#pragma once

#include <subhull/result.h>

namespace subhull::bench {

/// The baseline for facility location under a count limit: CBC's own driver, with its default preprocessing, cuts and
/// heuristics, on the compact model with a variable per site and customer. Call it in a process of its own.
Result solveCompactFacilityModel(const Problem& problem, double timeLimit);

}  // namespace subhull::bench
