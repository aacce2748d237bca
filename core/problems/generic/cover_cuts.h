#pragma once

#include "core/engine/cut_family.h"
#include "core/engine/function.h"

namespace subhull {

/// Wolsey's submodular cover inequalities (1982) for the goal g >= level, where g is monotone and submodular on pairs.
/// A set S that falls short by d must be made up for by elements outside it, none of which need count for more than d:
///
///     sum over e outside S of min(gain(e), d) x_e >= d.
///
/// They are the submodular inequalities of min(g, level). Ours are taken at the elements that the LP has chosen whole.
class CoverCuts final : public CutFamily {
public:
    /// `error` is how far the function's values and gains may be off.
    CoverCuts(const Function& function, double level, double error, WorkMeter& meter)
        : elementCount_(function.ground().elementCount()),
          level_(level),
          error_(error),
          oracle_(function.makeOracle(meter)) {}

    [[nodiscard]] std::string name() const override { return "cover"; }
    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override;
    [[nodiscard]] const std::vector<Element>* generatingSet() const override { return &set_; }

private:
    int elementCount_;
    double level_;
    double error_;
    std::unique_ptr<GainOracle> oracle_;
    std::vector<Element> set_;
};

}  // namespace subhull
