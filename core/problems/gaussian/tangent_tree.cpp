#include "core/problems/gaussian/tangent_tree.h"

#include <algorithm>
#include <cmath>

#include "core/engine/audit.h"
#include "core/engine/recording/finding.h"
#include "core/problems/gaussian/error_search.h"
#include "core/problems/gaussian/sum_bound.h"
#include "core/problems/priced/priced_tree.h"
#include "core/problems/priced/subtree_size.h"

namespace subhull {
namespace {

/// How long a node is climbed.
struct Climb {
    int mostSteps;
    /// It ends once the point's value is above the cutoff by this share of what the bound is.
    double hopeless;
};
constexpr Climb rootClimb{100, 0.97};
constexpr Climb nodeClimb{10, 0.2};
/// Steps lengthen by this factor until the slopes fall along one by this many times what its length allows for.
constexpr double paceGrowth = 1.2;
constexpr double mostOvershoot = 1.3;

/// A box is enumerated if it has at most so many sets for each unit of work in one step.
constexpr double setsPerStepWork = 12;
/// A search by gains prunes, and gives up early, so it is tried on far more. It may take so many steps' work.
constexpr double setsPerStepWorkByGains = 1e7;
constexpr Work stepsForGainSearch = 300;
constexpr Work largestGainSearch = 1'000'000'000;

struct ClimbedParent final : ParentNode {
    std::vector<double> point;  ///< By element.
    std::vector<double> scalings;

    ClimbedParent(Box own, std::vector<double> at, std::vector<double> learnt)
        : ParentNode(std::move(own)), point(std::move(at)), scalings(std::move(learnt)) {}
    [[nodiscard]] std::int64_t stateBytes() const override {
        return (std::ssize(point) + std::ssize(scalings)) * std::int64_t{sizeof(double)};
    }
};

class TangentTree final : public PricedTree {
public:
    TangentTree(Run& owner, const Family& family, const Box& root, const Tuning& switches)
        : PricedTree(owner, family, root, switches),
          sum_(Sum::of(run.sharedFunction())),
          bound_(makeSumBound(sum_, run.maximizing(), run.meter())),
          counter_(run.addFamily(bound_->name())),
          errorSearch_(ErrorSearch::make(run, sum_)) {}

    [[nodiscard]] Node rootNode(const Box& root) {
        if (gainSearch) run.boundRemaining(gainSearch->bound(root));
        return {run.bound(), std::make_shared<const ClimbedParent>(root, std::vector<double>(), bound_->scalings),
                std::nullopt};
    }

    void process(const Node& node, Frontier& frontier) override {
        if (run.discard(node.bound)) return;
        run.countNode();
        Box box = node.box();
        if (settle(box)) return;
        const auto& parent = dynamic_cast<const ClimbedParent&>(*node.parent);
        const std::vector<Element> chosen = box.chosen();
        open = box.open();
        const SubtreeSize size(residual, chosen, open);
        if (goals.rulesOut(chosen, open, size.room)) {
            run.endNode(NodeEnd::Infeasible);
            return;
        }
        if (finishBySearch(box, size, node.bound)) return;

        bound_->scalings = parent.scalings;
        const double first = std::min(node.bound, bound_->enter(chosen, open, size.room));
        if (const Audit* audit = auditIn(run, box)) audit->checkBound(run, first, "the eigenvalue bound");
        if (run.discard(first)) return;
        frontier.lowerBound(first);
        if (!startFrom(box, parent.point)) return;
        const double bound = climb(parent.point.empty() ? rootClimb : nodeClimb, first, box, frontier);
        if (run.discard(bound)) return;

        std::vector<double> whole = pointIn(box);
        findSolutions(whole, parent.point.empty());
        if (run.discard(bound) || settle(box)) return;
        branch(std::make_shared<const ClimbedParent>(std::move(box), std::move(whole), bound_->scalings),
               bound_->priorities(point), bound, frontier);
    }

private:
    bool finishBySearch(const Box& box, const SubtreeSize& size, double bound) {
        const auto count = std::ssize(open);
        const Work stepWork = 2000 + count * count * (errorSearch_ ? Work{box.size()} : count) / 8;
        const double sets = size.sets / static_cast<double>(stepWork);
        if (errorSearch_) {
            const bool small =
                tuning.searchBudget ? size.sets <= static_cast<double>(*tuning.searchBudget) : sets <= setsPerStepWork;
            if (!small) return false;
            const Finding finding(run, Finder::Search);
            errorSearch_->finish(box, size.room);
            run.endNode(NodeEnd::Searched);
            return true;
        }
        return gainSearch && sets <= setsPerStepWorkByGains &&
               gainSearch->finish(
                   box, {.bound = bound},
                   tuning.searchBudget.value_or(std::min(largestGainSearch, stepsForGainSearch * stepWork)));
    }

