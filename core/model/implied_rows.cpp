#include "core/model/implied_rows.h"

#include <numeric>

#include "core/model/conflicts.h"

namespace subhull {
namespace {

/// Growing cliques may take this much for each row, and the second amount in any case. Later rows stay as they are.
constexpr Work cliqueWorkPerRow = 300;
constexpr Work leastCliqueWork = 5'000'000;
/// A count is kept if it is within this factor of the number of average items that use up the row.
constexpr double bindingFactor = 1.5;

void addCliques(ImpliedRows& implied, const FeasibleSet& feasible) {
    Conflicts conflicts(feasible);
    std::vector<std::vector<std::size_t>> cliquesOf(feasible.elementCount());
    WorkMeter meter;
    const Work allowed = leastCliqueWork + cliqueWorkPerRow * std::ssize(conflicts.rows());
    for (const int index : conflicts.rows()) {
        if (meter.spent() > allowed) break;
        const Row& row = feasible.rows()[index];
        if (std::ranges::any_of(row.columns, [&](Element each) { return conflicts.rowCountOf(each) == 1; })) continue;
        const auto holdsRow = [&](std::size_t clique) {
            meter.spend(implied.cliques[clique].size());
            return std::ranges::includes(implied.cliques[clique].columns, row.columns);
        };
        if (std::ranges::none_of(cliquesOf[row.columns.front()], holdsRow)) {
            const std::vector<Element> clique = conflicts.cliqueFrom(row.columns, meter);
            if (std::ssize(clique) == row.size()) continue;
            for (const Element element : clique) cliquesOf[element].push_back(implied.cliques.size());
            implied.cliques.push_back({clique, std::vector<double>(clique.size(), 1), -infinity, 1});
        }
        implied.isInClique[index] = row.lower <= 0;
    }
}

/// For a row of positive coefficients. Its bounds allow for the rounding of a plain sum.
Row countImpliedBy(const Row& row) {
    std::vector<double> sorted = row.coefficients;
    std::ranges::sort(sorted);
    std::vector<double> totals(sorted.size());
    std::partial_sum(sorted.begin(), sorted.end(), totals.begin());
    const double mean = totals.back() / row.size();
    Row count{row.columns, std::vector<double>(sorted.size(), 1)};
    const auto most = static_cast<double>(std::ranges::upper_bound(totals, row.upper) - totals.begin());
    if (most < row.size() && most * mean <= bindingFactor * row.upper) count.upper = most;
    std::partial_sum(sorted.rbegin(), sorted.rend(), totals.begin());
    const auto least = static_cast<double>(std::ranges::lower_bound(totals, row.lower) - totals.begin() + 1);
    if (row.lower > 0 && bindingFactor * least * mean >= row.lower) count.lower = least;
    return count;
}

void addCounts(ImpliedRows& implied, const FeasibleSet& feasible) {
    const auto isCount = [](const Row& row) { return std::ranges::count(row.coefficients, 1.0) == row.size(); };
    Row total;
    for (const Row& row : feasible.rows()) {
        if (row.size() < feasible.elementCount() || !isCount(row)) continue;
        total.lower = std::max(total.lower, row.lower);
        total.upper = std::min(total.upper, row.upper);
    }
    for (const Row& row : feasible.rows()) {
        if (isCount(row) || std::ranges::min(row.coefficients) < 0) continue;
        Row count = countImpliedBy(row);
        if (count.upper >= total.upper) count.upper = infinity;
        if (count.lower <= total.lower && row.size() == feasible.elementCount()) count.lower = -infinity;
        if (count.lower > -infinity || count.upper < infinity) implied.counts.push_back(std::move(count));
    }
}

}  // namespace

ImpliedRows::ImpliedRows(const FeasibleSet& feasible) : isInClique(feasible.rows().size()) {
    addCliques(*this, feasible);
    if (!feasible.hasAmounts()) addCounts(*this, feasible);
}

}  // namespace subhull
