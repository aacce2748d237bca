#pragma once

#include <functional>
#include <optional>
#include <span>

#include "subhull/problem.h"
#include "tests/support/random.h"

namespace subhull::test {

// Seeded random problems with amounts, and their truth by brute force.

/// -x1^2 - 13 x1 x2 + 50 x1 + 30 x2, from the tutorial's Figure 5.
Objective figure5();

/// Each bound is a multiple of `grain`, which is 1 or 1/2; with 1, every variable is integer.
std::vector<Variable> smallVariables(Random& random, double grain);

enum class AmountKind { Quadratic, Advertising, SensorEnergy, Own };
/// With a linear term, so that neither sense is trivial.
Objective smallAmountObjective(AmountKind kind, const std::vector<Variable>& variables, Random& random);

/// A linear function less one or two squares of sums.
Objective concaveQuadratic(const std::vector<Variable>& variables, Random& random);

/// A forest in which every arc leads to a later variable.
std::vector<Constraint> randomForest(const std::vector<Variable>& variables, Random& random);

/// Visits every point within the bounds whose continuous amounts are multiples of `grain`.
void forEachGridPoint(const std::vector<Variable>& variables, double grain,
                      const std::function<void(std::span<const double>)>& visit);

/// The best feasible point of that grid; unset if there is none.
std::optional<double> optimumOnGrid(const Problem& problem, double grain);

}  // namespace subhull::test
