#include "core/problems/entropy/pair_cuts.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/vectors.h"

namespace subhull {
namespace {

SUBHULL_WIDE_VECTORS void addWhereDifferent(std::span<double> slopes, const Label* first, const Label* second,
                                            double amount) {
#pragma omp simd
    for (std::size_t i = 0; i < slopes.size(); ++i)
        slopes[i] += amount * static_cast<double>(static_cast<int>(first[i] != second[i]));
}

}  // namespace

PairCuts::PairCuts(const LabelTable& table, int firstColumn, int groupCount, WorkMeter& meter)
    : table_(table), firstColumn_(firstColumn), meter_(meter), groups_(groupCount), confused_(table.rowCount()) {
    for (int row = 0; row < table.rowCount(); ++row) groups_[row * groupCount / table.rowCount()].push_back(row);
}

const PairGraph& PairCuts::graph() {
    if (!graph_) {
        Crew alone(1, meter_);
        graph_.emplace(table_, PairGraph::mostNeighbours(table_), std::span<const Element>(), alone);
    }
    return *graph_;
}

double PairCuts::largestLoss(int group) const {
    double loss = 0;
    for (const int row : groups_[group]) {
        const int weight = table_.weights()[row];
        loss += table_.cLogC().back() - table_.cLogC()[table_.observationCount() - weight] - table_.cLogC()[weight];
    }
    return loss;
}

void PairCuts::separate(const RelaxedPoint& point, std::vector<Row>& cuts) {
    const std::vector<Element> support = byDecreasingValue(point.values, table_.columnCount(), 1e-9);
    const double tolerance = point.tolerance / static_cast<double>(groups_.size());
    for (int column = firstColumn_; const std::vector<int>& group : groups_) {
        pairs_.clear();
        double loss = 0;
        for (const int row : group) loss += collectPairs(row, support, point.values);
        if (point.values[column] + loss > tolerance) cuts.push_back(cutFromPairs(column));
        ++column;
    }
}

double PairCuts::collectPairs(int row, std::span<const Element> support, std::span<const double> x) {
    constexpr double negligible = 1e-9;
    std::size_t count = 0;
    for (const int other : graph().partners(row)) confused_[count++] = {other, 1};
    Work work = 20 + static_cast<Work>(count);
    for (const Element element : support) {
        const std::span<const Label> labels = table_.column(element);
        std::size_t kept = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const int other = confused_[i].other;
            const double degree = confused_[i].degree - x[element] * static_cast<double>(labels[other] != labels[row]);
            confused_[kept] = {other, degree};
            kept += static_cast<std::size_t>(degree > negligible);
        }
        work += 2 * static_cast<Work>(count);
        count = kept;
        if (count == 0) break;
    }
    const std::span<Confusion> confused = std::span(confused_).first(count);
    meter_.spend(work + 30 * std::ssize(confused));
    std::ranges::sort(confused, [](const Confusion& a, const Confusion& b) {
        return a.degree != b.degree ? a.degree > b.degree : a.other < b.other;
    });

    int together = 0;
    double loss = 0;
    for (const auto [other, degree] : confused) {
        const int before = together;
        together += table_.weights()[other];
        pairs_.push_back({row, other, graph_->loss(row, together) - graph_->loss(row, before)});
        loss += pairs_.back().marginal * degree;
    }
    return loss;
}

Row PairCuts::cutFromPairs(int column) {
    std::vector<double> slopes(graph_->width());
    double loss = 0;
    for (const auto [row, other, marginal] : pairs_) {
        meter_.spend(table_.columnCount());
        addWhereDifferent(slopes, graph_->labels(row), graph_->labels(other), marginal);
        loss += marginal;
    }
    return Epigraph{.first = column}.atMost(-loss, std::span(slopes).first(table_.columnCount()));
}

}  // namespace subhull
