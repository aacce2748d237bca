#include "core/cuts/polymatroid_cuts.h"

namespace subhull {

PolymatroidCuts::PolymatroidCuts(const Function& function, Epigraph epigraph, WorkMeter& meter)
    : elementCount_(function.ground().elementCount()), epigraph_(epigraph), oracle_(function.makeOracle(meter)) {}

void PolymatroidCuts::separate(const RelaxedPoint& point, std::vector<Row>& cuts) {
    std::vector<double> slopes(elementCount_);
    for (const Element element : byDecreasingValue(point.values, elementCount_, -infinity)) {
        const double before = oracle_->value();
        oracle_->push(element);
        slopes[element] = oracle_->value() - before;
    }
    for (int i = 0; i < elementCount_; ++i) oracle_->pop();
    Row row = epigraph_.atLeast(oracle_->value(), slopes);
    if (row.excess(row.activity(point.values)) > point.tolerance) cuts.push_back(std::move(row));
}

}  // namespace subhull
