#pragma once

#include <memory>

#include "core/engine/cut_family.h"
#include "core/engine/function.h"

namespace subhull {

/// The k-submodular inequality of Yu and Küçükyavuz (2021), the tutorial's (24). For one type it is the submodular
/// inequality of Nemhauser and Wolsey (1981), the tutorial's (11):
///
///     w <= f(S) + sum over e outside S of gain(e) x_e - sum over e in S of xi_e (1 - x_e)
///
/// It holds because no gain exceeds that at S, and no loss is less than xi, for which ours takes any lower bound on the
/// gains. It is tight at S, so the family alone makes maximization exact. At a fractional point, S is the best prefix
/// of the elements sorted by decreasing value.
class SubmodularCuts final : public CutFamily {
public:
    /// Where gain(e) is taken when e gives another type to an item of S.
    enum class Retyping {
        AtEmptySet,  ///< As in (24).
        AtSet,       ///< Stronger; this is (11) on pairs, and needs Promises::onPairs.
    };

    SubmodularCuts(const Function& function, GainProfile profile, Epigraph epigraph, Retyping retyping,
                   WorkMeter& meter);

    [[nodiscard]] std::string name() const override;
    void separate(const RelaxedPoint& point, std::vector<Row>& cuts) override;
    [[nodiscard]] const std::vector<Element>* generatingSet() const override { return &set_; }

    /// The inequality of `set`, which holds at most one type per item.
    [[nodiscard]] Row inequality(std::span<const Element> set);

private:
    [[nodiscard]] std::vector<Element> bestPrefix(std::span<const Element> support, std::span<const double> x);
    /// With the oracle at the set that `heldAt_` describes.
    [[nodiscard]] double slope(Element element);

    const Ground& ground_;
    GainProfile profile_;
    Epigraph epigraph_;
    Retyping retyping_;
    std::unique_ptr<GainOracle> oracle_;
    std::vector<Element> heldAt_;  ///< By item; `none` between calls.
    std::vector<Element> set_;
};

}  // namespace subhull
