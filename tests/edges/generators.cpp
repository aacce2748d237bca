#include "tests/edges/generators.h"

#include <array>
#include <cmath>

#include "core/problems/amounts/amount_function.h"
#include "tests/edges/exact.h"
#include "tests/support/amounts.h"
#include "tests/support/graphs.h"
#include "tests/support/instances.h"

namespace subhull::test {
namespace {

/// With `places` decimals.
double decimal(Random& random, double least, double most, int places) {
    const double scale = std::pow(10, places);
    return std::round(random.real(least, most) * scale) / scale;
}

double nudged(Random& random, double number) {
    for (int ulps = random.between(1, 3); ulps > 0; --ulps)
        number = std::nextafter(number, random.chance(0.5) ? 0 : 2 * number);
    return number;
}

Sense anySense(Random& random) {
    return random.chance(0.5) ? Sense::Maximize : Sense::Minimize;
}

/// A row that `point` meets with equality, in decimals.
Linear tightRow(Random& random, const std::vector<std::string>& items, const std::vector<double>& point,
                const std::function<double()>& coefficient) {
    Linear row;
    mpq_class total = 0;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (random.chance(0.15)) continue;
        row.terms.push_back({items[i], {}, coefficient()});
        total += asWritten(row.terms.back().coefficient) * asWritten(point[i]);
    }
    (random.chance(0.15)  ? row.bounds.exactly
     : random.chance(0.5) ? row.bounds.atMost
                          : row.bounds.atLeast) = nearestDouble(total);
    return row;
}

// Chosen items.

Objective anyObjective(Random& random) {
    if (random.chance(0.12)) return smallEntropy(random);
    if (random.chance(0.88)) return smallObjective(random.pick(objectiveKinds()), random);
    std::vector<double> values(random.between(2, 9));
    const int places = random.between(0, 2);
    for (double& value : values) value = decimal(random, -1, 4, places);
    return linear(numbered("i", static_cast<int>(values.size())), values);
}

Problem withTightRows(Random& random, Problem problem, const std::function<double()>& coefficient) {
    std::vector<double> point(problem.objective.items().size());
    for (double& chosen : point) chosen = random.between(0, 1);
    for (int rows = random.between(1, 3); rows > 0; --rows)
        problem.add(tightRow(random, problem.objective.items(), point, coefficient));
    return problem;
}

Problem unconstrained(Random& random, const Objective& objective) {
    Problem problem = randomProblem(objective, random);
    if (random.chance(0.8)) problem.constraints.clear();
    return problem;
}

Problem setsWithDecimalRows(Random& random) {
    const int places = random.pick(std::array{1, 1, 2, 6, 15});
    const double least = random.chance(0.3) ? -1 : 0.1;
    const Objective objective = withCosts(anyObjective(random), random);
    return withTightRows(random, unconstrained(random, objective), [&] { return decimal(random, least, 1.5, places); });
}

Problem setsWithMixedRows(Random& random) {
    const double huge = random.pick(std::array{1e6, 1e8, 1e10, 1e13});
    const int places = random.pick(std::array{0, 0, 1, 15});
    const double negative = random.pick(std::array{0.0, 0.3});
    const Objective objective = anyObjective(random);
    return withTightRows(random, unconstrained(random, objective), [&] {
        const double large = random.chance(0.5) ? huge : 0;
        const double small = decimal(random, 1, 20, places);
        return (random.chance(negative) ? -1 : 1) * nearestDouble(asWritten(large) + asWritten(small));
    });
}

Problem setsWithMixedValues(Random& random) {
    const Objective objective(submodularForm(anyObjective(random).sharedFunction()));
    const double weight = random.pick(std::array{1e-6, 1.0, 1.0, 1e3, 1e7});
    std::vector<double> costs(objective.items().size());
    for (double& cost : costs) {
        const double size = random.pick(std::array{0.0, 1e-7, 1.0, 1.0, 1e6, 1e10});
        // With types, a cost is allowed only where the function is defined on pairs.
        cost = size * random.between(objective.function().promises().onPairs ? -2 : 0, 2);
    }
    return randomProblem(sum({{weight, objective}, {1, linear(objective.items(), costs)}}), random);
}

/// The same problem, less its optimum.
Problem shiftedToZero(Problem problem, double weight) {
    problem.objective = sum({{weight, problem.objective}});
    if (const std::optional<RankedSolution> best = bestExactly(problem); best && std::abs(best->objective) < 1e15) {
        const std::vector<std::string>& items = problem.objective.items();
        problem.objective =
            sum({{1, problem.objective}, {1, linear(items, std::vector<double>(items.size()), -best->objective)}});
    }
    return problem;
}

Problem setsWithZeroOptimum(Random& random) {
    const Objective objective = anyObjective(random);
    const double weight = random.pick(std::array{1.0, 1e3, 1e7, 1e11});
    return shiftedToZero(randomProblem(objective, random), weight);
}

/// Edges that stand for "never cut" beside light ones, and weights that tie or nearly so.
Problem cutsWithMixedWeights(Random& random) {
    const double heavy = random.pick(std::array{1.0, 1e-7, 1e6, 1e10, 1e13});
    const bool nearTies = random.chance(0.3);
    return smallCutProblem(random, 9, [&] {
        const double weight = (random.chance(0.25) ? heavy : 1) * (nearTies ? 0.7 : decimal(random, 0.1, 2, 1));
        return nearTies && random.chance(0.5) ? nudged(random, weight) : weight;
    });
}

// Amounts.

std::vector<std::string> namesOf(const std::vector<Variable>& variables) {
    return numbered("x", static_cast<int>(variables.size()));
}

Objective decimalQuadratic(Random& random, const std::vector<Variable>& variables, double reach) {
    const std::vector<std::string> names = namesOf(variables);
    std::vector<double> slopes(names.size());
    std::vector<Product> products;
    for (int count = random.between(1, 2 * static_cast<int>(names.size())); count > 0; --count) {
        const int first = random.between(0, static_cast<int>(names.size()) - 1);
        const int second = random.between(0, static_cast<int>(names.size()) - 1);
        products.push_back({names[first], names[second], -decimal(random, 0.1, 3, 1)});
        // Slopes that nearly offset the products make every corner a candidate.
        for (const int each : {first, second}) slopes[each] -= products.back().coefficient * reach / 2;
    }
    for (double& slope : slopes) slope = decimal(random, slope - 2, slope + 2, 2);
    return quadratic(names, slopes, products);
}

Objective anyAmountObjective(Random& random, const std::vector<Variable>& variables, double reach) {
    const bool fromZero = std::ranges::all_of(variables, [](const Variable& variable) { return variable.lower >= 0; });
    if (!fromZero || random.chance(0.65)) return decimalQuadratic(random, variables, reach);
    return smallAmountObjective(
        random.pick(std::array{AmountKind::Advertising, AmountKind::SensorEnergy, AmountKind::Own}), variables, random);
}

Problem over(Sense sense, const Objective& objective, const std::vector<Variable>& variables,
             std::vector<Constraint> constraints) {
    return {sense, overVariables(objective, variables), std::move(constraints), std::nullopt, variables};
}

/// Bounds that are equal as written, an ulp apart or nearly so, some as rows, under orders.
Problem nearlyEqualBounds(Random& random) {
    const double cap = random.pick(std::array{1.2, 0.7, 3.3, 3.0, 1.0, 2.0, 10.0 / 3, 0.1});
    const Sense sense = random.chance(0.85) ? Sense::Minimize : Sense::Maximize;
    std::vector<Variable> variables;
    std::vector<Constraint> constraints;
    for (const std::string& name : numbered("x", random.between(2, sense == Sense::Minimize ? 5 : 3))) {
        Variable& variable = variables.emplace_back(Variable{name, cap, random.chance(0.2)});
        if (random.chance(0.08)) variable.lower = -random.between(1, 2);
        const double way = random.real();
        if (way < 0.4) {
            const double factor = random.pick(std::array{3.0, 7.0, 9.0, 0.3, 1.1});
            constraints.emplace_back(
                Linear{{{name, {}, factor}}, {.atMost = nearestDouble(asWritten(factor) * asWritten(cap))}});
            variable.upper = 10;
        } else if (way < 0.6) {
            variable.upper = nudged(random, cap);
        } else if (way < 0.75) {
            const double share = std::pow(10, -random.between(3, 14));
            variable.upper = cap * (random.chance(0.5) ? 1 + share : 1 - share);
        } else if (variable.integer) {
            variable.upper = std::ceil(cap);
        }
    }
    for (Constraint& order : randomForest(variables, random)) constraints.push_back(std::move(order));
    return over(sense, anyAmountObjective(random, variables, cap), variables, std::move(constraints));
}

Objective decimalLinear(Random& random, const std::vector<Variable>& variables, double least) {
    std::vector<double> slopes(variables.size());
    for (double& slope : slopes) slope = random.chance(0.2) ? 0 : decimal(random, least, 9, 1);
    return linear(namesOf(variables), slopes);
}

/// Rows that a corner of the small amounts meets exactly, beside an integer whose bound may be huge.
Problem amountsWithTightRows(Random& random) {
    std::vector<Variable> variables;
    std::vector<double> point;
    for (const std::string& name : numbered("x", random.between(2, 4))) {
        const bool integer = variables.empty() || random.chance(0.25);
        const double upper = integer ? random.between(1, 4) : decimal(random, 0.1, 1.5, 1);
        point.push_back(integer ? random.between(0, static_cast<int>(upper)) : random.chance(0.8) ? upper : 0);
        variables.push_back({name, upper, integer});
    }
    const bool huge = random.chance(0.5);
    if (huge) variables.front().upper = random.pick(std::array{1e7, 1e9, 1e12, 1e15});
    std::vector<Constraint> constraints;
    const bool plain = random.chance(0.5);
    for (int rows = random.between(1, 2); rows > 0; --rows)
        constraints.emplace_back(
            tightRow(random, namesOf(variables), point, [&] { return plain ? 1 : decimal(random, -1, 3, 1); }));
    const Objective objective =
        huge || random.chance(0.5) ? decimalLinear(random, variables, -3) : anyAmountObjective(random, variables, 1);
    return over(anySense(random), objective, variables, std::move(constraints));
}

/// Upper bounds that stand for "no bound": a demand to meet at the least cost, or a budget to spend.
Problem hugeIdleBounds(Random& random) {
    std::vector<Variable> variables;
    const double integers = random.pick(std::array{0.0, 0.5, 1.0});
    for (const std::string& name : numbered("x", random.between(2, 4)))
        variables.push_back(
            {name, random.pick(std::array{1e6, 1e9, 1e9, 1e12, 1e15, 5.0, 300.0}), random.chance(integers)});
    const bool demand = random.chance(0.6);
    std::vector<Constraint> constraints =
        random.chance(0.3) ? randomForest(variables, random) : std::vector<Constraint>();
    for (int rows = random.between(1, 2); rows > 0; --rows) {
        Linear row;
        const double size = random.pick(std::array{1.0, 1.0, 1000.0});
        for (const Variable& variable : variables)
            row.terms.push_back({variable.name, {}, size * decimal(random, 0.5, 3, 2)});
        (demand ? row.bounds.atLeast : row.bounds.atMost) = decimal(random, 0.1, 9, 2) * (integers > 0 ? size : 1);
        constraints.emplace_back(std::move(row));
    }
    if (!demand)
        return over(Sense::Maximize, anyAmountObjective(random, variables, 3), variables, std::move(constraints));
    if (random.chance(0.7))
        return over(Sense::Minimize, decimalLinear(random, variables, 0.5), variables, std::move(constraints));
    std::vector<Product> squares;
    squares.reserve(variables.size());
    for (const Variable& variable : variables)
        squares.push_back({variable.name, variable.name, -decimal(random, 0.5, 3, 1)});
    return over(Sense::Maximize,
                sum({{1, decimalLinear(random, variables, -3)},
                     {1, quadratic(namesOf(variables), std::vector<double>(variables.size()), squares)}}),
                variables, std::move(constraints));
}

/// Narrow ranges far from 0, and ranges of very different sizes.
Problem amountsOfMixedSizes(Random& random) {
    std::vector<Variable> variables;
    for (const std::string& name : numbered("x", random.between(2, 3))) {
        const bool integer = random.chance(0.3);
        const double lower = random.pick(std::array{0.0, 0.0, 1.0, 1e3, -1e3, 1e6});
        const double width = integer ? random.between(1, 4) : random.pick(std::array{1e-9, 1e-4, 0.3, 1.0, 1e3});
        variables.push_back({name, lower + width, integer, lower});
    }
    const Objective objective = decimalQuadratic(random, variables, 1);
    const Sense sense = anySense(random);
    return over(sense, objective, variables,
                random.chance(0.4) ? randomForest(variables, random) : std::vector<Constraint>());
}

/// Whole units of channels that are certain, nearly so, all but useless or the same, under rows that are just met.
Problem advertisingOfMixedChances(Random& random) {
    std::vector<Variable> variables;
    std::vector<double> point;
    const int most = random.between(1, 3);
    for (const std::string& name : numbered("x", random.between(2, 5))) {
        const int upper = random.between(1, most);
        variables.push_back({name, static_cast<double>(upper), true});
        point.push_back(random.between(0, upper));
    }
    std::vector chances(variables.size(), std::vector<double>(random.between(1, 12)));
    for (std::vector<double>& row : chances) {
        for (double& chance : row)
            chance = random.pick(std::array{0.0, 0.0, 1.0, 1 - 1e-15, 1e-12, 1e-6, 0.5, random.real()});
    }
    if (random.chance(0.3)) chances.front() = chances.back();
    const double weight = random.pick(std::array{1.0, 5.0, 1e9});
    Objective objective = advertising(namesOf(variables), chances);
    if (random.chance(0.5)) objective = sum({{weight, objective}, {1, decimalLinear(random, variables, -9)}});
    const Linear row = tightRow(random, namesOf(variables), point, [&] { return decimal(random, -0.5, 3, 1); });
    return over(random.chance(0.85) ? Sense::Maximize : Sense::Minimize, objective, variables, {row});
}

Problem amountsWithZeroOptimum(Random& random) {
    const Problem problem = random.chance(0.5) ? nearlyEqualBounds(random) : amountsWithTightRows(random);
    return shiftedToZero(problem, random.pick(std::array{1.0, 1.0, 1e3, 1e8}));
}

}  // namespace

const std::vector<EdgeGenerator>& edgeGenerators() {
    static const std::vector<EdgeGenerator> all{{"sets, rows tight in decimals", setsWithDecimalRows},
                                                {"sets, rows of mixed sizes", setsWithMixedRows},
                                                {"sets, values of mixed sizes", setsWithMixedValues},
                                                {"sets, optimum 0", setsWithZeroOptimum},
                                                {"cuts, weights of mixed sizes", cutsWithMixedWeights},
                                                {"amounts, nearly equal bounds", nearlyEqualBounds},
                                                {"amounts, rows tight in decimals", amountsWithTightRows},
                                                {"amounts, huge idle bounds", hugeIdleBounds},
                                                {"amounts, ranges of mixed sizes", amountsOfMixedSizes},
                                                {"advertising, chances of mixed sizes", advertisingOfMixedChances},
                                                {"amounts, optimum 0", amountsWithZeroOptimum}};
    return all;
}

}  // namespace subhull::test
