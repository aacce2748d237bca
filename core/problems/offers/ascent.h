#pragma once

#include "core/engine/run.h"
#include "core/problems/offers/primal_dual.h"

namespace subhull {

/// Improves the Lagrangian bound of one box in rounds. A round prices all elements, which gives a bound and a cut, and
/// then takes steps on the few elements that are near their price: column generation, by a first-order method.
class Ascent {
public:
    /// The arguments must outlive it.
    Ascent(Run& run, const PricedRows& rows, Crew& crew) : run_(run), bound_(rows, crew), steps_(rows, crew) {}

    /// Starts on a propagated box. All arguments must stay until the next call; the table and the prices may change in
    /// step, and the box only through this class.
    void begin(const OfferTable& table, Box& box, Prices& prices);

    /// The bound at the present prices. `linear`, unless it is empty, stands in for the table's.
    [[nodiscard]] double bound(std::span<const double> linear = {});
    /// Call after bound(). Passes what the elements earn above the rows' charge on to their parts. That does not raise
    /// the bound, and makes the elements outside the box less attractive.
    void raisePrices();
    [[nodiscard]] const LagrangianBound& last() const { return bound_; }
    /// Decides the elements for which the other choice would bring the last bound below the cutoff. False if that
    /// leaves no solution.
    [[nodiscard]] bool fixByReducedScores();
    /// Call after bound(). Returns the LP's value at x, below which no bound can go.
    [[nodiscard]] double prepare();
    /// Call after prepare().
    void advance(int leastSteps);

    /// The box with only the elements open that x or the best solution holds, and the most promising others.
    [[nodiscard]] Box core() const;

private:
    void readBox();

    Run& run_;
    LagrangianBound bound_;
    PrimalDual steps_;
    const OfferTable* table_ = nullptr;
    Box* box_ = nullptr;
    Prices* prices_ = nullptr;
    std::vector<Element> usable_;
    std::vector<int> liveFor_;  ///< By element: for how many more rounds it takes part in the steps.
    double lastBound_ = infinity;
    Work pricingWork_ = 0;  ///< Of this round.
};

}  // namespace subhull
