#include "core/problems/offers/priced_rows.h"

#include <algorithm>
#include <map>

namespace subhull {
namespace {

/// The rows that can bind, without the sides that cannot.
std::vector<Row> distinctBindingRows(const FeasibleSet& feasible, const Box& root) {
    std::vector<Row> rows;
    std::map<std::pair<std::vector<int>, std::vector<double>>, std::size_t> places;
    for (const Row& row : feasible.rows()) {
        Row own = row;
        double least = 0;
        double most = 0;
        for (int i = 0; i < row.size(); ++i) {
            const double from = row.coefficients[i] * root.lower[row.columns[i]];
            const double to = row.coefficients[i] * root.upper[row.columns[i]];
            least += std::min(from, to);
            most += std::max(from, to);
        }
        if (least >= own.lower) own.lower = -infinity;
        if (most <= own.upper) own.upper = infinity;
        if (own.lower == -infinity && own.upper == infinity) continue;
        const auto [entry, isNew] = places.try_emplace({row.columns, row.coefficients}, rows.size());
        Row& twin = isNew ? rows.emplace_back(own) : rows[entry->second];
        twin.lower = std::max(twin.lower, own.lower);
        twin.upper = std::min(twin.upper, own.upper);
    }
    return rows;
}

}  // namespace

PricedRows::PricedRows(const FeasibleSet& feasible, const Box& root)
    : kept_(root.size(), {none, 0}), loose_(root.size()) {
    std::vector<Row> rows = distinctBindingRows(feasible, root);
    // Long limits set the price of an element, so they gain most from being exact.
    std::ranges::stable_sort(rows, std::greater(),
                             [](const Row& row) { return std::pair(row.upper < infinity, row.size()); });
    std::vector<const Row*> rest;
    for (const Row& row : rows) {
        if (std::ranges::any_of(row.columns, [this](Element element) { return kept_[element].row != none; })) {
            rest.push_back(&row);
            continue;
        }
        for (int i = 0; i < row.size(); ++i) kept_[row.columns[i]] = {count(), row.coefficients[i]};
        sides_.push_back({row.lower, row.upper});
    }
    keptCount_ = count();
    for (const Row* row : rest) {
        for (int i = 0; i < row->size(); ++i) loose_[row->columns[i]].push_back({count(), row->coefficients[i]});
        sides_.push_back({row->lower, row->upper});
    }
}

double PricedRows::charge(Element element, std::span<const double> multipliers) const {
    double total = kept_[element].row == none ? 0 : multipliers[kept_[element].row] * kept_[element].coefficient;
    for (const auto [row, coefficient] : loose_[element]) total += multipliers[row] * coefficient;
    return total;
}

}  // namespace subhull
