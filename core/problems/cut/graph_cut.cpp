#include <subhull/objectives.h>

#include "core/engine/parts.h"
#include "core/model/common_step.h"
#include "core/model/number_checks.h"
#include "core/model/text.h"
#include "core/problems/cut/pair_function.h"

namespace subhull {
namespace {

/// The weight of the arcs that leave the chosen nodes.
class GraphCut final : public Function, public Parts, public PairFunction {
public:
    /// An arc, or an edge that counts both ways.
    struct Link {
        int from;
        int to;
        double weight;
    };

    GraphCut(Ground ground, std::vector<Link> links, Direction direction)
        : Function(std::move(ground)),
          links_(std::move(links)),
          bothWays_(direction == Direction::Undirected),
          overlaps_(cutForm()) {}

    [[nodiscard]] CutForm cutForm() const override {
        CutForm form{.linear = std::vector<double>(ground().itemCount())};
        form.arcs.reserve(links_.size());
        for (const auto [from, to, weight] : links_) form.arcs.push_back({from, to, weight, bothWays_ ? weight : 0});
        return form;
    }

    [[nodiscard]] double value(std::span<const Element> chosen) const override {
        std::vector<bool> inside(ground().itemCount());
        for (const Element node : chosen) inside[node] = true;
        double sum = 0;
        for (const auto [from, to, weight] : links_) {
            if (inside[from] != inside[to] && (bothWays_ || inside[from])) sum += weight;
        }
        return sum;
    }

    [[nodiscard]] Promises promises() const override { return {.onPairs = true}; }
    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const override {
        return overlaps_.makeOracle(meter);
    }

    [[nodiscard]] std::vector<double> leastGains(WorkMeter& /*meter*/) const override { return overlaps_.lastGains(); }

    [[nodiscard]] double ceiling() const override {
        double sum = 0;
        for (const Link& link : links_) sum += link.weight;
        return sum;
    }

    [[nodiscard]] double valueStep() const override {
        CommonStep step;
        for (const Link& link : links_) step.add(link.weight);
        return step.value();
    }

    [[nodiscard]] int partCount() const override { return static_cast<int>(links_.size()); }
    [[nodiscard]] int mostColumns() const override { return 50'000; }  // Their rows have three entries.
    [[nodiscard]] Range partRange(int part) const override { return {0, links_[part].weight}; }

    void addBound(int part, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const override {
        meter.spend(15);
        const std::span<const double> x = point.x;
        const auto addArc = [&, weight = links_[part].weight](int from, int to) {
            if (side == Side::Below) {  // max(0, x_from - x_to)
                if (x[from] <= x[to]) return;
                sum.add(from, weight);
                sum.add(to, -weight);
            } else if (x[from] + x[to] <= 1) {  // min(x_from, 1 - x_to)
                sum.add(from, weight);
            } else {
                sum.constant += weight;
                sum.add(to, -weight);
            }
        };
        addArc(links_[part].from, links_[part].to);
        if (bothWays_) addArc(links_[part].to, links_[part].from);
    }

private:
    std::vector<Link> links_;
    bool bothWays_;
    Overlaps overlaps_;
};

}  // namespace

Objective graphCut(std::vector<std::string> nodes, const std::vector<Edge>& edges, Direction direction) {
    Ground ground(std::move(nodes), {}, "node");
    const std::string setting = "objective.edges";
    std::vector<GraphCut::Link> links;
    for (const Edge& edge : edges) {
        if (!isNonNegativeInRange(edge.weight)) {
            requireNonNegative(edge.weight, setting,
                               "the weight between " + inQuotes(edge.from) + " and " + inQuotes(edge.to),
                               "a cut with a negative weight is not submodular");
        }
        const GraphCut::Link link{ground.itemNamed(edge.from, setting), ground.itemNamed(edge.to, setting),
                                  edge.weight};
        if (link.from != link.to && link.weight > 0) links.push_back(link);
    }
    return Objective(std::make_shared<GraphCut>(std::move(ground), std::move(links), direction));
}

}  // namespace subhull
