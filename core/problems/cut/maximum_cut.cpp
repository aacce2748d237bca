#include "core/problems/cut/maximum_cut.h"

#include <cmath>

#include "core/engine/audit.h"
#include "core/engine/lp/relaxation.h"
#include "core/engine/methods.h"
#include "core/engine/recording/finding.h"
#include "core/problems/cut/cycle_cuts.h"
#include "core/problems/cut/spin_tree.h"

namespace subhull {
namespace {

/// Tiny problems end within this, before any bound is built.
constexpr Work firstSearchBudget = 5'000'000;
constexpr Work longestSearch = 1'000'000'000;
/// The search by gains gets another try whenever all work has grown by this factor.
constexpr Work searchGrowth = 3;
/// Heuristics get one part in this many of the root's work.
constexpr Work rootHeuristicParts = 10;
/// The bound that is behind gets one part in this many of the other's work.
constexpr Work partsWhenBehind = 3;
/// LP nodes are cheaper, so the semidefinite bound leads only if it leaves at most this share of the LP's gap.
constexpr double leadingShare = 0.8;
/// The LP has stalled after so many rounds in a row that close less than this share of its gap.
constexpr int cycleStalls = 3;
constexpr double cycleProgress = 0.01;
/// The semidefinite bound keeps five square matrices. For more open items than this they would pass 600 MB.
constexpr int mostSpins = 4000;

/// A family whose master is the cycleFormulation().
class CycleFamily final : public Family {
public:
    CycleFamily(const Family& base, const CutForm& form, std::vector<Row> firstCuts)
        : base_(base), form_(form), firstCuts_(std::move(firstCuts)) {}

    [[nodiscard]] bool appliesTo(const Function& function, Decisions decisions) const override {
        return base_.appliesTo(function, decisions);
    }
    [[nodiscard]] bool hasFormulation(const Function& /*function*/, bool maximizing) const override {
        return maximizing;
    }
    void begin(Run& run, Box& root, const Tuning& tuning) const override { base_.begin(run, root, tuning); }
    [[nodiscard]] std::unique_ptr<Heuristics> makeHeuristics(Run& run, const Box& root) const override {
        return base_.makeHeuristics(run, root);
    }
    [[nodiscard]] Formulation formulate(Run& run, const Box& /*root*/, Strength /*strength*/) const override {
        return cycleFormulation(run, form_, firstCuts_);
    }
    [[nodiscard]] std::unique_ptr<SubtreeSearch> makeSearch(Run& run) const override { return base_.makeSearch(run); }

private:
    const Family& base_;
    const CutForm& form_;
    std::vector<Row> firstCuts_;
};

/// Lowers the LP's bound on the root, a round at a time.
class CycleRoot {
public:
    CycleRoot(Run& run, const CutForm& form, const Box& root)
        : run_(run), root_(root), separator_(run, cycleFormulation(run, form)), lp_(separator_.master(), run.meter()) {
        lp_.load(root, {});
    }

    [[nodiscard]] double bound() const { return bound_; }
    [[nodiscard]] bool hasStalled() const { return stalls_ >= cycleStalls; }
    [[nodiscard]] std::vector<double> point() const { return lp_.decisions(); }

    void advance() {
        constexpr int roundsPerReload = 3;
        if (++rounds_ % roundsPerReload == 0 && stalls_ == 0) lp_.load(root_, lp_.save());
        lp_.addCuts(std::exchange(cuts_, {}));
        const double before = std::exchange(bound_, std::min(bound_, lp_.solve()));
        if (const Audit* audit = auditIn(run_, root_)) audit->checkBound(run_, bound_, "the bound of odd cycles");
        if (bound_ <= run_.cutoff()) return;
        stalls_ = before - bound_ >= cycleProgress * (bound_ - run_.cutoff()) ? 0 : stalls_ + 1;
        cuts_ = separator_.separate(lp_.point(), Effort::Root, &root_).cuts;
        if (cuts_.empty()) stalls_ = cycleStalls;
    }

    /// Those that hold the LP. All columns have the unit 1, so a scaled cut is a multiple of the cut itself.
    [[nodiscard]] std::vector<Row> cuts() const {
        std::vector<Row> rows;
        for (const auto& cut : lp_.save().cuts) rows.push_back(*cut);
        return rows;
    }

private:
    Run& run_;
    const Box& root_;
    Separator separator_;
    Relaxation lp_;
    std::vector<Row> cuts_;
    double bound_ = infinity;
    int rounds_ = 0;
    int stalls_ = 0;
};

class MaximumCut {
public:
    MaximumCut(Run& run, const Family& family, Box root, CutBounds bounds, const Tuning& tuning)
        : run_(run),
          family_(family),
          root_(std::move(root)),
          tuning_(tuning),
          form_(CutForm::of(run.function())),
          spinForm_(run, form_, root_),
          heuristics_(family.makeHeuristics(run, root_)),
          search_(family.makeSearch(run)),
          usesCycles_(bounds != CutBounds::Semidefinite),
          usesSpins_(bounds != CutBounds::Cycles && std::ssize(root_.open()) <= mostSpins),
          cycleWork_(100 * std::ssize(form_.arcs)),
          spinWork_(3 * SpinRelaxation::roundWork(static_cast<int>(root_.open().size()))) {}

