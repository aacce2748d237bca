#pragma once

#include <random>

#include "core/engine/run.h"

namespace subhull {

/// Finds good solutions quickly and offers them. Nothing here bears on correctness.
class Heuristics {
public:
    /// Stays within `root`.
    Heuristics(Run& run, Box root);

    /// Adds the element of best gain until none helps or fits; what the constraints demand comes first.
    /// Records the value as the run's greedy one, but does not offer it. The result may be infeasible.
    std::vector<Element> greedy();

    /// Greedy, also by gain per cost under a budget, then swaps.
    void start();
    /// Rounds an LP point, then swaps.
    void round(std::span<const double> point);
    /// Offers the best of the sets {x >= t}. Where the LP is the hull, one of them is optimal even if x is fractional.
    void offerLevelSets(std::span<const double> point);
    /// Replaces a few random elements of the incumbent, then swaps.
    void kick();

    [[nodiscard]] Work spent() const { return spent_; }

private:
    class Draft;

    void repair(Draft& draft);
    /// By gain, divided by `costs` unless they are empty.
    void extend(Draft& draft, std::span<const double> costs);
    /// Adds, drops and swaps single elements while that helps.
    void improve(Draft& draft);
    [[nodiscard]] bool improveOnce(Draft& draft);
    [[nodiscard]] std::vector<double> budgetCosts() const;

    Run& run_;
    Box root_;
    std::vector<Element> open_;
    std::unique_ptr<GainOracle> oracle_;
    std::mt19937 random_{1};  // NOLINT(*-random-generator-seed): solves must be repeatable
    Work spent_ = 0;
};

}  // namespace subhull
