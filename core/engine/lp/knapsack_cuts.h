#pragma once

#include <memory>

#include "core/engine/cut_family.h"
#include "core/model/feasible_set.h"

class OsiSolverInterface;

namespace subhull {

/// Lifted cover inequalities and counts for the rows over decisions that are 0 or 1, such as budgets.
///
/// Cgl's generator sees one such row and the point, and nothing of the master, so no constraint that is yet to be
/// generated can spoil a cut. It only proposes the coefficients: the right-hand side is the exact maximum over the
/// row's knapsack, in whole numbers.
class KnapsackCuts final : public CutFamily {
public:
    KnapsackCuts(const FeasibleSet& feasible, WorkMeter& meter);
    ~KnapsackCuts() override;

    /// Whether no row is of that kind.
    [[nodiscard]] bool isIdle() const { return knapsacks_.empty(); }

    [[nodiscard]] std::string name() const override { return "knapsack"; }
    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override;

private:
    struct Item {
        Element element;
        /// Whether it is in the knapsack when its element is 0.
        bool isFlipped;
        std::int64_t weight;
    };

    /// One side of a row, with its weights rounded down.
    struct Knapsack {
        /// Lightest first. Each weighs something, and fits alone.
        std::vector<Item> items;
        std::int64_t capacity;
        int mostItems;
    };

    /// For sign * row <= bound.
    void addKnapsack(const Row& row, double sign, double bound);
    void addCovers(const Knapsack& knapsack, std::span<const double> shares, const RelaxedPoint& point,
                   std::vector<Row>& cuts);
    /// Each is over the positions of the items, at which `shares` is the point.
    [[nodiscard]] std::vector<Row> proposals(const Knapsack& knapsack, std::span<const double> shares);
    /// The most that the profits of items that fit add up to, or `cap` if that is less.
    [[nodiscard]] int mostProfit(const Knapsack& knapsack, std::span<const int> profits, int cap);
    /// profits . items <= most, over the elements.
    [[nodiscard]] static Row rowOf(const Knapsack& knapsack, std::span<const int> profits, int most);

    WorkMeter& meter_;
    std::vector<Knapsack> knapsacks_;
    std::unique_ptr<OsiSolverInterface> solver_;  ///< It only holds the data for Cgl.
};

}  // namespace subhull
