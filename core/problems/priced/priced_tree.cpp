#include "core/problems/priced/priced_tree.h"

#include <cmath>

#include "core/engine/audit.h"
#include "core/engine/recording/finding.h"

namespace subhull {
namespace {

/// A node that fixes more than this share of its elements is climbed again in place of branching.
constexpr double manyFixed = 0.25;
/// Heuristics get one part in this many of all work.
constexpr Work heuristicParts = 12;

}  // namespace

PricedTree::PricedTree(Run& owner, const Family& family, const Box& root, const Tuning& switches)
    : run(owner),
      tuning(switches),
      prices(run.feasible(), run.meter()),
      residual(run.feasible()),
      goals(run),
      gainSearch(run.goals().empty() ? family.makeSearch(run) : nullptr),
      heuristics_(family.makeHeuristics(run, root)) {}

bool PricedTree::settle(Box& box) {
    if (!run.propagate(box)) return true;
    if (box.lower != box.upper) return false;
    run.endNode(run.offer(box.chosen()) ? NodeEnd::Solved : NodeEnd::Infeasible);
    return true;
}

bool PricedTree::startFrom(const Box& box, std::span<const double> parentPoint) {
    prices.enter(box, open);
    point.clear();
    steps.clear();
    for (const Element element : open) {
        const double x = point.emplace_back(parentPoint.empty() ? 0.5 : parentPoint[element]);
        // Decided elements move least.
        steps.push_back(x * (1 - x) + 0.1);
    }
    if (prices.step(point, std::vector<double>(open.size()), steps)) return true;
    run.endNode(NodeEnd::Infeasible);
    return false;
}

void PricedTree::fixByReducedSlopes(Box& box, double bound) {
    const Audit* audit = auditIn(run, box);
    for (std::size_t i = 0; i < open.size(); ++i) {
        const double slope = prices.reduced()[i];
        if (box.isOpen(open[i]) && run.discard(bound - std::abs(slope))) box.fix(open[i], slope > 0 ? 1 : 0);
    }
    if (audit != nullptr && !audit->isIn(box)) audit->checkBound(run, run.discarded(), "fixing by reduced slopes");
}

std::vector<double> PricedTree::pointIn(const Box& box) const {
    std::vector<double> whole = box.lower;
    for (std::size_t i = 0; i < open.size(); ++i) {
        if (box.isOpen(open[i])) whole[open[i]] = point[i];
    }
    return whole;
}

bool PricedTree::heuristicsAreDue() const {
    return tuning.heuristics && heuristicWork_ * heuristicParts < run.meter().spent() && !run.proven();
}

template <typename Action>
void PricedTree::asHeuristic(Finder finder, Action action) {
    const Finding finding(run, finder);
    const Work before = run.meter().spent();
    action();
    // Never nothing, so that a heuristic with nothing to do does not stay due.
    heuristicWork_ += run.meter().spent() - before + 1000;
}

void PricedTree::perturbWhileDue() {
    while (heuristicsAreDue()) asHeuristic(Finder::Perturbation, [&] { heuristics_->perturb(); });
}

void PricedTree::findSolutions(std::span<const double> wholePoint, bool isRoot) {
    std::vector<Element> rounded;
    double distance = 0;
    for (Element element = 0; element < std::ssize(wholePoint); ++element) {
        if (wholePoint[element] > 0.5) rounded.push_back(element);
        distance += std::min(wholePoint[element], 1 - wholePoint[element]);
    }
    if (distance < 0.5) {
        const Finding finding(run, Finder::Rounding);
        run.offer(rounded);
    }
    if (!(isRoot && tuning.heuristics) && !heuristicsAreDue()) return;
    // In turn, since one rounding can use up the share.
    roundsNext_ = isRoot || !roundsNext_;
    roundsNext_ ? asHeuristic(Finder::Rounding, [&] { heuristics_->round(wholePoint); }) : perturbWhileDue();
}

void PricedTree::branch(const std::shared_ptr<const ParentNode>& parent, std::span<const double> priorities,
                        double bound, Frontier& frontier) {
    std::optional<std::size_t> best;
    std::size_t fixed = 0;
    for (std::size_t i = 0; i < open.size(); ++i) {
        if (!parent->box.isOpen(open[i])) {
            ++fixed;
        } else if (!best || priorities[i] > priorities[*best]) {
            best = i;
        }
    }
    const bool dive = run.incumbent() == -infinity;
    if (static_cast<double>(fixed) > manyFixed * static_cast<double>(open.size())) {
        frontier.push({bound, parent, std::nullopt}, dive);
        return;
    }
    const double x = point[*best];
    frontier.push({bound, parent, Branching{open[*best], false, 0, x}}, dive);
    frontier.push({bound, parent, Branching{open[*best], true, 1, 1 - x}}, dive);
}

}  // namespace subhull
