#pragma once

#include "core/model/feasible_set.h"

namespace subhull {

/// The constraints that RiskRelaxation prices: each side of each row but the count of all assets, as a . x <= limit.
struct SideRows {
    struct Side {
        /// By asset, and 0 for one more. Two assets' coefficients differ by about 1.
        std::vector<double> coefficients;
        double limit;
        /// No sum in it is larger.
        double size;
    };

    struct Term {
        int side;
        double coefficient;
    };

    /// Takes the longest rows first, until its memory is used up.
    explicit SideRows(const FeasibleSet& feasible);

    std::vector<Side> sides;
    /// By asset, and none for one more.
    std::vector<std::vector<Term>> terms;
    /// Whether no row was left out.
    bool isComplete = true;

private:
    void add(const Row& row, double sign, double limit);
};

}  // namespace subhull
