#include "core/engine/recording/journal.h"

#include <cmath>

#include "core/model/tolerances.h"

namespace subhull {
namespace {

/// Each of the first nodes is an event, so that a replay of a small tree shows what each did to the bound.
constexpr std::int64_t nodesReported = 200;

}  // namespace

std::optional<double> Journal::objectiveOf(double score) const {
    return std::isfinite(score) ? std::optional(run_.objectiveOf(score)) : std::nullopt;
}

std::optional<int> Journal::listedNode() const {
    return node_ && node_->isListed ? std::optional(node_->listed) : std::nullopt;
}

void Journal::addSolution(double score, Finder finder, std::shared_ptr<const Solution> solution) {
    recorder_.addIncumbent({run_.elapsed(), run_.objectiveOf(score), finder, std::move(solution), listedNode()});
}

NodeMark Journal::openRoot(const Node& root) {
    recorder_.endOpenNodes(run_.elapsed(), NodeEnd::Restarted);
    return recorder_.openNode(run_.elapsed(), std::nullopt, std::nullopt, objectiveOf(root.bound));
}

NodeMark Journal::openChild(const Node& child) {
    hasChildren_ = true;
    std::optional<Decision> decision;
    if (child.branching) decision = {child.branching->element, child.branching->up, child.branching->limit};
    lowerBound(child.bound);
    return recorder_.openNode(run_.elapsed(), node_, decision, objectiveOf(child.bound));
}

void Journal::beginNode(const Node& node) {
    node_ = node.mark;
    end_ = NodeEnd::Bound;
    hasChildren_ = false;
    bound_ = node.bound;
    nodesBefore_ = run_.ownNodes();
    cutCount_ = 0;
    round_ = 0;
}

void Journal::endNode() {
    const NodeMark node = std::exchange(node_, std::nullopt).value();
    const NodeEnd end = hasChildren_ ? NodeEnd::Branched : end_;
    // A searcher need not state the bound by which it prunes.
    if (end == NodeEnd::Bound) lowerBound(run_.discarded());
    if (end == NodeEnd::Solved) lowerBound(std::max(run_.bestScore(), run_.discarded()));
    if (end == NodeEnd::Infeasible) lowerBound(-infinity);
    const std::int64_t searched = std::max<std::int64_t>(0, run_.ownNodes() - nodesBefore_ - 1);
    recorder_.endNode(run_.elapsed(), node, {end, objectiveOf(bound_), cutCount_, searched});
    if (node.depth == 0) recorder_.setRootBound(objectiveOf(std::max(bound_, run_.bestScore())));
    if (++nodesEnded_ <= nodesReported) run_.report();
}

void Journal::endTree() {
    if (run_.proven()) recorder_.endOpenNodes(run_.elapsed(), NodeEnd::Bound);
}

void Journal::addCut(const CutFamily& family, std::size_t index, const Row& row, std::span<const double> point) {
    ++cutCount_;
    const std::int64_t room = recorder_.roomForCuts();
    if (index >= Recorder::mostCutsOfFamilyInRound || room == 0) return;
    if (cuts_.empty()) roundNumbers_ = 0;
    if (index > 0 && roundNumbers_ * Recorder::roundsInRoom > room) return;
    roundNumbers_ += row.size();
    RecordedCut& cut = cuts_.emplace_back(RecordedCut{.family = family.name(),
                                                      .row = row,
                                                      .violation = row.excess(row.activity(point)),
                                                      .isLocal = family.isLocal()});
    if (const std::vector<Element>* set = family.generatingSet()) cut.generatingSet = *set;
}

void Journal::endRound(std::span<const double> point, const ScaledMaster& master, const Box* box) {
    if (cuts_.empty()) return;
    CutOccasion occasion{
        .time = run_.elapsed(), .node = listedNode(), .depth = node_ ? node_->depth : 0, .round = ++round_};
    for (const Element element : byDecreasingValue(point, master.elementCount(), tolerance::lp))
        occasion.point.push_back({element, point[element]});
    if (box != nullptr && std::ranges::any_of(cuts_, &RecordedCut::isLocal)) {
        for (Element element = 0; element < box->size(); ++element) {
            const Column& column = master.columns()[element];
            if (box->lower[element] > column.lower * column.unit || box->upper[element] < column.upper * column.unit)
                occasion.within.push_back({element, box->lower[element], box->upper[element]});
        }
    }
    for (RecordedCut& cut : cuts_) cut.isLocal = cut.isLocal && !occasion.within.empty();
    recorder_.addCuts(std::move(occasion), std::exchange(cuts_, {}));
}

}  // namespace subhull
