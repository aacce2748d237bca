#include "core/problems/amounts/binary_amounts.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace subhull {

bool areBinary(const std::vector<Variable>& variables) {
    return !variables.empty() && std::ranges::all_of(variables, [](const Variable& variable) {
        return variable.integer && variable.lower > -1 && variable.upper < 2 &&
               std::ceil(variable.lower) <= variable.upper;
    });
}

std::vector<ImpliedConstraint> fixingsOf(const std::vector<Variable>& variables) {
    std::vector<ImpliedConstraint> fixings;
    for (const Variable& variable : variables) {
        if (variable.lower > 0) fixings.push_back({Require{{variable.name}}, "as its lower bound says"});
        if (variable.upper < 1) fixings.push_back({Forbid{{variable.name}}, "as its upper bound says"});
    }
    return fixings;
}

Solution chosenIn(Solution amounts) {
    std::erase_if(amounts, [](const Choice& choice) { return choice.amount == 0; });
    return amounts;
}

Solution amountsOf(const Solution& chosen, const std::vector<Variable>& variables) {
    std::unordered_set<std::string_view> names;
    for (const Choice& choice : chosen) names.insert(choice.item);
    Solution amounts;
    for (const Variable& variable : variables)
        amounts.push_back({.item = variable.name, .amount = names.contains(variable.name) ? 1.0 : 0.0});
    return amounts;
}

void restoreAmounts(Result& result, const std::vector<Variable>& variables) {
    result.approach = Approach::Sets;
    if (result.solution) result.solution = amountsOf(*result.solution, variables);
    if (result.greedySolution) result.greedySolution = amountsOf(*result.greedySolution, variables);
    if (!result.solutions) return;
    for (RankedSolution& ranked : *result.solutions) ranked.solution = amountsOf(ranked.solution, variables);
}

ProgressCallback restoringAmounts(const ProgressCallback& onProgress, const std::vector<Variable>& variables) {
    if (!onProgress) return {};
    using Shared = std::shared_ptr<const Solution>;
    return [&, chosen = Shared(), amounts = Shared()](Progress progress) mutable {
        if (std::exchange(chosen, progress.solution) != progress.solution)
            amounts = std::make_shared<const Solution>(amountsOf(*chosen, variables));
        progress.solution = amounts;
        if (progress.iteration) progress.iteration->proposal = amountsOf(progress.iteration->proposal, variables);
        onProgress(progress);
    };
}

}  // namespace subhull
