#pragma once

#include "core/engine/run.h"
#include "core/problems/cut/pair_function.h"

namespace subhull {

/// A set under a run's CutForm and rows, in which moving an item in or out costs only its neighbours and its rows.
/// Rounding adds up until the next moveTo(), so its values only guide heuristics.
class FlipState {
public:
    explicit FlipState(Run& run);

    [[nodiscard]] const Overlaps& overlaps() const { return overlaps_; }
    /// To the set within `box` that is nearest to `point`.
    void moveTo(std::span<const double> point, const Box& box);
    void flip(Element item);

    [[nodiscard]] bool holds(Element item) const { return directions_[item] < 0; }
    [[nodiscard]] std::vector<Element> chosen() const;
    [[nodiscard]] double score() const { return score_; }
    /// What flip() would add to the score.
    [[nodiscard]] double gain(Element item) const { return directions_[item] * gains_[item]; }
    /// What it would add to the excess over the rows.
    [[nodiscard]] double excessChange(Element item) const;
    /// Null if the set is feasible.
    [[nodiscard]] const Row* brokenRow();

private:
    [[nodiscard]] bool isBroken(int row) const;

    Run& run_;
    Overlaps overlaps_;
    double emptyScore_;

    std::vector<double> directions_;  ///< 1 for an item outside, and -1 for one inside.
    std::vector<double> gains_;       ///< In score, of each item beside the other chosen ones.
    std::vector<double> activities_;
    std::vector<int> suspectRows_;  ///< All that are broken, and some that have been mended since.
    double score_ = 0;
};

}  // namespace subhull
