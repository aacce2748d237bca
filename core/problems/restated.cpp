#include "core/problems/restated.h"

#include <algorithm>

#include <subhull/error.h>
#include <subhull/objectives.h>

#include "core/model/constraint_rows.h"
#include "core/model/text.h"
#include "core/problems/amounts/amount_function.h"
#include "core/problems/amounts/binary_amounts.h"
#include "core/problems/generic/sum.h"
#include "core/problems/robust/robust_problem.h"

namespace subhull {
namespace {

/// Runs `action`, and blames the goal for what it refuses.
template <typename Action>
Objective inGoal(std::size_t index, Action action) {
    try {
        return action();
    } catch (const InputError& error) {
        Fault fault = error.fault();
        fault.setting = "goals[" + std::to_string(index) + "]";
        throw InputError(std::move(fault));
    }
}

/// Widens the objective to the goals' items, of which it forbids those that it lacked, and the goals to its own.
void shareGround(Problem& problem, std::vector<ImpliedConstraint>& implied) {
    if (!problem.variables.empty()) {
        throw InputError(
            {.setting = "goals[0]",
             .cause = "a value constraint is for chosen items, and this problem has amounts other than 0 and 1",
             .remedy = "Leave out the variables, make each whole and at most 1, or use a linear constraint."});
    }
    const std::size_t stated = problem.objective.items().size();
    for (std::size_t index = 0; const Goal& goal : problem.goals) {
        const Objective both = inGoal(index, [&] {
            checkBounds(goal.bounds, {});
            if (problem.objective.types().empty() && !goal.objective.types().empty())
                throw InputError({.cause = "the goal has types and the objective has none",
                                  .remedy = "Add it with Problem::addGoal()."});
            return sum({{1, problem.objective}, {0, goal.objective}});
        });
        if (both.items().size() > problem.objective.items().size()) problem.objective = both;
        std::ranges::move(goal.objective.function().domain(), std::back_inserter(implied));
        ++index;
    }
    const std::vector<std::string>& items = problem.objective.items();
    if (items.size() > stated)
        implied.push_back({Forbid{{items.begin() + static_cast<std::ptrdiff_t>(stated), items.end()}},
                           "since the objective lacks it"});
    const Objective zero(Sum::zero(problem.objective.function().ground()));
    for (Goal& goal : problem.goals) goal.objective = sum({{1, zero}, {1, goal.objective}});
}

}  // namespace

void Problem::addGoal(Objective measure, Bounds bounds) {
    if (objective.types().empty() && !measure.types().empty())
        objective = inGoal(goals.size(), [&] {
            return sum({{1, objective}, {1, Objective(Sum::zero(Ground(objective.items(), measure.types())))}});
        });
    goals.push_back({std::move(measure), bounds});
}

Problem restated(const Problem& problem, std::vector<std::string>* reasons) {
    Problem plain = problem;
    std::vector<ImpliedConstraint> implied;
    if (areBinary(problem.variables) && !problem.robust) {
        plain.objective = overVariables(problem.objective, problem.variables);
        plain.variables.clear();
        implied = fixingsOf(problem.variables);
    }
    if (!problem.goals.empty()) shareGround(plain, implied);
    if (problem.robust) {
        plain = withoutRobustness(plain);
        if (problem.robust->plan) return plain;
    } else if (!plain.variables.empty()) {
        plain.objective = overVariables(problem.objective, problem.variables);
    }
    std::ranges::move(plain.objective.function().domain(), std::back_inserter(implied));
    for (auto& [constraint, reason] : implied) {
        plain.add(std::move(constraint));
        if (reasons != nullptr) reasons->push_back(std::move(reason));
    }
    return plain;
}

}  // namespace subhull
