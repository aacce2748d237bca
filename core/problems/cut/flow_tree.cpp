#include "core/problems/cut/flow_tree.h"

#include <algorithm>

#include "core/engine/audit.h"
#include "core/engine/recording/causes.h"
#include "core/engine/tree/frontier.h"

namespace subhull {
namespace {

/// Its cut is still the least in the child that agrees with it.
struct FlowParent final : ParentNode {
    std::optional<CutFlows::Cut> cut;

    FlowParent(Box own, std::optional<CutFlows::Cut> least) : ParentNode(std::move(own)), cut(std::move(least)) {}
    [[nodiscard]] std::int64_t stateBytes() const override { return box.size() * std::int64_t{sizeof(double)}; }
};

class FlowTree final : public NodeSearcher {
public:
    FlowTree(Run& run, const CutFlows& flows, double coveredFlow)
        : run_(run), flows_(flows), coveredFlow_(coveredFlow) {}

    [[nodiscard]] double coveredFlow() const { return coveredFlow_; }

    void process(const Node& node, Frontier& frontier) override {
        if (run_.discard(node.bound)) return;
        run_.countNode();
        Box box = node.box();
        run_.meter().spend(10 * Work{box.size()});
        if (!run_.propagate(box)) return;
        const std::optional<CutFlows::Cut>& last = dynamic_cast<const FlowParent&>(*node.parent).cut;
        CutFlows::Cut cut = last && box.encloses(Box(last->point, last->point)) ? *last : flows_.leastCut(run_, box);
        if (!node.branching) narrowError(cut.flow);
        const double bound = flows_.rounding() * std::max(0.0, cut.flow - coveredFlow_) - cut.cost;
        if (const Audit* audit = auditIn(run_, box)) audit->checkBound(run_, bound, "a flow");
        const std::optional<Element> split = chooseSplit(box, cut.point);
        if (run_.discard(bound) || !split) {
            run_.endNode(!split || bound >= run_.incumbent() ? NodeEnd::Solved : NodeEnd::Bound, bound);
            return;
        }
        const bool up = cut.point[*split] == 0;
        const auto parent = std::make_shared<const FlowParent>(std::move(box), std::move(cut));
        frontier.push({bound, parent, Branching{*split, !up, up ? 0.0 : 1.0, 0}}, false);
        frontier.push({bound, parent, Branching{*split, up, up ? 1.0 : 0.0, 1}}, false);
    }

private:
    /// A flow is exact, so only the arcs of the cut add rounding, however heavy the others are.
    void narrowError(double flow) {
        const CutForm& form = flows_.form();
        coveredFlow_ = flow;
        run_.setScale(form.size(), flows_.rounding() * (2 * form.linearSize + flow));
    }

    /// An open item of a row that the point breaks, or else the first one.
    [[nodiscard]] std::optional<Element> chooseSplit(const Box& box, std::span<const double> point) const {
        for (const Row& row : run_.feasible().rows()) {
            if (row.excess(row.activity(point)) == 0) continue;
            const auto open = std::ranges::find_if(row.columns, [&](Element i) { return box.isOpen(i); });
            if (open != row.columns.end()) return *open;
        }
        const std::vector<Element> open = box.open();
        return open.empty() ? std::nullopt : std::optional(open.front());
    }

    Run& run_;
    const CutFlows& flows_;
    double coveredFlow_;  ///< The run's error covers the rounding of cuts up to this weight.
};

}  // namespace

void searchFlowTree(Run& run, const CutFlows& flows, const Box& root, const Tuning& tuning) {
    FlowTree lead(run, flows, 0);
    const auto makeHelper = [&](Run& own) { return std::make_unique<FlowTree>(own, flows, lead.coveredFlow()); };
    searchTree(run, {run.bound(), std::make_shared<const FlowParent>(root, std::nullopt), std::nullopt}, lead,
               makeHelper, tuning);
    if (!run.proven()) throw LimitReached(Limit::Precision);
}

}  // namespace subhull
