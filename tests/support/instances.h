#pragma once

// Seeded random problems.

#include <subhull/problem.h>

#include "core/functions/function.h"
#include "tests/support/random.h"

namespace subhull::test {

/// Readings with few distinct values, equal rows, constant columns and duplicate sensors.
std::vector<TypeReadings> randomReadings(Random& random, int sites, int types, int rows, int labels);

/// Small enough to enumerate.
Objective smallEntropy(Random& random);

/// k-submodular for one to three types, but neither monotone nor defined on pairs.
Objective smallTypedCut(Random& random);

/// offset + factor * objective, through the plain value oracle.
Objective scaled(const Objective& objective, double factor, double offset = 0);

/// Up to four constraints of any kind; together they may be infeasible.
std::vector<Constraint> randomConstraints(Random& random, const Objective& objective);

/// Sensor placement with `perType` sensors a type. With 30 sites and 5 a type, no method proves it within minutes.
Problem placement(int sites, int perType);

}  // namespace subhull::test
