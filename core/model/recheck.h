#pragma once

#include <subhull/problem.h>

namespace subhull {

/// Whether `solution` meets `constraint`, judged by names. It shares no code with the rows that the engine solves
/// over, so it can catch a mistake in them.
[[nodiscard]] bool satisfies(const Solution& solution, const Constraint& constraint);

}  // namespace subhull
