#include <cmath>

#include "core/engine/audit.h"
#include "core/engine/lp/relaxation.h"
#include "core/engine/methods.h"
#include "core/engine/recording/causes.h"
#include "core/engine/search/subtree_search.h"
#include "core/engine/tree/branching.h"
#include "core/engine/tree/frontier.h"
#include "core/engine/tree/lp_parent.h"

namespace subhull {
namespace {

/// How long a node is cut at fractional points.
struct CutRounds {
    Effort effort;
    int most;
    /// Cutting ends after `stalls` rounds in a row that close less than `progress` of the distance to the cutoff.
    double progress;
    int stalls;
    /// Slack cuts are dropped once there are more than this.
    int cutsKept;
};
/// Below the root, a branching gains more than a third round would.
constexpr CutRounds nodeRounds{Effort::Node, 2, 0.1, 1, 0};
/// The root's cuts serve every node, so small gains pay there.
constexpr CutRounds rootRounds{Effort::Root, 200, 0.002, 5, 50};
/// Where a search ends the tree, the last bit of the root's bound saves less than it costs.
constexpr CutRounds rootRoundsBeforeSearch{Effort::Root, 200, 0.01, 3, 50};
/// Where the cuts give the hull, they are to end the solve, even across long degenerate stretches.
constexpr CutRounds hullRounds{Effort::Hull, 100'000, 1e-9, 2000, 1000};

/// The search may spend between so many LP nodes' work on one subtree.
constexpr double leastAllowance = 4;
constexpr double searchAllowance = 40;
/// About a second, so that a search that fails does not hold the bound still for long.
constexpr Work largestSearchBudget = 1'000'000'000;
/// Tiny problems end within this, before any LP is built.
constexpr Work budgetBeforeLp = 5'000'000;
/// Heuristics get one part in this many of all work.
constexpr Work heuristicShare = 20;
/// At one node, so that the bound gets its turn.
constexpr int mostPerturbations = 20;
/// Slack cuts are dropped in one round of this many, since a reload costs a factorization.
constexpr int roundsPerReload = 4;

/// What a helper thread makes for itself.
struct TreeTools {
    std::unique_ptr<Separator> separator;
    std::unique_ptr<Heuristics> heuristics;
};

class NativeTree final : public NodeSearcher {
public:
    NativeTree(Run& run, const TreeSetup& setup, Separator& separator, Heuristics& heuristics)
        : run_(run),
          separator_(separator),
          heuristics_(heuristics),
          tuning_(setup.tuning),
          lp_(separator.master(), run.meter()),
          rule_(run.feasible(), setup.root, separator.spatialWeights()) {
        // Whoever chooses cut families wants to compare them, which the search would hide.
        // No search knows of goals.
        if (tuning_.subtreeSearch && !run.options().cuts && !separator.isHull() && run.goals().empty())
            search_ = setup.family.makeSearch(run);
    }

    /// For a thread other than the first.
    NativeTree(Run& run, const TreeSetup& setup, TreeTools tools)
        : NativeTree(run, setup, *tools.separator, *tools.heuristics) {
        owned_ = std::move(tools);
    }

    void boundBySearch(const Box& root) {
        if (search_) run_.boundRemaining(search_->bound(root));
    }

    void process(const Node& node, Frontier& frontier) override {
        if (run_.discard(node.bound)) return;
        run_.countNode();
        Box box = node.box();
        if (settle(box)) return;
        if (!node.branching && searchBeforeLp(box, node.bound)) return;

        const Work before = run_.meter().spent();
        lp_.load(box, dynamic_cast<const LpParent&>(*node.parent).start);
        const double lpBound = cut(node, box, frontier);
        if (node.branching) {
            rule_.record(*node.branching, node.bound - std::max(lpBound, run_.incumbent()));
            lpWork_ += run_.meter().spent() - before;
            ++lpNodes_;
            if (std::isfinite(run_.cutoff())) lpDrops_ += std::max(0.0, node.bound - std::max(lpBound, run_.cutoff()));
        }
        const double bound = std::min(node.bound, lpBound);
        idleLps_ = bound <= run_.cutoff() || bound < node.bound - nodeRounds.progress * (node.bound - run_.cutoff())
                       ? 0
                       : idleLps_ + 1;
        if (run_.discard(bound)) return;

        runHeuristics(!node.branching);
        if (run_.discard(bound)) return;
        fixByReducedScores(box, lpBound);
        if (settle(box) || search({lpBound, lp_.reducedScores()}, box)) return;
        branch(std::move(box), bound, frontier);
    }

private:
    /// Propagates; true if that leaves nothing to search.
    bool settle(Box& box) {
        if (!run_.propagate(box)) return true;
        if (!box.open().empty()) return false;
        run_.endNode(NodeEnd::Solved);
        run_.feasible().hasAmounts() ? run_.offerPoint(box.lower) : run_.offer(box.chosen());
        return true;
    }

    [[nodiscard]] const CutRounds& roundsAt(const Node& node) const {
        if (node.branching) return nodeRounds;
        if (separator_.isHull()) return hullRounds;
        return search_ ? rootRoundsBeforeSearch : rootRounds;
    }

    [[nodiscard]] double distanceToCutoff(double bound) const {
        return std::isfinite(run_.cutoff()) ? bound - run_.cutoff() : separator_.master().scoreUnit();
    }

    bool searchBeforeLp(const Box& box, double bound) {
        if (!search_) return false;
        const Work budget = search_->outdoesLp()
                                ? largestSearchBudget
                                : std::clamp(separator_.firstRoundWork(), budgetBeforeLp, largestSearchBudget);
        return search_->finish(box, {.bound = bound}, tuning_.searchBudget.value_or(budget));
    }

    /// A dear root may cost more than the whole search, which gets a try whenever that cost has grown enough.
    bool retrySearch(const Box& box, double bound, Work rootCost) {
        if (!search_ || rootCost <= nextRetry_) return false;
        nextRetry_ = 3 * rootCost;
        return search_->finish(box, {bound, lp_.reducedScores()}, tuning_.searchBudget.value_or(2 * rootCost));
    }

    double solveLp(const Box& box) {
        const double bound = lp_.solve();
        if (const Audit* audit = auditIn(run_, box)) audit->checkBound(run_, bound, "the bound of an LP");
        return bound;
    }

    void announce(const Node& node, double bound, int round, Frontier& frontier) {
        if (!node.branching || bound > run_.cutoff()) frontier.lowerBound(std::min(node.bound, bound));
        if (!node.branching && round > 0) run_.reportRound();
        run_.endNode(bound == -infinity ? NodeEnd::Infeasible : NodeEnd::Bound, bound);
    }

    void judge(const Separator::Separation& separation, double bound) {
        if (separation.score) run_.confirm(*separation.score, bound);
        if (separation.score && separation.cuts.empty()) run_.endNode(NodeEnd::Solved);
        atPrecision_ = separation.cuts.empty() && bound - separation.score.value_or(-infinity) <=
                                                      tolerance::lpResolution * separator_.master().scoreUnit();
    }

    /// Solves and cuts the loaded LP while that pays, and returns its last bound.
    double cut(const Node& node, Box& box, Frontier& frontier) {
        const CutRounds& rounds = roundsAt(node);
        double previous = infinity;
        int stalls = 0;
        const Work start = run_.meter().spent();
        for (int round = 0;; ++round) {
            const double bound = solveLp(box);
            announce(node, bound, round, frontier);
            if (bound <= run_.cutoff()) return bound;
            if (!node.branching && retrySearch(box, bound, run_.meter().spent() - start)) return -infinity;
            if (rounds.effort == Effort::Hull) heuristics_.readOffHull(lp_.decisions());

            const bool progressed = bound > node.bound || previous - bound >= rounds.progress * distanceToCutoff(bound);
            stalls = progressed ? 0 : stalls + 1;
            previous = bound;
            const bool worthMore = tuning_.fractionalCuts && round < rounds.most && stalls < rounds.stalls;
            Separator::Separation separation =
                separator_.separate(lp_.point(), worthMore ? rounds.effort : Effort::IntegerPoints, &box);
            judge(separation, bound);
            if (!worthMore && !separator_.spatialWeights().empty()) return bound;
            // Integer points are cut for longer, but not for ever: branching ends any node.
            if (separation.cuts.empty() || bound <= run_.cutoff() || run_.isInDoubt(bound) ||
                round >= rounds.most + rootRounds.most)
                return bound;
            if ((round + 1) % roundsPerReload == 0 && progressed && lp_.cutCount() > rounds.cutsKept) {
                if (rounds.effort != Effort::Hull) fixByReducedScores(box, bound);
                lp_.load(box, lp_.save());
            }
            lp_.addCuts(std::move(separation.cuts));
        }
    }

    void runHeuristics(bool isRoot) {
        if (!tuning_.heuristics) return;
        const Work before = run_.meter().spent();
        const auto due = [&] {
            return (heuristicWork_ + run_.meter().spent() - before) * heuristicShare < run_.meter().spent() &&
                   !run_.proven();
        };
        if (isRoot || due()) heuristics_.round(lp_.decisions());
        for (int perturbations = 0; perturbations < mostPerturbations && due(); ++perturbations) heuristics_.perturb();
        heuristicWork_ += run_.meter().spent() - before;
    }

    void fixByReducedScores(Box& box, double lpBound) {
        const Audit* audit = auditIn(run_, box);
        for (const Element element : box.open()) {
            const double score = lp_.reducedScores()[element];
            if (score == 0 || !run_.feasible().isInteger(element)) continue;
            // The fewest steps from its better bound that cost too much.
            const double steps = std::max(1.0, std::ceil((lpBound - run_.cutoff()) / std::abs(score)));
            if (steps > box.upper[element] - box.lower[element] || !run_.discard(lpBound - steps * std::abs(score)))
                continue;
            if (score > 0) {
                box.lower[element] = box.upper[element] - (steps - 1);
            } else {
                box.upper[element] = box.lower[element] + (steps - 1);
            }
        }
        if (audit != nullptr && !audit->isIn(box)) audit->checkBound(run_, run_.discarded(), "fixing by reduced costs");
    }

    /// Tries to finish the box without further LPs.
    bool search(const SubtreeSearch::LpHint& hint, const Box& box) {
        if (!search_) return false;
        constexpr Work firstGuess = 2'000'000;
        const Work perNode = (lpWork_ + firstGuess) / (lpNodes_ + 1);
        // As much as the LP tree below would cost, if each branching lowers the bound as earlier ones did.
        const double levels =
            lpNodes_ == 0 ? 0 : (hint.bound - run_.cutoff()) * static_cast<double>(lpNodes_) / lpDrops_;
        const double nodes = std::fmax(
            leastAllowance, std::fmin(2 * std::exp2(levels), searchAllowance * static_cast<double>(1 + idleLps_)));
        const Work budget = tuning_.searchBudget.value_or(
            search_->outdoesLp() ? largestSearchBudget
                                 : std::min(static_cast<Work>(nodes) * perNode, largestSearchBudget));
        return search_->finish(box, hint, budget);
    }

    void branch(Box box, double bound, Frontier& frontier) {
        const std::optional<std::array<Branching, 2>> children = rule_.choose(box, lp_.decisions());
        if (!children || (atPrecision_ && run_.feasible().hasContinuous())) {
            run_.abandon(bound);
            run_.endNode(NodeEnd::Precision);
            return;
        }
        const auto parent = std::make_shared<const LpParent>(std::move(box), lp_.save());
        for (const Branching& child : *children) frontier.push({bound, parent, child}, run_.incumbent() == -infinity);
    }

    TreeTools owned_;
    Run& run_;
    Separator& separator_;
    Heuristics& heuristics_;
    const Tuning& tuning_;
    Relaxation lp_;
    BranchingRule rule_;
    std::unique_ptr<SubtreeSearch> search_;
    Work nextRetry_ = 4 * budgetBeforeLp;
    Work heuristicWork_ = run_.meter().spent();
    Work lpWork_ = 0;
    double lpDrops_ = 0;  ///< By how much the LPs of all children have lowered their bounds.
    /// Whether the last LP point was a solution whose value its bound matches as closely as the LP can tell.
    bool atPrecision_ = false;
    /// LPs in a row that hardly moved their bound. Each raises the search's allowance.
    std::int64_t idleLps_ = 0;
    std::int64_t lpNodes_ = 0;
};

}  // namespace

void searchNativeTree(Run& run, const TreeSetup& setup, Separator& separator, Heuristics& heuristics) {
    NativeTree lead(run, setup, separator, heuristics);
    lead.boundBySearch(setup.root);
    const auto makeHelper = [&](Run& own) {
        return std::make_unique<NativeTree>(
            own, setup,
            TreeTools{std::make_unique<Separator>(own, setup.family.formulate(own, setup.root, setup.strength)),
                      setup.family.makeHeuristics(own, setup.root)});
    };
    searchTree(run, {run.bound(), std::make_shared<const LpParent>(setup.root, WarmStart()), std::nullopt}, lead,
               makeHelper, setup.tuning);
    if (!run.proven()) throw LimitReached(Limit::Precision);
}

}  // namespace subhull
