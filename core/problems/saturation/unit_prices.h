#pragma once

#include <vector>

#include "core/model/feasible_set.h"

namespace subhull {

/// An amount that may still rise by whole units.
struct OpenAmount {
    Element element;
    double room;
    /// What a unit is worth. UnitPrices takes the rows' prices off it.
    double worth = 0;
    /// The units that the relaxation takes.
    double taken = 0;
};

/// The most that open amounts are worth within the rows, bounded by a price for each row. Prices are found one row at a
/// time, by selection. That is exact for disjoint rows, and any prices give a valid bound.
class UnitPrices {
public:
    UnitPrices(const FeasibleSet& feasible, WorkMeter& meter);

    /// `activities` are the rows' before any unit is taken. Cuts each room down to what fits, and drops the amounts
    /// without any. False if no choice of units meets the rows.
    [[nodiscard]] bool enter(std::vector<OpenAmount>& open, std::span<const double> activities);

    /// For the amounts that were entered, whose rooms may have shrunk since. Improves the `prices`, which are by row,
    /// and returns the bound, rounding included; -infinity if no choice meets the rows.
    [[nodiscard]] double bound(std::span<OpenAmount> open, std::span<double> prices);

private:
    struct Term {
        int position;
        double coefficient;
    };
    struct OpenRow {
        std::vector<Term> terms;
        double lower = 0;
        double upper = 0;
        /// The amount at which the row is just met, and how much of it is taken; -1 if the row has no price.
        int marginal = -1;
        double share = 0;
    };
    /// The price at which an amount changes sides, and by how much that moves the row.
    struct Break {
        double price;
        double weight;
        const Term* term;
    };

    /// Given worths without the row's own price. Unset if the row cannot hold.
    [[nodiscard]] std::optional<double> bestPrice(OpenRow& row, std::span<const OpenAmount> open);
    /// The first break by which the weights pass `excess`, which becomes the part of it that is left for that one.
    [[nodiscard]] const Break& selectBreak(double& excess);

    const FeasibleSet& feasible_;
    WorkMeter& meter_;
    std::vector<double> roundings_;  ///< By row: how far a running activity may be off.
    std::vector<OpenRow> rows_;
    std::vector<int> binding_;  ///< The rows that can still be broken.
    std::vector<Break> breaks_;
};

}  // namespace subhull
