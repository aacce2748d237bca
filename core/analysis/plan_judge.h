#pragma once

#include "core/engine/run.h"

namespace subhull {

/// Values plans that come from outside a solve, by the checks that a solve applies to its own.
class PlanJudge {
public:
    /// Throws InputError if the problem's parts do not agree.
    explicit PlanJudge(const Problem& stated);

    /// With its objective, and without amounts of 0. Unset if it breaks a constraint or names something unknown. Where
    /// only a given plan's worst case is sought, it judges such cases.
    [[nodiscard]] std::optional<RankedSolution> rate(Solution plan);
    /// The best `count` distinct ones of those that rate() accepts, best first.
    [[nodiscard]] std::vector<RankedSolution> best(std::span<const Solution> plans, int count);
    /// Higher is better. It is its own inverse.
    [[nodiscard]] double scoreOf(double objective) const { return run_.objectiveOf(objective); }

private:
    Problem problem_;
    Options options_{.threads = 1};
    ProgressCallback silent_;
    Run run_;
};

}  // namespace subhull
