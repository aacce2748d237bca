#include "core/problems/saturation/saturation_family.h"

#include "core/problems/amounts/amount_family.h"
#include "core/problems/generic/set_family.h"
#include "core/problems/saturation/saturating_sum.h"
#include "core/problems/saturation/saturation_search.h"

namespace subhull {
namespace {

class SaturationFamily final : public AmountFamily {
public:
    [[nodiscard]] bool appliesTo(const Function& function, Decisions decisions) const override {
        return decisions == Decisions::Amounts && SaturatingSum::fits(function);
    }
    [[nodiscard]] std::unique_ptr<Heuristics> makeHeuristics(Run& run, const Box& root) const override {
        return makeSaturationHeuristics(run, root);
    }
    void searchOwnTree(Run& run, const Box& root, const Tuning& tuning) const override {
        searchSaturation(run, *this, root, tuning);
    }
};

class SaturationSetFamily final : public SetFamily {
public:
    void searchOwnTree(Run& run, const Box& root, const Tuning& tuning) const override {
        searchSaturation(run, *this, root, tuning);
    }

private:
    [[nodiscard]] bool owns(const Function& function) const override { return SaturatingSum::fits(function); }
};

}  // namespace

const Family& saturationFamily() {
    static const SaturationFamily family;
    return family;
}

const Family& saturationSetFamily() {
    static const SaturationSetFamily family;
    return family;
}

}  // namespace subhull
