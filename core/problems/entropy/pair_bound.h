#pragma once

#include <memory>

#include "core/problems/entropy/pair_graph.h"

namespace subhull {

/// A linear bound on the entropy of the sets in a node, without an LP: the pair cuts of all rows, added up.
///
/// Each pair that the chosen columns confuse has a share z from 0 to 1. Within a row, a pair costs what the loss rises
/// by when z times its partner's weight is added. By concavity, any of a row's pairs together cost no more than their
/// true loss. So a set loses at least the cost of all pairs, less that of the pairs which each of its columns
/// separates. That holds for any shares. They follow a fractional point by the primal-dual steps of Chambolle and Pock
/// (2011): a share rises while the point separates its pair less than once.
class PairBound {
public:
    /// Costs are whole numbers of costUnit, rounded down, so that their sums are exact.
    using Cost = std::int64_t;

    struct Pair {
        int row;
        int other;
    };

    /// What a node hands to its children.
    struct State {
        /// Those still confused, row by row.
        std::shared_ptr<const std::vector<Pair>> pairs;
        /// In 255ths.
        std::vector<std::uint8_t> shares;
    };

    PairBound(const PairGraph& graph, WorkMeter& meter);

    /// With nothing chosen.
    [[nodiscard]] static State rootState(const PairGraph& graph);
    /// Moves to a node that has chosen the columns `added` since the state was saved.
    void enter(const State& state, std::span<const Element> added);
    [[nodiscard]] State save();

    /// Moves the shares a step towards a point by column. Only pairs that were nearly confused at the last review move.
    /// The first step in a node must review them.
    void follow(std::span<const double> point, bool reviews);

    /// A set loses at least this, less the slopes of the columns that it adds.
    [[nodiscard]] double cost() const { return costUnit * static_cast<double>(cost_); }
    [[nodiscard]] double slope(Element column) const { return costUnit * static_cast<double>(slopes_[column]); }

private:
    /// In bits. It is several times the rounding of a loss, and no sum of costs has more digits than a double.
    static constexpr double costUnit = 0x1p-42;

    struct Watched {
        Pair pair;
        int index;
        float confusion;  ///< 1 less how often the point separates the pair.
        float share;
        Cost cost;
    };

    struct Change {
        Watched* pair;
        Cost change;
    };

    void storeShares();
    void review(float unit);
    void move(float unit, bool isMeasured);

    const PairGraph& graph_;
    WorkMeter& meter_;
    State state_;
    std::vector<Watched> room_;
    std::span<Watched> watched_;  ///< The first of those.
    std::vector<Change> moving_;
    std::vector<std::uint16_t> point_;
    std::vector<Cost> slopes_;
    Cost cost_ = 0;
};

}  // namespace subhull
