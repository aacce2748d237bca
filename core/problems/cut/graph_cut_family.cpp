#include "core/problems/cut/graph_cut_family.h"

#include "core/problems/cut/arc_formulation.h"
#include "core/problems/cut/cut_heuristics.h"
#include "core/problems/cut/cut_presolve.h"
#include "core/problems/cut/least_cut.h"
#include "core/problems/cut/pair_function.h"
#include "core/problems/cut/small_side_search.h"
#include "core/problems/generic/set_family.h"

namespace subhull {
namespace {

/// Whether the options leave the run to this family's own methods.
bool isOwnWay(const Run& run) {
    return run.choosesItsMeans() && run.options().tree != Tree::Cbc;
}

/// It must not change during a solve, since all threads need masters of one shape.
bool isOwnMinimum(const Run& run) {
    return isOwnWay(run) && !run.maximizing() && run.goals().empty();
}

class GraphCutFamily final : public SetFamily {
public:
    explicit GraphCutFamily(CutBounds bounds) : bounds_(bounds) {}

    [[nodiscard]] std::unique_ptr<Heuristics> makeHeuristics(Run& run, const Box& root) const override {
        return isOwnWay(run) && run.goals().empty() ? makeFlipHeuristics(run, root)
                                                    : SetFamily::makeHeuristics(run, root);
    }

    void presolve(Run& run, Box& root, const Tuning& tuning) const override {
        if (isOwnWay(run) && tuning.subtreeSearch) fixForCut(run, root);
    }

    [[nodiscard]] bool hasPrices(const Run& run) const override {
        return isOwnWay(run) && (run.goals().empty() || !run.maximizing());
    }

    std::optional<ScoreCut> searchByPrices(Run& run, Box& root, const Tuning& tuning) const override {
        if (!run.propagate(root)) {
            run.boundRemaining(-infinity);
        } else if (root.open().empty()) {
            run.offer(root.chosen());
            run.boundRemaining(-infinity);
        } else if (run.maximizing()) {
            searchMaximumCut(run, *this, root, bounds_, tuning);
        } else {
            searchLeastCut(run, *this, root, tuning);
        }
        return std::nullopt;
    }

    [[nodiscard]] Formulation formulate(Run& run, const Box& root, Strength strength) const override {
        return isOwnMinimum(run) && strength == Strength::Strongest
                   ? arcFormulation(run, CutForm::of(run.function()), root)
                   : SetFamily::formulate(run, root, strength);
    }

    [[nodiscard]] std::unique_ptr<SubtreeSearch> makeSearch(Run& run) const override {
        return isOwnMinimum(run) ? makeSmallSideSearch(run) : SetFamily::makeSearch(run);
    }

private:
    [[nodiscard]] bool owns(const Function& function) const override { return CutForm::fits(function); }

    CutBounds bounds_;
};

}  // namespace

const Family& graphCutFamilyWith(CutBounds bounds) {
    static const std::array families{GraphCutFamily(CutBounds::Both), GraphCutFamily(CutBounds::Cycles),
                                     GraphCutFamily(CutBounds::Semidefinite)};
    return families.at(static_cast<std::size_t>(bounds));
}

const Family& graphCutFamily() {
    return graphCutFamilyWith(CutBounds::Both);
}

}  // namespace subhull
