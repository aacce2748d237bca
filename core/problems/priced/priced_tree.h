#pragma once

#include "core/engine/family.h"
#include "core/engine/recording/causes.h"
#include "core/engine/tree/frontier.h"
#include "core/problems/priced/goal_screen.h"
#include "core/problems/priced/row_prices.h"

namespace subhull {

/// What the trees share that need no LP: at each node they climb to a fractional point by first-order steps, bound the
/// score by a linear function of the open elements, and price the rows against it.
class PricedTree : public NodeSearcher {
protected:
    PricedTree(Run& owner, const Family& family, const Box& root, const Tuning& switches);

    /// Propagates; true if that leaves nothing to search.
    [[nodiscard]] bool settle(Box& box);
    /// Sets `point` and `steps` over `open`, from a point by element that may be empty. False if no point meets the
    /// rows.
    [[nodiscard]] bool startFrom(const Box& box, std::span<const double> parentPoint);
    /// After prices.bound() has given `bound`.
    void fixByReducedSlopes(Box& box, double bound);
    /// `point` by element, within `box`.
    [[nodiscard]] std::vector<double> pointIn(const Box& box) const;

    void perturbWhileDue();
    void findSolutions(std::span<const double> wholePoint, bool isRoot);
    /// On the open element of the highest priority; these are by `open`. If many were fixed, it climbs again instead.
    void branch(const std::shared_ptr<const ParentNode>& parent, std::span<const double> priorities, double bound,
                Frontier& frontier);

    Run& run;
    const Tuning& tuning;
    RowPrices prices;
    ResidualRows residual;
    GoalScreen goals;
    /// Null if there are goals, of which it knows nothing.
    std::unique_ptr<SubtreeSearch> gainSearch;

    // Of the node at hand, by the elements that were open when it began.
    std::vector<Element> open;
    std::vector<double> point;
    std::vector<double> steps;

private:
    [[nodiscard]] bool heuristicsAreDue() const;
    template <typename Action>
    void asHeuristic(Finder finder, Action action);

    std::unique_ptr<Heuristics> heuristics_;
    Work heuristicWork_ = 0;
    bool roundsNext_ = false;
};

}  // namespace subhull
