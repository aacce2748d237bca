#include "core/problems/generic/cover_cuts.h"

#include <algorithm>

namespace subhull {
namespace {

constexpr double nearlyChosen = 0.99;
/// As a share of the shortfall. A weaker cut moves the LP less than its dense row slows it.
constexpr double leastViolation = 0.01;

}  // namespace

void CoverCuts::separate(const RelaxedPoint& point, std::vector<Row>& cuts) {
    set_ = byDecreasingValue(point.values, elementCount_, nearlyChosen);
    const Pushed pushed(*oracle_, set_);
    const double shortfall = level_ - oracle_->value() - error_;
    if (shortfall <= 0) return;
    Row row{.lower = 1};
    for (Element element = 0; element < elementCount_; ++element) {
        if (point.values[element] <= nearlyChosen)
            row.add(element, std::clamp(oracle_->gain(element) / shortfall, 0.0, 1.0));
    }
    if (row.excess(row.activity(point.values)) > leastViolation) cuts.push_back(std::move(row));
}

}  // namespace subhull
