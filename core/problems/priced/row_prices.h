#pragma once

#include "core/model/implied_rows.h"

namespace subhull {

/// The constraints of one node, over its open elements, for first-order steps. Each row has a price, which is found one
/// row at a time (Hildreth's method). That is exact for one row and close for more, and any prices give a valid bound.
class RowPrices {
public:
    RowPrices(const FeasibleSet& feasible, WorkMeter& meter);
    RowPrices(const RowPrices&) = delete;
    RowPrices& operator=(const RowPrices&) = delete;

    /// `box` is propagated, and `open` its open elements.
    void enter(const Box& box, std::span<const Element> open);

    /// Moves `point` by steps * slopes, and back into the unit cube and the rows, in the metric of the steps. False if
    /// that proves that no point meets the rows.
    [[nodiscard]] bool step(std::span<double> point, std::span<const double> slopes, std::span<const double> steps);

    /// An upper bound on slopes . x within the rows, rounding included. It falls by |reduced()[i]| if x_i takes the
    /// value that this reduced slope does not favour.
    [[nodiscard]] double bound(std::span<const double> slopes);
    [[nodiscard]] std::span<const double> reduced() const { return reduced_; }

private:
    struct Response {
        double activity = 0;
        double rate = 0;  ///< At which the activity falls with the price.
    };

    [[nodiscard]] Response responseAt(std::size_t index, double price, std::span<const double> steps) const;
    /// At which the row just holds.
    [[nodiscard]] double exactPrice(std::size_t index, std::span<const double> steps);
    /// Returns by how much the row was off.
    double project(std::size_t index, std::span<const double> steps);
    /// The best price of a row, given reduced slopes without it.
    [[nodiscard]] double bestPrice(const Row& row);
    void charge(const Row& row, double price);
    [[nodiscard]] double pricedBound(std::span<const double> slopes, std::span<const double> prices);

    WorkMeter& meter_;
    ImpliedRows implied_;
    std::vector<const Row*> bySize_;
    std::vector<int> positions_;
    std::vector<Row> spareRows_;
    /// Those that can still be broken; their columns are positions among the open elements.
    std::vector<Row> rows_;
    std::vector<double> prices_;  ///< Of the last step. A positive one is on the upper bound.
    std::vector<double> unclipped_;
    std::vector<double> reduced_;
    std::vector<std::pair<double, double>> breaks_;
    Work passWork_ = 0;
};

}  // namespace subhull
