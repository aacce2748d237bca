#include "core/problems/cut/spin_tree.h"

#include <algorithm>
#include <cmath>

#include "core/engine/audit.h"
#include "core/engine/recording/finding.h"

namespace subhull {
namespace {

/// A node ends once, at the pace of its last few rounds, the cutoff is more than so many rounds away.
constexpr int roundsAhead = 12;
constexpr int rootRoundsAhead = 60;
constexpr int roundsPerPace = 3;
constexpr int leastRounds = 5;
constexpr int mostRounds = 200;
/// A climb that may close its node goes on so many times, unless it is over this share of the way short.
constexpr int polishes = 2;
constexpr double polishShare = 0.3;
/// Heuristics get one part in this many of all work, and the search by gains of a node's.
constexpr Work spinHeuristicParts = 20;
constexpr Work spinSearchParts = 10;
constexpr int hyperplanesPerNode = 3;

struct SpinParent final : ParentNode {
    SpinStart start;

    SpinParent(Box own, SpinStart saved) : ParentNode(std::move(own)), start(std::move(saved)) {}
    [[nodiscard]] std::int64_t stateBytes() const override { return start.bytes(); }
};

SpinRelaxation relaxationOf(const SpinForm& form, const Box& box, const ParentNode* parent, WorkMeter& meter) {
    if (parent == nullptr) return {form.within(box, meter), form.unit(), {}, {}, meter};
    const std::vector<int> byItem = SpinForm::literalsIn(box);
    std::vector<int> literals{0};
    for (const Element item : parent->box.open()) literals.push_back(byItem[item]);
    return {form.within(box, meter), form.unit(), dynamic_cast<const SpinParent&>(*parent).start, literals, meter};
}

class SpinTree final : public NodeSearcher {
public:
    SpinTree(Run& run, const Family& family, const SpinForm& form, const Box& root, const Tuning& tuning)
        : run_(run),
          form_(form),
          tuning_(tuning),
          heuristics_(family.makeHeuristics(run, root)),
          search_(family.makeSearch(run)) {}

    void process(const Node& node, Frontier& frontier) override {
        if (run_.discard(node.bound)) return;
        run_.countNode();
        Box box = node.box();
        if (!run_.propagate(box)) return;
        if (box.open().empty()) {
            run_.offer(box.chosen());
            run_.endNode(NodeEnd::Solved);
            return;
        }
        if (search_ &&
            search_->finish(box, {.bound = node.bound}, tuning_.searchBudget.value_or(nodeWork_ / spinSearchParts)))
            return;

        const Work before = run_.meter().spent();
        SpinNode relaxed(run_, form_, std::move(box), node.parent.get());
        while (!relaxed.hasStalled() && relaxed.bound() > run_.cutoff()) relaxed.advance();
        nodeWork_ = run_.meter().spent() - before;
        const double bound = std::min(node.bound, relaxed.bound());
        run_.endNode(bound == -infinity ? NodeEnd::Infeasible : NodeEnd::Bound, bound);
        if (run_.discard(bound)) return;
        findSolutions(relaxed);
        if (run_.discard(bound)) return;
        const std::shared_ptr<const ParentNode> parent = relaxed.asParent();
        for (const Branching& child : relaxed.chooseBranches())
            frontier.push({bound, parent, child}, run_.incumbent() == -infinity);
    }

private:
    void findSolutions(SpinNode& relaxed) {
        if (!tuning_.heuristics || heuristicWork_ * spinHeuristicParts > run_.meter().spent()) return;
        const Work before = run_.meter().spent();
        relaxed.round(*heuristics_, hyperplanesPerNode);
        heuristics_->perturb();
        heuristicWork_ += run_.meter().spent() - before;
    }

    Run& run_;
    const SpinForm& form_;
    const Tuning& tuning_;
    std::unique_ptr<Heuristics> heuristics_;
    std::unique_ptr<SubtreeSearch> search_;  ///< Null for a minimum.
    Work heuristicWork_ = 0;
    Work nodeWork_ = 0;
};

}  // namespace

SpinNode::SpinNode(Run& run, const SpinForm& form, Box box, const ParentNode* parent)
    : run_(run),
      form_(form),
      box_(std::move(box)),
      open_(box_.open()),
      isRoot_(parent == nullptr),
      relaxation_(relaxationOf(form, box_, parent, run.meter())) {}

void SpinNode::takeBound() {
    const double bound = relaxation_.bound();
    if (const Audit* audit = auditIn(run_, box_)) audit->checkBound(run_, bound, "the semidefinite bound");
    bound_ = bound < form_.floor() - run_.error() ? -infinity : std::min(bound_, bound);
}

void SpinNode::advance() {
    if (!estimates_.empty()) {
        relaxation_.updatePrices();
        const SpinRelaxation::Added added = relaxation_.separate();
        run_.countCuts(run_.addFamily("triangle"), added.triangles);
        run_.countCuts(run_.addFamily("hypermetric"), added.longer);
    }
    double estimate = relaxation_.climb();
    const double target = std::max(run_.cutoff(), form_.floor());
    for (int polish = 0; estimate <= target; ++polish) {
        takeBound();
        // The bound exceeds the estimate by what the climb has left undone.
        if (bound_ <= target || polish == polishes || target - estimate < polishShare * (bound_ - estimate)) break;
        estimate = relaxation_.climb();
    }
    estimates_.push_back(estimate);
    const auto rounds = std::ssize(estimates_);
    if (rounds >= leastRounds) {
        const double pace = (estimates_[rounds - 1 - roundsPerPace] - estimate) / roundsPerPace;
        hasStalled_ =
            rounds >= mostRounds ||
            !(estimate <= target || std::abs(pace) * (isRoot_ ? rootRoundsAhead : roundsAhead) >= estimate - target);
    }
    if (estimate > target && (isRoot_ || hasStalled_)) takeBound();
}

std::vector<double> SpinNode::pointAt(std::span<const double> signs) const {
    std::vector<double> point = box_.lower;
    for (std::size_t node = 1; const Element item : open_) point[item] = (1 + std::tanh(signs[node++])) / 2;
    return point;
}

void SpinNode::round(Heuristics& heuristics, int times) {
    const Finding finding(run_, Finder::Hyperplane);
    for (int turn = 0; turn < times; ++turn)
        heuristics.round(pointAt(turn == 0 && !isRoot_ ? relaxation_.signs() : relaxation_.randomSides()));
}

std::array<Branching, 2> SpinNode::chooseBranches() {
    const std::vector<double> priorities = relaxation_.priorities();
    const auto node = std::max_element(priorities.begin() + 1, priorities.end()) - priorities.begin();
    const double x = (1 + relaxation_.signs()[node]) / 2;
    const Branching down{open_[node - 1], false, 0, x};
    const Branching up{open_[node - 1], true, 1, 1 - x};
    return x > 0.5 ? std::array{down, up} : std::array{up, down};
}

std::shared_ptr<const ParentNode> SpinNode::asParent() const {
    return std::make_shared<const SpinParent>(box_, relaxation_.save());
}

void searchSpinTree(Run& run, const Family& family, const SpinForm& form, const SpinNode& root, const Tuning& tuning) {
    const std::shared_ptr<const ParentNode> parent = root.asParent();
    SpinTree lead(run, family, form, parent->box, tuning);
    const auto makeHelper = [&](Run& own) {
        return std::make_unique<SpinTree>(own, family, form, parent->box, tuning);
    };
    searchTree(run, {run.bound(), parent, std::nullopt}, lead, makeHelper, tuning);
    if (!run.proven()) throw LimitReached(Limit::Precision);
}

}  // namespace subhull
