#pragma once

#include "core/engine/crew.h"
#include "core/problems/offers/offer_table.h"
#include "core/problems/offers/priced_rows.h"

namespace subhull {

/// An approximate solution of a table's LP and of its dual.
struct Prices {
    /// By part: what it is paid, in the unit of its offers. None is below the part's floor.
    std::vector<double> parts{};
    /// By row of PricedRows. Their signs price only finite sides.
    std::vector<double> rows{};
    /// By element.
    std::vector<double> x{};
    /// How far the parts' prices move in a step, against x.
    double balance = 1;
};

/// The bound of Cornuejols, Fisher and Nemhauser (1977). For any prices u, a part is worth at most u plus what the
/// chosen elements offer it above u. The table is thus at most linear in x, and the rows' multipliers bound that over a
/// box. It holds for any prices, so only the rounding of this one pass bears on a proof, and that is added to it.
class LagrangianBound {
public:
    /// The arguments must outlive it.
    LagrangianBound(const PricedRows& rows, Crew& crew) : rows_(rows), crew_(crew) {}

    /// `usable` are the elements of `box` that are not ruled out. It sets the kept rows' multipliers to their best.
    /// `linear`, unless it is empty, stands in for the table's.
    [[nodiscard]] double evaluate(const OfferTable& table, const Box& box, std::span<const Element> usable,
                                  Prices& prices, std::span<const double> linear = {});

    /// The table is at most constant() + slopes() . x on the usable elements: a submodular inequality.
    [[nodiscard]] double constant() const { return constant_; }
    [[nodiscard]] std::span<const double> slopes() const { return slopes_; }
    /// As Relaxation::reducedScores(), for the usable elements.
    [[nodiscard]] std::span<const double> reducedScores() const { return reduced_; }

private:
    struct Breakpoint {
        double multiplier;
        double weight;
    };

    void addUpOffers(const OfferTable& table, std::span<const double> linear, std::span<const Element> usable,
                     std::span<const double> paid);
    void priceKeptRows(const Box& box, std::span<const Element> usable, std::span<double> multipliers);
    /// The least multiplier by which the breakpoints' weights reach `excess`.
    [[nodiscard]] static double weightedQuantile(std::span<Breakpoint> points, double excess);

    const PricedRows& rows_;
    Crew& crew_;
    double constant_ = 0;
    double share_ = 0;  ///< Of their size, by which the sums may be off.
    std::vector<double> slopes_;
    std::vector<double> reduced_;
    std::vector<std::vector<double>> taskSums_;
    std::vector<std::vector<Breakpoint>> breakpoints_;
    Work lastPass_ = 0;
};

/// The parts of one of `tasks` equal shares of a table, from `first` to before `second`.
[[nodiscard]] inline std::pair<int, int> shareOf(int count, int task, int tasks) {
    return {static_cast<int>(std::int64_t{count} * task / tasks),
            static_cast<int>(std::int64_t{count} * (task + 1) / tasks)};
}

}  // namespace subhull
