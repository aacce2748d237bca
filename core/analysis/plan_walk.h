#pragma once

#include <random>

#include "core/engine/run.h"

namespace subhull {

/// The solutions in a box that also choose one of some elements.
struct PlanRegion {
    Box box;
    /// Sorted. Empty if there is no such demand.
    std::vector<Element> oneOf{};
};

/// A feasible solution.
struct SampledPlan {
    double score = 0;
    /// Sorted. Only one of these two is used.
    std::vector<Element> chosen{};
    std::vector<double> amounts{};

    [[nodiscard]] double valueOf(Element element) const {
        return amounts.empty() ? static_cast<double>(std::ranges::binary_search(chosen, element)) : amounts[element];
    }
    [[nodiscard]] bool liesIn(const PlanRegion& region) const;
};

/// A random walk over the feasible solutions that visits each about in proportion to exp(score / temperature). For
/// items it exchanges one at a time by the heat-bath rule; for amounts it shifts one or two by the rule of Metropolis
/// and others (1953). Nothing rests on its being exact: it only shows where the good solutions lie.
class PlanWalk {
public:
    /// Solutions better than the run's own are offered to it.
    explicit PlanWalk(Run& run);

    /// Walks from `sample`, and sets the temperature at which solutions fall short of `best` by about `shortfall`, or
    /// at which the walk just keeps moving if that is higher.
    void calibrate(SampledPlan& sample, const PlanRegion& region, double best, double shortfall, Work budget);
    /// `sample` lies in `region`, and stays there. Returns whether it moved.
    bool step(SampledPlan& sample, const PlanRegion& region);

private:
    [[nodiscard]] double uniform() { return (static_cast<double>(random_()) + 0.5) / 0x1p32; }
    bool exchangeItem(SampledPlan& sample, const PlanRegion& region);
    bool shiftAmounts(SampledPlan& sample, const PlanRegion& region);

    Run& run_;
    std::unique_ptr<GainOracle> oracle_;
    std::mt19937 random_{1};  // NOLINT(*-random-generator-seed): a split must be repeatable
    double temperature_ = 1;
};

}  // namespace subhull
