#include "core/analysis/plan_judge.h"

#include <map>

#include <subhull/error.h>

#include "core/problems/restated.h"

namespace subhull {

PlanJudge::PlanJudge(const Problem& stated) : problem_(restated(stated)), run_(problem_, options_, silent_, {}) {}

std::optional<RankedSolution> PlanJudge::rate(Solution plan) {
    std::erase_if(plan, [](const Choice& choice) { return choice.amount == 0; });
    const Ground& ground = run_.function().ground();
    const bool hasAmounts = run_.feasible().hasAmounts();
    if (!hasAmounts && std::ranges::any_of(plan, [](const Choice& choice) { return choice.amount != 1; })) return {};
    try {
        const std::optional<double> score =
            hasAmounts ? run_.offerPoint(ground.amounts(plan)) : run_.offer(ground.elements(plan));
        return score ? std::optional(RankedSolution{run_.objectiveOf(*score), std::move(plan)}) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::vector<RankedSolution> PlanJudge::best(std::span<const Solution> plans, int count) {
    using Key = std::map<std::string, std::pair<std::string, double>>;
    std::set<Key> seen;
    std::vector<RankedSolution> ranked;
    for (const Solution& plan : plans) {
        Key key;
        for (const Choice& choice : plan) {
            if (choice.amount != 0) key[choice.item] = {choice.type, choice.amount};
        }
        if (!seen.insert(std::move(key)).second) continue;
        if (std::optional<RankedSolution> rated = rate(plan)) ranked.push_back(std::move(*rated));
    }
    std::ranges::stable_sort(ranked, std::greater(),
                             [&](const RankedSolution& each) { return scoreOf(each.objective); });
    if (std::ssize(ranked) > count) ranked.resize(count);
    return ranked;
}

}  // namespace subhull
