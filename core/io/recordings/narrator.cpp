#include "core/io/recordings/narrator.h"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "core/io/recordings/moments.h"
#include "core/io/results/wording.h"
#include "core/model/text.h"
#include "core/model/tolerances.h"

namespace subhull {
namespace {

std::string signedTerm(double coefficient, const std::string& variable, bool isFirst) {
    const std::string size = formatNumber(std::abs(coefficient), 4);
    const std::string sign = coefficient < 0 ? (isFirst ? "\u2212" : " \u2212 ") : (isFirst ? "" : " + ");
    return sign + (size == "1" ? "" : size + " ") + variable;
}

std::string withMinusSign(double value, int digits) {
    return (value < 0 ? "\u2212" : "") + formatNumber(std::abs(value), digits);
}

/// `describe` is given the first `most` positions.
template <typename Describe>
std::string joinFirst(std::size_t count, std::size_t most, Describe describe) {
    std::string text;
    for (std::size_t i = 0; i < std::min(count, most); ++i) text += (i == 0 ? "" : ", ") + describe(i);
    return count > most ? text + " and " + formatCount(static_cast<std::int64_t>(count - most)) + " more" : text;
}

std::string explainEnd(NodeEnd end) {
    switch (end) {
        case NodeEnd::Open:
            return "Open: it may still hold a better solution.";
        case NodeEnd::Branched:
            return "Branched: its bound was too weak to rule it out.";
        case NodeEnd::Bound:
            return "Pruned by bound: nothing in it beats the best solution by more than the gap.";
        case NodeEnd::Infeasible:
            return "Infeasible: nothing that was left in it meets the constraints.";
        case NodeEnd::Solved:
            return "Gave a solution, and holds no better one.";
        case NodeEnd::Searched:
            return "Searched out: a search without an LP went through all of it.";
        case NodeEnd::Precision:
            return "Too fine to split: only rounding keeps its bound above the best solution.";
        case NodeEnd::Restarted:
            break;
    }
    return "Left for a new tree, which searches it again.";
}

}  // namespace

std::string Narrator::itemName(Element element) const {
    const int item = recording_.ground->itemOf(element);
    const std::string& name = recording_.ground->items()[item];
    const bool hasLabel = map_ != nullptr && item < std::ssize(map_->sites) && !map_->sites[item].label.empty();
    return hasLabel ? labelled(name, map_->sites[item].label) : name;
}

std::string Narrator::name(Element element) const {
    const std::string type = recording_.ground->choice(element).type;
    return itemName(element) + (type.empty() ? "" : " as " + type);
}

std::string Narrator::sum(std::optional<double> constant, std::span<const ElementValue> terms,
                          std::size_t mostTerms) const {
    std::string text = constant ? withMinusSign(*constant, 5) : terms.empty() ? "0" : "";
    for (const auto [element, coefficient] : terms.first(std::min(mostTerms, terms.size()))) {
        const std::string type = recording_.ground->choice(element).type;
        text +=
            signedTerm(coefficient, "x[" + itemName(element) + (type.empty() ? "" : ", " + type) + "]", text.empty());
    }
    if (terms.size() > mostTerms)
        text += " + " + counted(static_cast<std::int64_t>(terms.size() - mostTerms), "smaller term");
    return text;
}

std::string Narrator::inequality(const RecordedCut& cut, std::size_t mostTerms) const {
    SolvedCut solved = solvedCut(recording_, cut);
    const std::string relation = solved.atMost ? " \u2264 " : " \u2265 ";
    if (solved.subject == SolvedCut::Subject::Decisions) {
        for (ElementValue& term : solved.terms) term.value = -term.value;
        return sum(std::nullopt, solved.terms, mostTerms) + relation + withMinusSign(solved.constant, 5);
    }
    std::string left = solved.subject == SolvedCut::Subject::Objective ? "w" : "";
    const std::size_t listed = std::min(mostTerms, solved.columns.size());
    for (const auto [column, coefficient] : std::span(solved.columns).first(listed))
        left += signedTerm(coefficient, "w[" + std::to_string(std::int64_t{column} + 1) + "]", left.empty());
    if (listed < solved.columns.size()) left += " + \u2026";
    return left + relation +
           sum(solved.constant != 0 ? std::optional(solved.constant) : std::nullopt, solved.terms, mostTerms);
}

std::string Narrator::origin(const RecordedCut& cut, std::size_t mostTerms) const {
    if (const std::optional<std::vector<Element>>& set = cut.generatingSet)
        return "{" + joinFirst(set->size(), mostTerms, [&](std::size_t i) { return name((*set)[i]); }) + "}";
    const std::vector<ElementValue>& point = cut.occasion->point;
    const bool isSet = !recording_.hasAmounts && std::ranges::all_of(point, [](ElementValue each) {
        return each.value >= 1 - tolerance::integrality;
    });
    const std::string text = joinFirst(point.size(), mostTerms, [&](std::size_t i) {
        return name(point[i].element) + (isSet ? "" : " = " + formatNumber(point[i].value, 3));
    });
    return isSet ? "{" + text + "}" : point.empty() ? "all 0" : text;
}

std::string Narrator::place(const CutOccasion& occasion) {
    if (!occasion.node) return occasion.depth > 0 ? "depth " + formatCount(occasion.depth) : "master";
    return occasion.depth == 0 ? "root" : "node " + formatCount(*occasion.node + 1);
}

std::string Narrator::explainCut(int index) const {
    const RecordedCut& cut = *recording_.cuts[index];
    const CutOccasion& occasion = *cut.occasion;
    std::string text = inequality(cut, allTerms) + "\nCut " + formatCount(index + 1) + ", of the family " + cut.family +
                       ", from round " + formatCount(occasion.round) + " (" + place(occasion) +
                       "). The relaxation's optimum broke it by " + formatNumber(cut.violation, 4) + ". ";
    text += (cut.generatingSet ? "Its generating set is " : "It was made at ") + origin(cut, allTerms) + ".";
    if (cut.isLocal) text += " It holds only within that node's bounds.";
    const SolvedCut::Subject subject = solvedCut(recording_, cut).subject;
    if (subject == SolvedCut::Subject::Objective) text += " w is the objective's value.";
    if (subject == SolvedCut::Subject::Columns)
        text += " Each w[i] is a variable of the master problem, such as the value of one part of a sum.";
    return text;
}

std::string Narrator::decision(const Decision& decision) const {
    if (!recording_.hasAmounts) return (decision.up ? "with " : "without ") + name(decision.element);
    return name(decision.element) + (decision.up ? " \u2265 " : " \u2264 ") + formatNumber(decision.limit, 4);
}

std::string Narrator::explainNode(int index, Seconds time) const {
    constexpr std::size_t mostDecisions = 8;
    const RecordedNode& node = recording_.nodes[index];
    std::vector<Decision> path;
    for (std::optional<int> at = index; at; at = recording_.nodes[*at].parent) {
        if (const std::optional<Decision>& made = recording_.nodes[*at].decision) path.push_back(*made);
    }
    const NodeEnd end = endAt(node, time);
    std::string text = (node.parent ? "Node " + formatCount(index + 1) : "Root") + ". " + explainEnd(end);
    // An open node has its parent's bound, whatever it came to have.
    const std::optional<double> bound = end == node.end ? node.bound
                                        : node.parent   ? recording_.nodes[*node.parent].bound
                                                        : std::nullopt;
    if (bound) text += " Bound " + describeValue(bound, {}, 6) + ".";
    if (end != NodeEnd::Open && node.cuts > 0) text += " " + counted(node.cuts, "cut") + ".";
    if (end != NodeEnd::Open && node.searched > 0) text += " " + counted(node.searched, "node") + " of search.";
    const auto isHere = [&](const Incumbent& each) { return each.node == index && each.time <= time; };
    for (const Incumbent& found :
         std::views::reverse(recording_.incumbents) | std::views::filter(isHere) | std::views::take(1))
        text += (" Here " + std::string(wordsOf(found.finder).words)) + " found " +
                describeValue(found.objective, {}, 6) + ".";
    if (path.empty()) return text;
    return text + "\nDepth " + formatCount(node.depth) + ": " +
           joinFirst(path.size(), mostDecisions, [&](std::size_t i) { return decision(path[i]); }) + ".";
}

}  // namespace subhull