    /// Returns the least bound that it met, and fixes elements of `box`.
    double climb(const Climb& plan, double best, Box& box, Frontier& frontier) {
        double pace = 1;

        for (int step = 1;; ++step) {
            bound_->touch(point, tangent_);
            if (!std::isfinite(tangent_.constant)) return best;
            run.countCuts(counter_, 1);
            const double bound = tangent_.constant + prices.bound(tangent_.slopes);
            if (const Audit* audit = auditIn(run, box))
                audit->checkBound(run, bound, "a " + bound_->name() + " tangent");
            if (bound < best) frontier.lowerBound(best = bound);
            if (best <= run.cutoff()) return best;
            fixByReducedSlopes(box, bound);

            const double value = tangent_.constant + dot(tangent_.slopes, point.data());

            const bool hopeless = !(value - run.cutoff() <= plan.hopeless * (bound - run.cutoff()));
            if (step == plan.mostSteps || (step > 1 && hopeless)) return best;
            if (step > 1) pace = adjusted(pace);

            if (!takeStep(pace)) {
                run.endNode(NodeEnd::Infeasible);
                return -infinity;
            }
            if (&plan != &rootClimb) continue;
            run.reportRound();
            perturbWhileDue();
        }
    }

    /// The curvatures are estimates. If the slopes fell along the last step by more than it could bear, it overshot.
    [[nodiscard]] double adjusted(double pace) const {
        double expected = 0;
        double seen = 0;
        for (std::size_t i = 0; i < point.size(); ++i) {
            const double moved = point[i] - lastPoint_[i];
            expected += moved * moved / steps[i];
            seen += moved * (lastSlopes_[i] - tangent_.slopes[i]);
        }
        if (!(expected > 0)) return pace;
        return pace * (seen * paceGrowth <= mostOvershoot * expected ? paceGrowth : mostOvershoot * expected / seen);
    }

    bool takeStep(double pace) {
        // An element that no term bends goes straight to a bound, but its step must stay a number.
        constexpr double leastShare = 1e-6;
        const double floor = std::max(leastShare * std::ranges::max(tangent_.curvatures), 1e-100);
        for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = pace / std::max(floor, tangent_.curvatures[i]);
        lastPoint_ = point;
        lastSlopes_ = tangent_.slopes;
        return prices.step(point, tangent_.slopes, steps);
    }

    std::shared_ptr<const Sum> sum_;
    std::unique_ptr<ConcaveBound> bound_;
    int counter_;
    std::unique_ptr<ErrorSearch> errorSearch_;

    // Of the node at hand, by its open elements.
    std::vector<double> lastPoint_;
    std::vector<double> lastSlopes_;
    Tangent tangent_;
};

}  // namespace

void searchTangentTree(Run& run, const Family& family, const Box& root, const Tuning& tuning) {
    if (run.proven() || !GoalScreen::appliesTo(run) ||
        !makeSumBound(Sum::of(run.sharedFunction()), run.maximizing(), run.meter()))
        return;
    TangentTree lead(run, family, root, tuning);
    const auto makeHelper = [&](Run& own) { return std::make_unique<TangentTree>(own, family, root, tuning); };
    searchTree(run, lead.rootNode(root), lead, makeHelper, tuning);
}

}  // namespace subhull
