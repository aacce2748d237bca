#pragma once

#include <memory>

#include "core/cuts/cut_family.h"
#include "core/functions/function.h"

namespace subhull {

/// Extended polymatroid inequalities, the tutorial's (7): w >= f(empty) + the gains along an order of the elements.
/// Sorting by decreasing value gives the most violated one, which is tight at an integer point, so the family alone
/// makes minimization exact. Needs Promises::onPairs.
class PolymatroidCuts final : public CutFamily {
public:
    PolymatroidCuts(const Function& function, Epigraph epigraph, WorkMeter& meter);

    [[nodiscard]] std::string name() const override { return "polymatroid"; }
    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override;

private:
    int elementCount_;
    Epigraph epigraph_;
    std::unique_ptr<GainOracle> oracle_;
};

}  // namespace subhull
