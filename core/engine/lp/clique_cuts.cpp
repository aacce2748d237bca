#include "core/engine/lp/clique_cuts.h"

#include "core/model/tolerances.h"

namespace subhull {

void CliqueCuts::separate(const RelaxedPoint& point, std::vector<Row>& cuts) {
    constexpr double leastViolation = 0.02;
    if (point.integral) return;
    const std::vector<Element> support = byDecreasingValue(point.values, elementCount_, tolerance::integrality);
    std::vector<Element> seed{0};
    seed.insert(seed.end(), support.begin(), support.end());
    std::vector<bool> isCut(elementCount_);
    for (const Element element : support) {
        if (isCut[element] || conflicts_.rowCountOf(element) < 2 || point.values[element] > 1 - leastViolation)
            continue;
        meter_.spend(10 * std::ssize(seed));
        seed.front() = element;
        Row cut{conflicts_.cliqueFrom(seed, meter_), {}, -infinity, 1};
        cut.coefficients.assign(cut.columns.size(), 1);
        if (cut.excess(cut.activity(point.values)) <= leastViolation) continue;
        for (const Element member : cut.columns) isCut[member] = true;
        cuts.push_back(std::move(cut));
    }
}

}  // namespace subhull
