#include "core/problems/risk/side_rows.h"

#include <cmath>

#include "core/model/implied_rows.h"

namespace subhull {
namespace {

/// 16 MB.
constexpr std::size_t mostCoefficients = 2'000'000;

}  // namespace

SideRows::SideRows(const FeasibleSet& feasible) : terms(feasible.elementCount() + 1) {
    const ImpliedRows implied(feasible);
    std::vector<const Row*> rows;
    rows.reserve(implied.cliques.size() + feasible.rows().size());
    for (const Row& clique : implied.cliques) rows.push_back(&clique);
    for (std::size_t index = 0; const Row& row : feasible.rows()) {
        const bool isTotal = std::ranges::count(row.coefficients, 1.0) == feasible.elementCount();
        // Propagation leaves nothing of a row over one asset.
        if (!implied.isInClique[index++] && !isTotal && row.size() > 1) rows.push_back(&row);
    }
    std::ranges::stable_sort(rows, std::greater(), &Row::size);
    for (const Row* row : rows) {
        add(*row, 1, row->upper);
        add(*row, -1, -row->lower);
    }
}

void SideRows::add(const Row& row, double sign, double limit) {
    double sum = 0;
    double most = 0;
    double largest = 0;
    for (const double coefficient : row.coefficients) {
        sum += coefficient;
        most += std::max(0.0, sign * coefficient);
        largest = std::max(largest, std::abs(coefficient));
    }
    if (most <= limit) return;
    if ((sides.size() + 1) * terms.size() > mostCoefficients) {
        isComplete = false;
        return;
    }
    // A row over some of the assets also differs from the zeros of the others.
    const double centre = row.size() + 1 < std::ssize(terms) ? 0 : sum / row.size();
    double squares = 0;
    for (const double coefficient : row.coefficients) squares += std::pow((coefficient - centre) / largest, 2);
    constexpr double leastSpread = 0.05;
    const double unit = largest * std::max(leastSpread, std::sqrt(squares / row.size()));

    Side side{std::vector<double>(terms.size()), limit / unit, std::abs(limit / unit)};
    for (int i = 0; i < row.size(); ++i) {
        const double coefficient = side.coefficients[row.columns[i]] = sign * row.coefficients[i] / unit;
        terms[row.columns[i]].push_back({static_cast<int>(sides.size()), coefficient});
        side.size += std::abs(coefficient);
    }
    sides.push_back(std::move(side));
}

}  // namespace subhull
