#pragma once

#include <memory>

#include "core/engine/formulation.h"
#include "core/engine/heuristics/heuristics.h"
#include "core/engine/search/subtree_search.h"
#include "core/engine/tuning.h"

namespace subhull {

/// What a problem decides on.
enum class Decisions { Items, Amounts };

/// score <= constant + slopes . x, for every solution within the root.
struct ScoreCut {
    std::string family;
    double constant = 0;
    std::vector<double> slopes{};
};

/// All that the engine knows of a family of problems. An entry has no state, so threads share it.
/// The engine calls these in the order below; `root` is propagated.
class Family {
public:
    virtual ~Family() = default;

    [[nodiscard]] virtual bool appliesTo(const Function& function, Decisions decisions) const = 0;
    /// Whether any inequalities are known for the function in this sense.
    [[nodiscard]] virtual bool hasFormulation(const Function& function, bool maximizing) const = 0;

    /// States the scale and a first bound to the run, and checks what a user has only promised. It may shrink `root`
    /// as presolve() may.
    virtual void begin(Run& run, Box& root, const Tuning& tuning) const = 0;
    [[nodiscard]] virtual std::unique_ptr<Heuristics> makeHeuristics(Run& run, const Box& root) const = 0;
    /// Shrinks `root` once there is an incumbent. Some optimum must stay in it, or be discarded to the run.
    virtual void presolve(Run& /*run*/, Box& /*root*/, const Tuning& /*tuning*/) const {}
    /// Whether searchByPrices() serves this run. It then takes the place of the first swaps.
    [[nodiscard]] virtual bool hasPrices(const Run& /*run*/) const { return false; }
    /// Bounds, shrinks and searches `root` by Lagrangian multipliers. If it leaves the run unproven, the LP's tree goes
    /// on from `root` and the inequality that it returns.
    virtual std::optional<ScoreCut> searchByPrices(Run& /*run*/, Box& /*root*/, const Tuning& /*tuning*/) const {
        return std::nullopt;
    }
    /// Every thread must get the same columns and rows for the same box.
    [[nodiscard]] virtual Formulation formulate(Run& run, const Box& root, Strength strength) const = 0;
    /// Branch and bound on a bound of the family's own, before the LP's tree. It may leave the run unproven.
    virtual void searchOwnTree(Run& /*run*/, const Box& /*root*/, const Tuning& /*tuning*/) const {}
    /// For the subtrees of the LP's tree. May be null.
    [[nodiscard]] virtual std::unique_ptr<SubtreeSearch> makeSearch(Run& /*run*/) const { return nullptr; }
};

}  // namespace subhull
