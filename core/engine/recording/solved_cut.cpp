#include "core/engine/recording/solved_cut.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace subhull {
namespace {

/// If `columns` are the added columns of the master's objective, times one factor, that factor.
std::optional<double> multipleOfObjective(const Master& master, const std::vector<ElementValue>& columns) {
    constexpr double rounding = 1e-12;
    const std::span<const Column> added = std::span(master.columns).subspan(master.elementCount);
    if (std::ranges::count_if(added, [](const Column& each) { return each.objective != 0; }) != std::ssize(columns) ||
        added[columns.front().element].objective == 0)
        return std::nullopt;
    const double factor = columns.front().value / added[columns.front().element].objective;
    for (const auto [column, coefficient] : columns) {
        if (std::abs(coefficient - factor * added[column].objective) > rounding * std::abs(coefficient))
            return std::nullopt;
    }
    return factor;
}

void divide(SolvedCut& cut, double by) {
    for (ElementValue& column : cut.columns) column.value /= by;
    for (ElementValue& term : cut.terms) term.value /= by;
    cut.constant = cut.constant / by + 0.0;
    if (by < 0) cut.atMost = !cut.atMost;
}

/// Adds the rest of the master's objective to both sides.
void completeScore(SolvedCut& cut, const Master& master) {
    std::map<Element, double> slopes;
    for (const auto [element, value] : cut.terms) slopes[element] = value;
    for (Element element = 0; element < master.elementCount; ++element) {
        if (const double own = master.columns[element].objective; own != 0) slopes[element] += own;
    }
    cut.terms.clear();
    for (const auto& [element, value] : slopes) {
        if (value != 0) cut.terms.push_back({element, value});
    }
    cut.constant += master.constant;
    cut.columns.clear();
    cut.subject = SolvedCut::Subject::Objective;
}

}  // namespace

SolvedCut solvedCut(const Recording& recording, const RecordedCut& cut) {
    const Row& row = cut.row;
    const int elementCount = recording.ground->elementCount();
    SolvedCut solved{.atMost = row.upper < infinity, .constant = row.upper < infinity ? row.upper : row.lower};
    for (int i = 0; i < row.size(); ++i) {
        if (row.columns[i] < elementCount) {
            solved.terms.push_back({row.columns[i], -row.coefficients[i]});
        } else {
            solved.columns.push_back({row.columns[i] - elementCount, row.coefficients[i]});
        }
    }
    if (!solved.columns.empty()) {
        solved.subject = SolvedCut::Subject::Columns;
        const std::optional<double> factor =
            recording.master ? multipleOfObjective(*recording.master, solved.columns) : std::nullopt;
        const bool boundsScore = factor && (*factor > 0) == solved.atMost;
        divide(solved, boundsScore ? *factor : solved.columns.front().value);
        if (boundsScore) completeScore(solved, *recording.master);
        if (boundsScore && recording.sense == Sense::Minimize) divide(solved, -1);
    }
    std::ranges::stable_sort(solved.terms, std::greater(), [](ElementValue term) { return std::abs(term.value); });
    return solved;
}

}  // namespace subhull
