#include "core/engine/branching.h"

#include <algorithm>
#include <cmath>

namespace subhull {

void BranchingRule::record(const Branching& branching, double boundDrop) {
    if (branching.distance < 1e-3 || !std::isfinite(boundDrop)) return;
    for (Mean* mean : {&history_[branching.element][branching.taken ? 1 : 0], &overall_[branching.taken ? 1 : 0]}) {
        mean->sum += std::max(0.0, boundDrop) / branching.distance;
        ++mean->count;
    }
}

double BranchingRule::expectedDrop(Element element, bool taken) const {
    const Mean& overall = overall_[taken ? 1 : 0];
    if (overall.sum <= 0) return 1;
    // Relative to the overall mean, which also counts as one observation of each element.
    const Mean& own = history_[element][taken ? 1 : 0];
    return (own.sum * overall.count / overall.sum + 1) / (own.count + 1);
}

Element BranchingRule::choose(const Box& box, std::span<const double> point) const {
    Element best = -1;
    double bestScore = -infinity;
    for (const Element element : box.open()) {
        const double x = point[element];
        // At an integer point, a chosen element splits the box more evenly than another.
        double score = x - 2;
        if (std::min(x, 1 - x) > 1e-6) {
            // The extra factor x favours elements that the LP wants: leaving one out is the harder child.
            score = x * x * expectedDrop(element, false) * (1 - x) * expectedDrop(element, true);
        }
        if (score > bestScore) {
            best = element;
            bestScore = score;
        }
    }
    return best;
}

}  // namespace subhull
