#include "core/io/runs/method_comparison.h"

#include <algorithm>

#include "core/io/problem/catalogue.h"
#include "core/io/results/wording.h"
#include "core/io/runs/run_names.h"
#include "core/model/text.h"

namespace subhull {
namespace {

/// Such as "23 = 14 lepi + 9 lsi".
std::string cutsByFamily(const Standing& standing) {
    std::string sum;
    int families = 0;
    for (const auto& [family, count] : standing.cuts) {
        if (count > 0) sum += (families++ == 0 ? "" : " + ") + formatCount(count) + " " + family;
    }
    if (families == 0) return "0";
    return families == 1 ? sum : formatCount(standing.totalCuts()) + " = " + sum;
}

}  // namespace

std::vector<MethodChoice> methodsFor(const ProblemFile& file) {
    using enum CutKind;
    const VariableSettings& variables = file.variables;
    const bool amounts = !variables.isEmpty();
    const bool lifted = file.objective.kind().hasLiftedCuts && file.sense == Sense::Minimize && !amounts;
    std::vector<MethodChoice> choices;
    const auto add = [&](const Options& how, std::string help, bool suggested) {
        if (std::ranges::any_of(choices,
                                [&](const MethodChoice& each) { return methodName(each.options) == methodName(how); }))
            return;
        Options options = file.options;
        options.method = how.method;
        options.tree = how.tree;
        options.cuts = how.cuts;
        options.start.reset();
        choices.push_back({std::move(options), std::move(help), suggested});
    };
    add({}, "Branch and cut with every search that makes it fast", !lifted);
    add({.method = Method::Cuts}, "Branch and cut in which the inequalities do all the work", !lifted);
    if (lifted) {
        add({.method = Method::Cuts, .cuts = std::set{Lepi, Lsi, Split}},
            "Exactly lifted inequalities: the tutorial's BC-LEPI-LSI", true);
        add({.method = Method::Cuts, .cuts = std::set{Ali}}, "Approximately lifted inequalities: its BC-ALI", true);
        add({.method = Method::Cuts, .cuts = std::set<CutKind>()}, "No inequality that uses the count limit: its SOCP",
            true);
    }
    if (!amounts) {
        add({.method = Method::Cuts, .tree = Tree::Cbc}, "The same inequalities, with CBC in charge of the tree",
            false);
        add({.method = Method::Textbook}, "One CBC solve and one inequality an iteration", !lifted);
    }
    if ((!variables.forAll || variables.forAll->integer) && std::ranges::all_of(variables.listed, &Variable::integer))
        add({.method = Method::Exhaustive}, "Tries every solution", false);
    add(file.options, "As set in the form", true);
    return choices;
}

std::vector<std::optional<double>> rootGaps(std::span<const MethodResult> rows, Sense sense) {
    std::optional<double> best;
    for (const MethodResult& row : rows) {
        const std::optional<double> value = row.end.objective;
        if (value && (!best || (sense == Sense::Maximize ? *value > *best : *value < *best))) best = value;
    }
    std::vector<std::optional<double>> gaps;
    for (const MethodResult& row : rows)
        gaps.push_back(Standing{.objective = best, .bound = row.rootBound, .absoluteGap = row.end.absoluteGap}.gap());
    return gaps;
}

TextTable comparisonTable(std::span<const MethodResult> rows, Sense sense) {
    TextTable table{"Methods", {"Method", "Status", "Value", "Time (s)", "Root gap", "End gap", "Nodes", "Cuts"}};
    const std::vector<std::optional<double>> gaps = rootGaps(rows, sense);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Standing& end = rows[i].end;
        table.rows.push_back({rows[i].name, rows[i].state, describeLargeValue(end.objective, {}, 6),
                              formatNumber(end.time.count(), 3), gaps[i] ? formatPercent(*gaps[i]) : "-",
                              describeGap(end), formatCount(end.nodes), cutsByFamily(end)});
    }
    return table;
}

}  // namespace subhull
