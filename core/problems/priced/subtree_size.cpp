#include "core/problems/priced/subtree_size.h"

#include <algorithm>
#include <numeric>

namespace subhull {

SubtreeSize::SubtreeSize(ResidualRows& residual, std::span<const Element> chosen, std::span<const Element> open) {
    residual.clear();
    for (const Element element : chosen) residual.push(element);
    std::vector<int> members(residual.groupCount());
    for (const Element element : open) ++members[residual.groupOf(element)];
    for (int group = 0; group < residual.groupCount(); ++group)
        room += std::clamp(residual.slots(group), 0, members[group]);
    room = std::clamp(residual.totalSlots(), 0, room);
    for (const ResidualRows::Budget& budget : residual.budgets()) {
        std::vector<double> costs;
        for (const Element element : open) costs.push_back(budget.costs[element]);
        std::ranges::sort(costs);
        std::partial_sum(costs.begin(), costs.end(), costs.begin());
        // The sums here and in the row are in different orders.
        const double left = residual.left(budget) + 1e-9 * (costs.empty() ? 0 : costs.back());
        room = std::min(room, static_cast<int>(std::ranges::upper_bound(costs, left) - costs.begin()));
    }

    // Past this many, the count is of no interest.
    constexpr int mostCounted = 64;
    std::vector<double> bySize(std::min(room, mostCounted) + 1);
    bySize[0] = 1;
    for (int group = 0; group < residual.groupCount(); ++group) {
        for (auto size = static_cast<int>(bySize.size()) - 1; size > 0; --size) {
            double ways = 1;
            for (int taken = 1; taken <= std::min({size, residual.slots(group), members[group]}); ++taken) {
                ways *= static_cast<double>(members[group] - taken + 1) / taken;
                bySize[size] += ways * bySize[size - taken];
            }
        }
    }
    sets = std::accumulate(bySize.begin(), bySize.end(), 0.0);
}

}  // namespace subhull
