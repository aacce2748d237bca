#include "core/problems/cut/least_cut.h"

#include "core/problems/cut/flow_prices.h"
#include "core/problems/cut/flow_tree.h"
#include "core/problems/cut/spin_tree.h"

namespace subhull {
namespace {

/// The semidefinite bound has so many rounds to leave at most `trialShare` of the flows' gap, if they fit in this work.
constexpr int trialRounds = 6;
constexpr Work trialWork = 200'000'000;
constexpr double trialShare = 0.5;
/// So that the gap by which it is judged is not the incumbent's fault.
constexpr int trialPerturbations = 10;

/// Tiny problems end within this, which is about what a first round of the semidefinite bound takes.
constexpr Work budgetBeforeSpins = 500'000;

void trySmallSides(Run& run, const Family& family, const Box& root, const Tuning& tuning) {
    if (family.makeSearch(run)->finish(root, {.bound = run.bound()}, tuning.searchBudget.value_or(budgetBeforeSpins)))
        run.boundRemaining(-infinity);
}

void trySpins(Run& run, const Family& family, const CutForm& form, const Box& root, Heuristics* heuristics,
              const Tuning& tuning) {
    if (trialRounds * SpinRelaxation::roundWork(static_cast<int>(root.open().size())) > trialWork) return;
    trySmallSides(run, family, root, tuning);
    if (run.proven()) return;
    for (int turn = 0; heuristics != nullptr && turn < trialPerturbations && !run.proven(); ++turn)
        heuristics->perturb();
    const double byFlows = run.bound();
    const SpinForm spinForm(run, form, root);
    SpinNode spins(run, spinForm, root, nullptr);
    const auto leads = [&] {
        const double floor = std::max(run.cutoff(), spinForm.floor());
        return spins.bound() - floor < trialShare * (byFlows - floor);
    };
    for (int round = 0; !run.proven() && !spins.hasStalled() && (round < trialRounds || leads()); ++round) {
        spins.advance();
        run.boundRemaining(spins.bound());
        run.reportRound();
        if (heuristics != nullptr && !run.proven()) spins.round(*heuristics, 1);
    }
    if (!run.proven() && leads()) searchSpinTree(run, family, spinForm, spins, tuning);
}

}  // namespace

void searchLeastCut(Run& run, const Family& family, const Box& root, const Tuning& tuning) {
    const CutFlows flows(run, root);
    if (flows.seeNearlyAll()) {
        searchFlowTree(run, flows, root, tuning);
        return;
    }
    const std::unique_ptr<Heuristics> heuristics = tuning.heuristics ? family.makeHeuristics(run, root) : nullptr;
    boundByPricedFlows(run, flows, root, heuristics.get());
    if (!run.proven() && run.goals().empty() && !run.needsTrueValues())
        trySpins(run, family, flows.form(), root, heuristics.get(), tuning);
}

}  // namespace subhull
