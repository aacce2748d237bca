#pragma once

#include "core/model/feasible_set.h"

namespace subhull {

/// The constraints as a Lagrangian bound prices them. Rows that differ only in their bounds become one.
/// Some rows that share no element are *kept*: their best multipliers are worked out exactly. The others are *loose*.
class PricedRows {
public:
    static constexpr int none = -1;

    struct Sides {
        double lower;
        double upper;

        /// The multiplier times the side that it prices: the upper one if it is positive.
        [[nodiscard]] double worth(double multiplier) const {
            return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? upper : lower);
        }
    };
    using Entry = FeasibleSet::Entry;

    /// Rows that all of `root` meets are left out.
    PricedRows(const FeasibleSet& feasible, const Box& root);

    [[nodiscard]] int count() const { return static_cast<int>(sides_.size()); }
    /// The kept rows come first.
    [[nodiscard]] int keptCount() const { return keptCount_; }
    [[nodiscard]] Sides sides(int row) const { return sides_[row]; }
    /// Its row is `none` if the element is in no kept row.
    [[nodiscard]] Entry kept(Element element) const { return kept_[element]; }
    [[nodiscard]] std::span<const Entry> loose(Element element) const { return loose_[element]; }

    /// What the multipliers charge an element.
    [[nodiscard]] double charge(Element element, std::span<const double> multipliers) const;

private:
    std::vector<Sides> sides_;
    int keptCount_ = 0;
    std::vector<Entry> kept_;
    std::vector<std::vector<Entry>> loose_;
};

}  // namespace subhull
