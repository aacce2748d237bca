#pragma once

// Seeded random cuts of graphs.

#include <subhull/objectives.h>
#include <subhull/problem.h>

#include "tests/support/random.h"

namespace subhull::test {

/// Joins each pair of the nodes "n1", "n2", ... with the chance `density`, in a random direction.
std::vector<Edge> randomEdges(Random& random, int nodes, double density, const std::function<double()>& weight);

/// A cut, a quadratic or a sum of both, on up to `mostNodes` items, in either sense. Its rows are none, two terminals,
/// two sides that are not empty, equal sides, implications or anything.
Problem smallCutProblem(Random& random, int mostNodes, const std::function<double()>& weight);

}  // namespace subhull::test
