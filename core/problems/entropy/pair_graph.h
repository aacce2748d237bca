#pragma once

#include "core/engine/crew.h"
#include "core/problems/entropy/label_table.h"

namespace subhull {

/// The pairs of rows that few columns tell apart, which are the ones that a good plan may still confuse.
///
/// The rows stand in an order, and each is paired only with earlier ones. The entropy falls short of that of all
/// columns by the sum over rows of loss(row, weight of the earlier rows that it is confused with), whatever the order.
/// A bound that knows only some of the pairs is therefore valid. It is the tighter, the more evenly the near pairs are
/// spread over the rows, so the order is that in which Prim's algorithm spans them.
class PairGraph {
public:
    /// As many labels as the widest vector holds.
    static constexpr int block = 32;

    /// Keeps, of each row's `neighbours` nearest, those that are earlier. In a long table they are sought among the
    /// rows that agree with it in the most of the `leading` columns, and then stand nearest in the table.
    PairGraph(const LabelTable& table, int neighbours, std::span<const Element> leading, Crew& crew);

    /// The most neighbours that a row of this table can be given in the memory allowed.
    [[nodiscard]] static int mostNeighbours(const LabelTable& table);
    /// About what making it costs.
    [[nodiscard]] static Work workFor(const LabelTable& table, int neighbours);

    [[nodiscard]] const LabelTable& table() const { return table_; }
    /// Nearest first.
    [[nodiscard]] std::span<const int> partners(int row) const { return partners_[row]; }

    /// The columns, padded to whole blocks.
    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] const Label* labels(int row) const { return &byRow_[static_cast<std::size_t>(row) * width_]; }

    /// What the entropy loses if a row is confused with earlier ones of weight `earlier`. It is concave and rises.
    [[nodiscard]] double loss(int row, int earlier) const {
        const std::span<const double> cLogC = table_.cLogC();
        return cLogC[earlier + table_.weights()[row]] - cLogC[earlier] - cLogC[table_.weights()[row]];
    }

private:
    void findNeighbours(int neighbours, std::span<const Element> leading, Crew& crew);
    /// Each row's position in the order.
    [[nodiscard]] std::vector<int> spanningOrder(WorkMeter& meter) const;

    const LabelTable& table_;
    int width_;
    std::vector<Label> byRow_;
    std::vector<std::vector<int>> partners_;
};

}  // namespace subhull
