// Lazy constraints in CBC 2.10. Each numbered setting is needed: without it CBC accepts or prunes solutions without
// asking for cuts, and reports a wrong optimum. Its heuristics, preprocessing and other generators do the same, so
// none is used. (4) to (6) rest on internals of this version; the tests against enumeration guard them.

#include <CbcModel.hpp>
// CbcCutGenerator.hpp does not compile before CbcModel.hpp.
#include <CbcCutGenerator.hpp>
#include <CglCutGenerator.hpp>
#include <OsiAuxInfo.hpp>
#include <OsiCuts.hpp>

#include "core/engine/baselines/cbc_master.h"
#include "core/engine/lp/relaxation.h"
#include "core/engine/methods.h"

namespace subhull {
namespace {

/// Rounds of cuts at fractional points, as in the native tree.
constexpr int rootPasses = 200;
constexpr int nodePasses = 3;
/// CBC asks again for as long as it gets cuts, even ones that its own tolerances ignore. Past this many calls at one
/// node it gets none. It may then accept a wrong solution, which costs the proof that follows some time at most.
constexpr int mostCallsAtNode = 500;

class LazyCuts final : public CglCutGenerator {
public:
    /// `root` gets the root's cuts too, for a bound that does not rest on CBC.
    LazyCuts(Run& run, Separator& separator, Relaxation& root, CbcModel& model, ParkedException& parked,
             bool fractionalCuts)
        : run_(&run),
          separator_(&separator),
          root_(&root),
          model_(&model),
          parked_(&parked),
          fractionalCuts_(fractionalCuts) {}

    void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, const CglTreeInfo info) override {
        // (6) CBC infers an integral objective from the first rows, and raises the increment.
        model_->setCutoffIncrement(tolerance::cbc / 10);
        callsAtNode_ = std::exchange(node_, model_->getNodeCount()) == model_->getNodeCount() ? callsAtNode_ + 1 : 0;
        if (callsAtNode_ > mostCallsAtNode) return;
        parked_->attempt([&] {
            const std::span<const double> point(solver.getColSolution(), solver.getNumCols());
            const bool cutFractional = fractionalCuts_ && info.pass < (info.inTree ? nodePasses : rootPasses);
            const Effort effort = info.inTree ? Effort::Node : Effort::Root;
            std::vector<Row> rows = separator_->separate(point, cutFractional ? effort : Effort::IntegerPoints).cuts;
            for (const Row& row : rows) {
                OsiRowCut cut;
                cut.setRow(row.size(), row.columns.data(), row.coefficients.data(), false);
                cut.setLb(std::max(row.lower, -COIN_DBL_MAX));
                cut.setUb(std::min(row.upper, COIN_DBL_MAX));
                cuts.insert(cut);
            }
            if (info.inTree) return;
            const bool isRound = !rows.empty();
            root_->addCuts(std::move(rows));
            run_->boundRemaining(root_->solve());
            if (isRound) run_->reportRound();
        });
    }

    [[nodiscard]] CglCutGenerator* clone() const override { return new LazyCuts(*this); }

private:
    Run* run_;
    Separator* separator_;
    Relaxation* root_;
    CbcModel* model_;
    ParkedException* parked_;
    bool fractionalCuts_;
    int node_ = 0;
    int callsAtNode_ = 0;
};

}  // namespace

void searchCbcTree(Run& run, Separator& separator, const Box& root, const Tuning& tuning) {
    const ScaledMaster& master = separator.master();
    CbcMaster cbc(run, master, root);
    OsiBabSolver cutsDefineFeasibility(4);
    cbc.solver().setAuxiliaryInfo(&cutsDefineFeasibility);  // (1) Or an integral root LP is accepted.
    CbcModel model(cbc.solver());
    Relaxation rootLp(master, run.meter());
    rootLp.load(root, {});
    LazyCuts generator(run, separator, rootLp, model, cbc.parked(), tuning.fractionalCuts);
    model.addCutGenerator(&generator, 1, "lazy");
    model.cutGenerator(0)->setMustCallAgain(true);  // (2) Ties a node's last check to the generator.
    model.setNumberStrong(0);                       // (3) Strong branching accepts solutions unchecked.
    model.setNumberBeforeTrust(0);
    model.setSpecialOptions(model.specialOptions() | 4);  // (4) Or solutions are re-solved without the cuts.
    model.setMoreSpecialOptions(model.moreSpecialOptions() | (1 << 30));  // (5) Or bounds are tightened by cost.
    if (run.incumbent() > -infinity) model.setCutoff(master.costOf(run.incumbent()));

    // Every integer point that CBC accepts is offered on the way.
    static_cast<void>(cbc.branchAndBound(model));
}

}  // namespace subhull