    void search() {
        if (tuning_.heuristics) heuristics_->start();
        run_.boundRemaining(search_->bound(root_));
        while (!run_.proven()) {
            if (finishByGains()) return;
            const std::optional<CutBounds> next = nextTurn();
            if (!next) break;
            takeTurn(*next);
        }
        if (run_.proven()) return;
        if (spinsLead()) {
            cycles_.reset();
            searchSpinTree(run_, family_, spinForm_, *spins_, tuning_);
            return;
        }
        const CycleFamily cycleFamily(family_, form_, cycles_->cuts());
        cycles_.reset();
        spins_.reset();
        Separator separator(run_, cycleFamily.formulate(run_, root_, Strength::Strongest));
        searchNativeTree(run_, {cycleFamily, Strength::Strongest, root_, tuning_}, separator, *heuristics_);
    }

private:
    bool finishByGains() {
        const Work spent = run_.meter().spent();
        if (spent < nextSearch_) return false;
        const Work budget = std::clamp(spent, firstSearchBudget, longestSearch);
        nextSearch_ = searchGrowth * budget;
        if (!search_->finish(root_, {.bound = run_.bound()}, tuning_.searchBudget.value_or(budget))) return false;
        run_.boundRemaining(-infinity);
        return true;
    }

    [[nodiscard]] bool spinsLead() const {
        if (!spins_ || !cycles_) return spins_.has_value();
        const double floor = std::max(run_.cutoff(), spinForm_.floor());
        return spins_->bound() - floor < leadingShare * (cycles_->bound() - floor);
    }

    /// Unset once the one in the lead has stalled, and the other has stalled too or had its share.
    [[nodiscard]] std::optional<CutBounds> nextTurn() const {
        const bool cyclesGoOn = usesCycles_ && !(cycles_ && cycles_->hasStalled());
        const bool spinsGoOn = usesSpins_ && !(spins_ && spins_->hasStalled());
        if (!usesCycles_ || (!cycles_ && !spins_)) {
            if (cyclesGoOn) return CutBounds::Cycles;
            return spinsGoOn ? std::optional(CutBounds::Semidefinite) : std::nullopt;
        }
        const bool lead = spinsLead();
        // A stalled LP leaves a tree, so the other bound is worth a look at almost any price.
        const bool spinsAreDue = lead         ? spinWork_ <= partsWhenBehind * cycleWork_
                                 : cyclesGoOn ? spinWork_ <= cycleWork_
                                              : spinWork_ <= 10 * cycleWork_ + 100'000'000;
        if (spinsGoOn && (spinsAreDue || (lead && !cyclesGoOn))) return CutBounds::Semidefinite;
        if (cyclesGoOn && !(lead && spinsAreDue)) return CutBounds::Cycles;
        return std::nullopt;
    }

    void takeTurn(CutBounds bound) {
        const Work before = run_.meter().spent();
        if (bound == CutBounds::Cycles) {
            if (!cycles_) cycles_.emplace(run_, form_, root_);
            cycles_->advance();
            run_.boundRemaining(cycles_->bound());
        } else {
            if (!spins_) spins_.emplace(run_, spinForm_, root_, nullptr);
            spins_->advance();
            run_.boundRemaining(spins_->bound());
        }
        (bound == CutBounds::Cycles ? cycleWork_ : spinWork_) += run_.meter().spent() - before;
        run_.reportRound();
        findSolutions(bound);
    }

    void findSolutions(CutBounds bound) {
        const auto isDue = [&] {
            return tuning_.heuristics && !run_.proven() && heuristicWork_ * rootHeuristicParts < run_.meter().spent();
        };
        for (bool first = true; isDue(); first = false) {
            const Work before = run_.meter().spent();
            if (!first) {
                heuristics_->perturb();
            } else if (bound == CutBounds::Semidefinite) {
                spins_->round(*heuristics_, 2);
            } else {
                const Finding finding(run_, Finder::Rounding);
                heuristics_->round(cycles_->point());
            }
            // Never nothing, so that a heuristic with nothing to do does not stay due.
            heuristicWork_ += run_.meter().spent() - before + 1000;
        }
    }

    Run& run_;
    const Family& family_;
    Box root_;
    const Tuning& tuning_;
    CutForm form_;
    SpinForm spinForm_;
    std::unique_ptr<Heuristics> heuristics_;
    std::unique_ptr<SubtreeSearch> search_;
    bool usesCycles_;
    bool usesSpins_;
    std::optional<CycleRoot> cycles_;
    std::optional<SpinNode> spins_;

    /// Each starts at what its first rounds would cost, so that a dear bound waits until the other has used as much.
    Work cycleWork_;
    Work spinWork_;
    Work heuristicWork_ = 0;
    Work nextSearch_ = 0;
};

}  // namespace

void searchMaximumCut(Run& run, const Family& family, const Box& root, CutBounds bounds, const Tuning& tuning) {
    MaximumCut(run, family, root, bounds, tuning).search();
}

}  // namespace subhull
