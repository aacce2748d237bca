#pragma once

#include "core/engine/run.h"

namespace subhull {

/// Rules out boxes that cannot meet a run's goals: a submodular goal gains at most the sum of its best single gains.
/// Whatever it lets through, Run::offer() still checks.
class GoalScreen {
public:
    /// Whether every goal asks for at least some value of a submodular function.
    [[nodiscard]] static bool appliesTo(const Run& run);
    explicit GoalScreen(Run& run);

    /// For the solutions that add at most `room` of `open` to `chosen`.
    [[nodiscard]] bool rulesOut(std::span<const Element> chosen, std::span<const Element> open, int room);

private:
    struct Level {
        std::unique_ptr<GainOracle> oracle;
        /// Less the error of a sum of gains.
        double least;
    };

    std::vector<Level> levels_;
};

}  // namespace subhull
