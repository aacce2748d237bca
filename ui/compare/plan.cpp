#include "ui/compare/plan.h"

#include <algorithm>

#include "core/io/runs/run_names.h"
#include "core/model/text.h"
#include "ui/common/text.h"

namespace subhull::ui {
namespace {

std::optional<Plan> greedyPlan(const Plan& best, const Result& result) {
    if (!result.greedySolution || !result.greedy) return std::nullopt;
    return Plan{best.name + ": greedy", best.file, std::make_shared<const Solution>(*result.greedySolution),
                *result.greedy};
}

}  // namespace

std::vector<Plan> plansOf(std::span<const std::shared_ptr<RunRecord>> runs) {
    std::vector<const ProblemFile*> files;
    for (const std::shared_ptr<RunRecord>& run : runs) files.push_back(&run->file);
    const std::vector<std::string> names = namesByDifference(files);
    std::vector<Plan> plans;
    for (std::size_t i = runs.size(); i-- > 0;) {
        const RunRecord& run = *runs[i];
        if (!run.latest.solution || !run.latest.objective || run.isStale) continue;
        const Plan best{QString("Run %1").arg(run.number) + (runs.size() > 1 ? qt(" (" + names[i] + ")") : QString()),
                        std::make_shared<const ProblemFile>(run.file), run.latest.solution, *run.latest.objective,
                        run.number};
        plans.push_back(best);
        if (!run.result || run.judgesAPlan()) continue;
        if (std::optional<Plan> greedy = greedyPlan(best, *run.result)) plans.push_back(std::move(*greedy));
        for (std::size_t rank = 1; run.result->solutions && rank < run.result->solutions->size(); ++rank) {
            const auto& [value, solution] = (*run.result->solutions)[rank];
            plans.push_back({best.name + QString(": solution %1").arg(rank + 1), best.file,
                             std::make_shared<const Solution>(solution), value});
        }
    }
    return plans;
}

std::vector<Plan> plansOf(const ProblemFile& file, const SweepParameter& parameter,
                          std::span<const SweepPoint> points) {
    std::vector<Plan> plans;
    std::vector<Plan> greedyPlans;
    for (int row = 0; row < std::ssize(points); ++row) {
        const auto& [value, outcome] = points[row];
        if (!outcome.solution || !outcome.objective) continue;
        auto changed = std::make_shared<ProblemFile>(file);
        parameter.set(*changed, value);
        plans.push_back({capitalized(parameter.label + " = " + formatNumber(value)), std::move(changed),
                         std::make_shared<const Solution>(*outcome.solution), *outcome.objective, row});
        if (std::optional<Plan> greedy = greedyPlan(plans.back(), outcome)) greedyPlans.push_back(std::move(*greedy));
    }
    std::ranges::move(greedyPlans, std::back_inserter(plans));
    return plans;
}

}  // namespace subhull::ui
