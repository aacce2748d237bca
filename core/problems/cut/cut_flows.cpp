#include "core/problems/cut/cut_flows.h"

#include <algorithm>
#include <cmath>

#include "core/engine/recording/finding.h"
#include "core/problems/flow/minimum_cut.h"

namespace subhull {

CutFlows::CutFlows(const Run& run, const Box& root)
    : form_(CutForm::of(run.function())), hasOthers_(!run.goals().empty()) {
    for (const Row& whole : run.feasible().rows()) {
        Row row;
        double size = 0;
        for (int i = 0; i < whole.size(); ++i) {
            if (root.isOpen(whole.columns[i])) row.add(whole.columns[i], whole.coefficients[i]);
            size += std::abs(whole.coefficients[i]);
        }
        const double fixed = whole.activity(root.lower);
        row.lower = whole.lower - fixed;
        row.upper = whole.upper - fixed;
        row.size() == 2 ? addPair(row, tolerance::sumOf(whole.size()) * size) : addLong(row);
    }
}

void CutFlows::addPair(const Row& row, double rounding) {
    for (const int own : {0, 1}) {
        if (row.excess(row.coefficients[own]) > rounding)
            implications_.emplace_back(row.columns[own], row.columns[1 - own]);
    }
    for (const double activity : {0.0, row.coefficients[0] + row.coefficients[1]})
        clauses_ += row.excess(activity) > 0 ? 1 : 0;
}

void CutFlows::addLong(const Row& row) {
    Range reach{0, 0};
    double smallest = infinity;
    for (const double coefficient : row.coefficients) {
        (coefficient > 0 ? reach.most : reach.least) += coefficient;
        smallest = std::min(smallest, std::abs(coefficient));
    }
    for (const double excess : {reach.most - row.upper, row.lower - reach.least}) {
        clauses_ += excess > 0 ? 1 : 0;
        hasOthers_ = hasOthers_ || excess > smallest;
    }
}

bool CutFlows::seeNearlyAll() const {
    // Each clause can multiply the number of flows by its length. Two make a global minimum cut, and a split adds one.
    constexpr int mostClauses = 3;
    return !hasOthers_ && clauses_ <= mostClauses;
}

double CutFlows::rounding() const {
    return tolerance::boundOver(std::ssize(form_.linear) + std::ssize(form_.arcs));
}

CutFlows::Cut CutFlows::leastCut(Run& run, const Box& box, std::span<const double> surcharges) const {
    std::vector<int> nodes(box.size());
    FlowNetwork network;
    for (Element i = 0; i < box.size(); ++i) {
        const int terminal = box.lower[i] > 0 ? FlowNetwork::source : FlowNetwork::sink;
        nodes[i] = box.isOpen(i) ? network.nodeCount++ : terminal;
    }
    network.links.reserve(form_.arcs.size());
    long double constant = form_.constant;
    for (Element i = 0; i < box.size(); ++i) {
        const double cost = form_.linear[i] + (surcharges.empty() ? 0 : surcharges[i]);
        constant += std::min(0.0, cost);
        if (cost > 0) network.links.push_back({nodes[i], FlowNetwork::sink, cost, 0});
        if (cost < 0) network.links.push_back({FlowNetwork::source, nodes[i], -cost, 0});
    }
    for (const auto [from, to, forward, backward] : form_.arcs)
        network.links.push_back({nodes[from], nodes[to], forward, backward});
    for (const auto& [from, to] : implications_) {
        if (nodes[from] >= 0 && nodes[to] >= 0) network.links.push_back({nodes[from], nodes[to], infinity, 0});
    }
    const MinimumCut found = minimumCut(network, run.meter());
    Cut cut{static_cast<double>(constant + found.flow), found.flow, box.lower};
    for (const Element i : box.open()) cut.point[i] = found.withSource[nodes[i]] ? 1 : 0;
    const Finding finding(run, Finder::Flow);
    run.offer(Box(cut.point, cut.point).chosen());
    return cut;
}

}  // namespace subhull
