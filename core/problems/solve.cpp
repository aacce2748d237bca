#include <algorithm>
#include <utility>

#include <subhull/solve.h>

#include "core/engine/driver.h"
#include "core/engine/goals.h"
#include "core/model/limits.h"
#include "core/model/option_table.h"
#include "core/model/text.h"
#include "core/problems/amounts/binary_amounts.h"
#include "core/problems/custom/value_table.h"
#include "core/problems/evidence/evidence.h"
#include "core/problems/registry.h"
#include "core/problems/restated.h"
#include "core/problems/solvability.h"

namespace subhull {
namespace {

bool hasFormulation(const Problem& problem) {
    return familyOf(problem).hasFormulation(problem.objective.function(), problem.sense == Sense::Maximize);
}

void checkGoals(const Problem& problem) {
    for (std::size_t index = 0; index < problem.goals.size(); ++index) {
        for (const GoalLevel& level : goalLevels(problem.goals[index])) {
            if (setFamilyOf(*level.function).hasFormulation(*level.function, level.maximizing())) continue;
            throw InputError(
                {.setting = "goals[" + std::to_string(index) + "]",
                 .cause = "no inequalities are known that hold this objective on that side of a bound",
                 .remedy = "Bound it from the other side, or use the exhaustive method if the problem is small."});
        }
    }
}

/// Where no inequalities are known, a problem this small is enumerated instead.
bool enumeratesInstead(const Problem& problem) {
    const Function& function = problem.objective.function();
    return !hasFormulation(problem) && function.promises().curvature != Curvature::Neither &&
           ValueTable::sizeFor(function.ground(), limits::tableValues);
}

void checkAmountMethod(const Problem& problem, const Options& options) {
    if (options.method == Method::Textbook || options.tree == Tree::Cbc) {
        throw InputError({.setting = "options",
                          .cause = "the textbook method and CBC's tree are for choosing items, and this problem has "
                                   "amounts other than 0 and 1",
                          .remedy = "Use the default method and tree."});
    }
    if (options.solutions > 1 && !std::ranges::all_of(problem.variables, &Variable::integer)) {
        throw InputError({.setting = "options.solutions",
                          .cause = "continuous amounts have no second best solution, since they can come as close to "
                                   "the best as one likes",
                          .remedy = "Ask for one solution, or make the amounts integer."});
    }
    if (options.method == Method::Exhaustive && !std::ranges::all_of(problem.variables, &Variable::integer)) {
        throw InputError({.setting = "options",
                          .cause = "continuous amounts cannot be enumerated",
                          .remedy = "Use the default method."});
    }
}

void checkStart(const Objective& objective, bool hasAmounts, const Solution& start) {
    const std::string setting = "options.start";
    static_cast<void>(objective.function().ground().elements(start, setting));
    for (const Choice& choice : start) {
        if (hasAmounts || choice.amount == 1) continue;
        throw InputError({.setting = setting,
                          .cause = inQuotes(choice.item) + " has the amount " + formatNumber(choice.amount) +
                                   ", but items are only chosen or not",
                          .remedy = "Give each chosen item 1, and leave the others out."});
    }
}

void checkInequalities(const Problem& problem) {
    for (const InequalityFamily& family : problem.inequalities) {
        if (!family.name.empty() && family.separate) continue;
        throw InputError({.setting = "inequalities",
                          .cause = "a family has no name, or nothing to call",
                          .remedy = "Set both its name and its separate function."});
    }
}

/// Solves `problem`, whose items stand for the binary `variables`, and speaks of amounts throughout.
Result solveAsItems(const Problem& problem, const std::vector<Variable>& variables, Options options, Tuning tuning,
                    const ProgressCallback& onProgress, std::stop_token stop) {
    if (tuning.audit) tuning.audit = chosenIn(*tuning.audit);
    for (Solution& known : tuning.known) known = chosenIn(std::move(known));
    if (options.start) options.start = chosenIn(*options.start);
    const bool outOfBounds =
        options.start && std::ranges::any_of(*options.start, [](const Choice& choice) { return choice.amount != 1; });
    if (outOfBounds) options.start.reset();
    Result result = solveWith(familyOf(problem), problem, options, tuning, restoringAmounts(onProgress, variables),
                              std::move(stop));
    if (outOfBounds) result.notes.emplace_back("The start solution breaks a constraint, so it was not used.");
    restoreAmounts(result, variables);
    return result;
}

}  // namespace

void checkSolvable(const Problem& stated, const Options& options) {
    checkOptions(options);
    const Problem problem = restated(stated);
    static_cast<void>(FeasibleSet(problem.objective.function().ground(), stated.constraints, problem.variables));
    if (!problem.variables.empty()) checkAmountMethod(problem, options);
    if (options.start) checkStart(problem.objective, !stated.variables.empty(), *options.start);
    checkInequalities(problem);
    if (options.method != Method::Exhaustive) checkGoals(problem);
    const Function& function = problem.objective.function();
    if (options.method == Method::Exhaustive || hasFormulation(problem) || enumeratesInstead(problem)) return;
    const bool neither = function.promises().curvature == Curvature::Neither;
    throw InputError(
        {.setting = "sense",
         .cause =
             neither
                 ? "this objective is neither submodular nor supermodular, and its bounds hold only for the other sense"
                 : "no inequalities are known for minimizing a function of three or more types that is not defined on "
                   "pairs",
         .remedy = "Change the sense, or use the exhaustive method if the problem is small."});
}

Result solve(const Problem& stated, const Options& options, const Tuning& tuning, const ProgressCallback& onProgress,
             std::stop_token stop) {
    checkSolvable(stated, options);
    const Problem problem = restated(stated);
    Options effective = options;
    if (enumeratesInstead(problem)) effective.method = Method::Exhaustive;
    const bool judgesAPlan = stated.robust && stated.robust->plan;
    if (judgesAPlan && options.solutions) effective.solutions = 1;
    if (judgesAPlan) effective.start.reset();
    Tuning parts = tuning;
    // A search would do the work that the inequalities are meant to show.
    if (options.method == Method::Cuts || !problem.inequalities.empty()) parts.subtreeSearch = false;
    Result result = areBinary(stated.variables)
                        ? solveAsItems(problem, stated.variables, effective, parts, onProgress, std::move(stop))
                        : solveWith(familyOf(problem), problem, effective, parts, onProgress, std::move(stop));
    const auto statedItems =
        stated.variables.empty() ? std::ssize(stated.objective.items()) : std::ssize(stated.variables);
    if (const auto lacked = std::ssize(problem.objective.items()) - statedItems; lacked > 0 && !stated.goals.empty()) {
        result.notes.push_back("The objective lacks " + counted(lacked, "item") +
                               " of the value constraints, such as " + inQuotes(problem.objective.items().back()) +
                               "; those cannot be chosen.");
    }
    if (judgesAPlan && result.solution) {
        result.worstCase = std::exchange(result.solution, stated.robust->plan);
        if (result.solutions) result.solutions->front().solution = *result.solution;
    }
    addEvidence(stated, result);
    return result;
}

}  // namespace subhull
