#include "core/problems/priced/goal_screen.h"

#include <numeric>

namespace subhull {

bool GoalScreen::appliesTo(const Run& run) {
    return std::ranges::all_of(run.goals(), [](const GoalLevel& goal) {
        return goal.maximizing() && goal.function->promises().curvature == Curvature::Submodular;
    });
}

GoalScreen::GoalScreen(Run& run) {
    for (const GoalLevel& goal : run.goals())
        levels_.push_back(
            {goal.function->makeOracle(run.meter()), goal.least - GainProfile(*goal.function, run.meter()).error});
}

bool GoalScreen::rulesOut(std::span<const Element> chosen, std::span<const Element> open, int room) {
    return std::ranges::any_of(levels_, [&](const Level& level) {
        const Pushed pushed(*level.oracle, chosen);
        std::vector<double> gains;
        for (const Element element : open) gains.push_back(std::max(0.0, level.oracle->gain(element)));
        std::ranges::sort(gains, std::greater());
        return std::accumulate(gains.begin(), gains.begin() + room, level.oracle->value()) < level.least;
    });
}

}  // namespace subhull
