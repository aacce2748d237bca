#pragma once

#include <optional>

#include "core/engine/cut_family.h"
#include "core/problems/entropy/pair_graph.h"

namespace subhull {

/// Cuts for maximizing entropy, from the pairs of rows that the chosen columns leave confused.
///
/// A row's loss (see PairGraph) is concave of linear in y_rs = max(0, 1 - x(columns that differ)), so its polymatroid
/// inequality for the order of decreasing y bounds it from below. Rows are split into groups; the column of a group
/// holds minus its loss. The family is our own; docs/mathematics.md derives it.
class PairCuts final : public CutFamily {
public:
    /// The groups take the columns from `firstColumn` on. `groupCount` is at most the number of rows.
    PairCuts(const LabelTable& table, int firstColumn, int groupCount, WorkMeter& meter);

    /// No set loses more, in any order of the rows.
    [[nodiscard]] double largestLoss(int group) const;

    /// Whether the cuts know all pairs, and so are tight at integer points.
    [[nodiscard]] bool isExact() const { return PairGraph::mostNeighbours(table_) == table_.rowCount() - 1; }
    /// Made at the first call.
    [[nodiscard]] const PairGraph& graph();

    [[nodiscard]] std::string name() const override { return "pair"; }
    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override;

private:
    struct Confusion {
        int other;
        double degree;  ///< y_rs
    };

    /// One term of a cut: marginal * (1 - x(columns on which the rows differ)).
    struct Pair {
        int row;
        int other;
        double marginal;
    };

    /// Appends the terms of `row`, and returns their value at x.
    double collectPairs(int row, std::span<const Element> support, std::span<const double> x);
    [[nodiscard]] Row cutFromPairs(int column);

    const LabelTable& table_;
    int firstColumn_;
    WorkMeter& meter_;
    std::vector<std::vector<int>> groups_;
    std::optional<PairGraph> graph_;
    std::vector<Confusion> confused_;
    std::vector<Pair> pairs_;
};

}  // namespace subhull
