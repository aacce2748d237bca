#pragma once

#include "core/engine/family.h"
#include "core/problems/generic/term_formulations.h"

namespace subhull {

/// The family of every sub- or supermodular function of chosen items, which needs nothing but gains. A family that
/// knows more derives from it, and overrides what it does better.
class SetFamily : public Family {
public:
    [[nodiscard]] bool appliesTo(const Function& function, Decisions decisions) const final {
        return decisions == Decisions::Items && owns(function);
    }
    [[nodiscard]] bool hasFormulation(const Function& function, bool maximizing) const override;
    void begin(Run& run, Box& root, const Tuning& tuning) const override;
    [[nodiscard]] std::unique_ptr<Heuristics> makeHeuristics(Run& run, const Box& root) const override;
    void presolve(Run& run, Box& root, const Tuning& tuning) const override;
    [[nodiscard]] bool hasPrices(const Run& run) const override;
    std::optional<ScoreCut> searchByPrices(Run& run, Box& root, const Tuning& tuning) const override;
    [[nodiscard]] Formulation formulate(Run& run, const Box& root, Strength strength) const override;
    [[nodiscard]] std::unique_ptr<SubtreeSearch> makeSearch(Run& run) const override;

    /// For a function that this family owns, be it a whole objective or one term of a sum.
    [[nodiscard]] virtual Formulation formulateTerm(const TermRequest& request) const;

protected:
    /// `function` is a whole objective, or one term of a sum.
    [[nodiscard]] virtual bool owns(const Function& /*function*/) const { return true; }
    /// begin(), where the values of `function` span those of the run's.
    static void beginFromGains(Run& run, const Function& function, const Tuning& tuning);
};

}  // namespace subhull
