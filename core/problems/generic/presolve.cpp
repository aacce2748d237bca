#include "core/problems/generic/presolve.h"

#include <algorithm>

namespace subhull {
namespace {

/// It compares pairs of elements, so on a large problem only the best get their turn.
constexpr Work budget = 30'000'000;

/// Whether taking the element out never breaks a row.
bool onlyUsesRoom(const FeasibleSet& feasible, const std::vector<bool>& isPacking, Element element) {
    return std::ranges::all_of(feasible.entries(element),
                               [&](const FeasibleSet::Entry& entry) { return bool{isPacking[entry.row]}; });
}

bool costsNoMore(const FeasibleSet& feasible, Element cheap, Element dear) {
    const std::span<const FeasibleSet::Entry> others = feasible.entries(dear);
    return std::ranges::all_of(feasible.entries(cheap), [&](const FeasibleSet::Entry& entry) {
        const auto other = std::ranges::lower_bound(others, entry.row, {}, &FeasibleSet::Entry::row);
        return other != others.end() && other->row == entry.row && entry.coefficient <= other->coefficient;
    });
}

}  // namespace

// If e gains nothing beside d, then f(S + e) <= f(S + d + e) = f(S + d) for every S. So e can be swapped for d or, if d
// is there already, dropped.
void dropDominated(Run& run, Box& root) {
    const Promises promises = run.function().promises();
    if (!run.maximizing() || !promises.monotone || !promises.onPairs || !promises.verified ||
        promises.curvature != Curvature::Submodular || run.function().hiddenError() > 0 || run.needsTrueValues() ||
        !run.goals().empty() || run.wantsAllSolutions())
        return;
    const FeasibleSet& feasible = run.feasible();
    std::vector<bool> isPacking;
    for (const Row& row : feasible.rows())
        isPacking.push_back(row.size() == 0 || (row.lower <= 0 && std::ranges::min(row.coefficients) > 0));

    const Work end = run.meter().spent() + budget;
    const std::unique_ptr<GainOracle> oracle = run.function().makeOracle(run.meter());
    std::vector<std::pair<double, Element>> ranked;
    for (const Element element : root.open()) {
        if (onlyUsesRoom(feasible, isPacking, element)) ranked.emplace_back(-oracle->gain(element), element);
    }
    std::ranges::sort(ranked);

    for (std::size_t i = 0; i < ranked.size() && run.meter().spent() < end; ++i) {
        const Element keeper = ranked[i].second;
        if (!root.isOpen(keeper)) continue;
        const Pushed pushed(*oracle, {&keeper, 1});
        for (const auto& [loss, element] : std::span(ranked).subspan(i + 1)) {
            if (run.meter().spent() > end) return;
            run.meter().spend(10 + 5 * std::ssize(feasible.entries(keeper)));
            if (root.isOpen(element) && costsNoMore(feasible, keeper, element) && oracle->gain(element) == 0)
                root.fix(element, 0);
        }
    }
}

}  // namespace subhull
