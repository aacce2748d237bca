#pragma once

#include "core/problems/offers/lagrangian_bound.h"

namespace subhull {

/// The corner of a table that a few dozen steps can touch: the live elements, and each part's offers down to a little
/// below its price. It is laid out for vector instructions, in blocks of parts with equally many offers (the sliced
/// ELLPACK form), and again by element. Values are times the part's weight, less its price at the start.
class WorkingSet {
public:
    /// Parts in a block.
    static constexpr int lanes = 8;

    explicit WorkingSet(Crew& crew) : crew_(crew) {}

    /// The live elements are numbered as listed; other open ones stay at 0. It moves the prices that are outside their
    /// window into it. Returns the parts' value at the fractional point `prices.x`.
    double load(const OfferTable& table, const Box& box, std::span<const Element> usable, std::span<const Element> live,
                Prices& prices);

    /// How many prices there are, with those that only fill up the last block.
    [[nodiscard]] std::size_t priceCount() const { return steps_.size(); }
    /// By price: a typical size of its moves over its number of offers, and by live element: the sum of those sizes.
    [[nodiscard]] std::span<const double> steps() const { return steps_; }
    [[nodiscard]] std::span<const double> loads() const { return loads_; }
    /// What one call of each of the next two costs together.
    [[nodiscard]] Work stepWork() const { return std::ssize(blockElements_) + 3 * std::ssize(steps_); }

    /// The proximal step of each price at `x`, which has one more entry than there are live elements, and that is 0.
    void stepPrices(std::span<const double> x, double balance, std::span<double> moves);
    /// By live element: what it offers above the prices.
    void addUpSurpluses(std::span<const double> moves, std::span<double> surpluses);
    void applyMoves(const OfferTable& table, std::span<const double> moves, Prices& prices) const;

private:
    struct Window {
        int part;
        int length;
        std::size_t start;
        double floor;
        double span;
    };
    /// What one task has found.
    struct Share {
        std::vector<Window> windows;
        std::vector<int> elements;
        std::vector<double> values;
        double value = 0;
    };

    Work collect(const OfferTable& table, std::pair<int, int> parts, Prices& prices, Share& share) const;
    void layOut(int tasks, int liveCount);

    Crew& crew_;
    std::vector<int> places_;  ///< By element: its number if it is live, or else one of two marks.
    std::vector<Share> shares_;

    std::vector<int> parts_;
    std::vector<double> steps_;
    std::vector<double> floors_;
    std::vector<std::size_t> blockStarts_;
    std::vector<int> blockElements_;
    std::vector<double> blockValues_;

    std::vector<double> loads_;
    std::vector<std::size_t> columnStarts_;  ///< Each column is filled up to whole vectors.
    std::vector<int> columnPrices_;
    std::vector<double> columnValues_;
};

}  // namespace subhull
