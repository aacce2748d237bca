#include "core/model/conflicts.h"

namespace subhull {

Conflicts::Conflicts(const FeasibleSet& feasible)
    : feasible_(feasible),
      isExclusive_(feasible.rows().size()),
      rowCounts_(feasible.elementCount()),
      isRival_(feasible.elementCount()) {
    for (int index = 0; index < std::ssize(feasible.rows()); ++index) {
        const Row& row = feasible.rows()[index];
        if (row.size() < 2 || row.upper != 1 || std::ranges::count(row.coefficients, 1.0) != row.size() ||
            !std::ranges::all_of(row.columns, [&](Element each) { return isBinary(feasible, each); }))
            continue;
        rows_.push_back(index);
        isExclusive_[index] = 1;
        for (const Element element : row.columns) ++rowCounts_[element];
    }
}

void Conflicts::markRivals(Element element, WorkMeter& meter) {
    for (const Element rival : rivals_) isRival_[rival] = 0;
    rivals_.clear();
    for (const FeasibleSet::Entry& entry : feasible_.entries(element)) {
        if (isExclusive_[entry.row] == 0) continue;
        const Row& row = feasible_.rows()[entry.row];
        meter.spend(4 + 2 * Work{row.size()});
        for (const Element other : row.columns) {
            if (other != element && std::exchange(isRival_[other], 1) == 0) rivals_.push_back(other);
        }
    }
}

std::vector<Element> Conflicts::cliqueFrom(std::span<const Element> seed, WorkMeter& meter) {
    std::vector<Element> clique{seed.front()};
    markRivals(seed.front(), meter);
    std::vector<Element> candidates = rivals_;
    const auto take = [&](Element element) {
        clique.push_back(element);
        markRivals(element, meter);
        std::erase_if(candidates, [&](Element each) { return isRival_[each] == 0; });
    };
    for (const Element element : seed) {
        if (std::ranges::find(candidates, element) != candidates.end()) take(element);
    }
    while (!candidates.empty()) take(std::ranges::max(candidates, {}, [&](Element each) { return rowCounts_[each]; }));
    std::ranges::sort(clique);
    return clique;
}

}  // namespace subhull
