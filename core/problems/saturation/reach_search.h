#pragma once

#include <deque>

#include "core/engine/run.h"
#include "core/problems/saturation/lifted_tangents.h"
#include "core/problems/saturation/unit_prices.h"

namespace subhull {

/// Bounds a SaturatingSum of whole amounts by LiftedTangents, and searches depth first on that bound, a unit at a time.
/// The points of contact are moved by subgradient steps, and handed down the tree. Any are valid, so few steps do.
class ReachSearch {
public:
    ReachSearch(Run& run, std::shared_ptr<const ReachColumns> sum);

    /// Returns a bound on a propagated box, and shrinks that. `centre` is a fractional point from which the steps
    /// start, and becomes the one that they tend to.
    [[nodiscard]] double tighten(Box& box, std::vector<double>& centre, int steps);

    /// Returns whether every solution in a propagated box has been offered or discarded. It gives up, usually early, if
    /// that would take more than `budget`.
    [[nodiscard]] bool finish(const Box& box, std::span<const double> centre, Work budget);

private:
    /// A node: the amounts so far, and what is left of each term.
    struct Level {
        double value = 0;
        std::vector<double> missed;
        std::vector<double> contacts;
        std::vector<OpenAmount> open;
        std::vector<double> activities;
        std::vector<double> prices;
    };

    void enter(const Box& box, std::span<const double> centre);
    /// The bound at the level's contacts. It shrinks the rooms.
    [[nodiscard]] double evaluate(Level& level);
    /// LiftedTangents::moveContacts(), towards the relaxation's last vertex.
    double moveContacts(Level& level, double drop, double longest);
    [[nodiscard]] bool explore(std::size_t depth, Work deadline);
    /// Makes the next level: this one with a unit of an open amount.
    void take(std::size_t depth, std::size_t position);

    Run& run_;
    std::shared_ptr<const ReachColumns> sum_;
    LiftedTangents tangents_;
    UnitPrices prices_;
    double rounding_ = 0;  ///< How far a level's value and heights may be off.

    Work leastAllowance_ = 0;
    std::vector<double> point_;
    std::deque<Level> levels_;
};

/// Offers whole amounts to a run, be it one of amounts or of items.
std::optional<double> offerWhole(Run& run, std::span<const double> amounts);

}  // namespace subhull
