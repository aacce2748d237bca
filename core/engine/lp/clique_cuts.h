#pragma once

#include "core/engine/cut_family.h"
#include "core/model/conflicts.h"

namespace subhull {

/// At most one of some elements that exclude each other in pairs, such as sites that must keep a distance. Each clique
/// is grown greedily from an element that the point takes in part.
class CliqueCuts final : public CutFamily {
public:
    CliqueCuts(const FeasibleSet& feasible, WorkMeter& meter)
        : elementCount_(feasible.elementCount()), conflicts_(feasible), meter_(meter) {}

    [[nodiscard]] std::string name() const override { return "clique"; }
    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override;

private:
    int elementCount_;
    Conflicts conflicts_;
    WorkMeter& meter_;
};

}  // namespace subhull
