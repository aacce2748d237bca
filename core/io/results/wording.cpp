#include "core/io/results/wording.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include "core/model/names.h"
#include "core/model/overloaded.h"
#include "core/model/text.h"

namespace subhull {
namespace {

/// Each as what it changes in the best.
std::vector<std::string> describeRunnersUp(std::span<const RankedSolution> ranked, const Objective& objective) {
    const auto onlyIn = [](const Solution& own, const Solution& other) {
        std::vector<std::string> names;
        for (const Choice& choice : own) {
            if (std::ranges::find(other, choice) != other.end()) continue;
            names.push_back(choice.item + (choice.type.empty() ? "" : " as " + choice.type) +
                            (choice.amount == 1 ? "" : " at " + formatNumber(choice.amount)));
        }
        return describeItems(names);
    };
    std::vector<std::string> lines;
    for (std::size_t rank = 1; rank < ranked.size(); ++rank) {
        const auto& [value, solution] = ranked[rank];
        lines.push_back("Solution " + std::to_string(rank + 1) + " is worth " + describeValue(value, objective.unit()) +
                        ": " + onlyIn(solution, ranked.front().solution) + " in place of " +
                        onlyIn(ranked.front().solution, solution) + ".");
    }
    return lines;
}

std::string asType(const std::string& type) {
    return type.empty() ? "" : " as " + type;
}

/// The limit on all items, or else those on each type.
std::vector<const Count*> countLimitsOf(const Problem& problem) {
    std::vector<const Count*> perType;
    for (const Constraint& constraint : problem.constraints) {
        const auto* count = std::get_if<Count>(&constraint);
        if (count == nullptr || count->items) continue;
        if (count->type.empty()) return {count};
        perType.push_back(count);
    }
    return perType;
}

std::string describeCountLimits(const Problem& problem) {
    std::string text;
    for (const Count* count : countLimitsOf(problem))
        text += (text.empty() ? "" : " and ") + describeBounds(count->bounds) +
                (!count->type.empty() && problem.objective.types().size() > 1 ? " for " + inQuotes(count->type) : "");
    return text;
}

std::string describeTerms(const std::vector<LinearTerm>& terms) {
    constexpr std::size_t listed = 3;
    std::string text = terms.empty() ? "Total of nothing" : "Total of ";
    for (std::size_t i = 0; i < std::min(listed, terms.size()); ++i)
        text +=
            (i == 0 ? "" : ", ") + formatNumber(terms[i].coefficient) + " for " + terms[i].item + asType(terms[i].type);
    return terms.size() > listed ? text + " and " + std::to_string(terms.size() - listed) + " more" : text;
}

/// The parts of one rule, which differ in their groups' names, in one sentence.
std::string describeParts(const std::vector<RulePart>& parts) {
    const std::string& first = parts.front().description;
    if (parts.size() == 1) return first;
    return first + ", and likewise in " + counted(std::ssize(parts) - 1, "other");
}

/// The goals and constraints that describeCountLimits() leaves out, the rules first.
std::vector<std::string> describeConditions(const Problem& problem, const Scene& scene) {
    const Provenances origins(problem, scene.rules);
    std::set<const RulePart*> parts;
    for (const std::vector<Provenance>* list : {&origins.constraints, &origins.goals}) {
        for (const Provenance origin : *list) parts.insert(origin.part);
    }
    std::vector<std::string> conditions;
    for (const ResolvedRule& rule : scene.rules) {
        if (!rule.parts.empty() && parts.contains(rule.parts.data())) conditions.push_back(describeParts(rule.parts));
    }
    for (std::size_t i = 0; i < problem.goals.size(); ++i) {
        if (origins.goals[i].part == nullptr) conditions.push_back(describeGoal(problem.goals[i]));
    }
    const bool amounts = !problem.variables.empty();
    const std::vector<const Count*> limits = amounts ? std::vector<const Count*>() : countLimitsOf(problem);
    for (std::size_t i = 0; i < problem.constraints.size(); ++i) {
        const Constraint& constraint = problem.constraints[i];
        if (origins.constraints[i].part != nullptr || std::ranges::count(limits, std::get_if<Count>(&constraint)) > 0)
            continue;
        const auto* linear = std::get_if<Linear>(&constraint);
        conditions.push_back(linear != nullptr && linear->terms.size() > 2
                                 ? "Keep a weighted total of " + counted(std::ssize(linear->terms), "term") + " " +
                                       describeBounds(linear->bounds)
                                 : describeConstraint(constraint, amounts));
    }
    return conditions;
}

/// The end of a sentence about a worst case.
std::string describeFaults(const Robustness& robust) {
    std::string working;
    for (const auto& [type, count] : robust.working)
        working += (working.empty() ? "at least " : " and ") + formatCount(count) + " for " + inQuotes(type);
    return ", in which " + (working.empty() ? "any may fail" : working + " still work") +
           (robust.wrongType > 0 ? ", and up to " + formatCount(robust.wrongType) + " may be of the wrong type." : ".");
}

}  // namespace

std::string describeBounds(const Bounds& bounds, double scale, const std::string& suffix) {
    const auto text = [scale](double bound) { return formatNumber(scale * bound); };
    if (bounds.exactly) return "exactly " + text(*bounds.exactly) + suffix;
    if (bounds.atLeast && bounds.atMost) return text(*bounds.atLeast) + " to " + text(*bounds.atMost) + suffix;
    if (bounds.atLeast) return "at least " + text(*bounds.atLeast) + suffix;
    return bounds.atMost ? "at most " + text(*bounds.atMost) + suffix : "any number";
}

std::string describeItems(const std::vector<std::string>& items) {
    constexpr std::size_t listed = 4;
    std::string text = items.empty() ? "nothing" : "";
    for (std::size_t i = 0; i < std::min(listed, items.size()); ++i) text += (i == 0 ? "" : ", ") + items[i];
    return items.size() > listed
               ? text + " and " + formatCount(static_cast<std::int64_t>(items.size() - listed)) + " more"
               : text;
}

std::string labelled(const std::string& item, const std::string& label) {
    return label.empty() || label == item ? item : label + " (index " + item + ")";
}

std::string customerNoun(ServiceQuestion question) {
    if (question == ServiceQuestion::Coverage) return "target";
    return question == ServiceQuestion::Detection ? "scenario" : "customer";
}

std::string describePlan(const Problem& problem, const Scene& scene) {
    if (problem.robust && problem.robust->plan)
        return "Find the worst case of the given plan" + describeFaults(*problem.robust);
    const Ground& ground = problem.objective.function().ground();
    const std::string limits = describeCountLimits(problem);
    const std::string items = counted(ground.itemCount(), ground.noun());
    std::string text = !problem.variables.empty() ? "Set " + counted(std::ssize(problem.variables), "amount")
                       : limits.empty()           ? "Choose among " + items
                                                  : "Choose " + limits + " of " + items;
    const std::string& aim = scene.aimSense.value_or(problem.sense) == problem.sense ? scene.aim : scene.oppositeAim;
    text += " " +
            (!aim.empty()                       ? aim
             : problem.sense == Sense::Maximize ? "for the largest value of the objective"
                                                : "for the smallest value of the objective") +
            ".";
    if (problem.robust) text += " Judge each plan by its worst case" + describeFaults(*problem.robust);
    constexpr std::size_t mostNamed = 4;
    const std::vector<std::string> conditions = describeConditions(problem, scene);
    const std::size_t named = conditions.size() > mostNamed ? mostNamed - 1 : conditions.size();
    for (std::size_t i = 0; i < named; ++i) text += " " + conditions[i] + ".";
    const auto rest = static_cast<std::int64_t>(conditions.size() - named);
    return rest > 0 ? text + " Meet " + counted(rest, "more constraint") + "." : text;
}

std::vector<std::string> assumptionsOf(const Scene& scene) {
    std::vector<std::string> distinct;
    for (const std::string& assumption : scene.assumptions) {
        if (std::ranges::find(distinct, assumption) == distinct.end()) distinct.push_back(assumption);
    }
    return distinct;
}

std::string describeStatus(const Result& result) {
    if (!result.limit) return result.status == Status::Optimal ? "Optimal" : "Infeasible";
    switch (*result.limit) {
        case Limit::Time:
            return "Stopped at the time limit";
        case Limit::Nodes:
            return "Stopped at the node limit";
        case Limit::Memory:
            return "Stopped at the memory limit";
        case Limit::Precision:
            return "Stopped at the limit of precision";
        case Limit::Interrupt:
            break;
    }
    return "Stopped";
}

std::string describeMethod(const Options& options) {
    if (options.method == Method::Textbook || options.method == Method::Exhaustive) return nameOf(options.method);
    std::string text = options.tree == Tree::Cbc ? "CBC tree" : "";
    if (!options.cuts) return text.empty() ? nameOf(options.method) : text;
    for (const CutKind kind : *options.cuts) text += (text.empty() ? "" : "+") + nameOf(kind);
    return options.cuts->empty() ? text + (text.empty() ? "" : ", ") + "no lifting" : text;
}

std::string describeValue(std::optional<double> value, const std::string& unit, int digits) {
    if (!value) return "-";
    return formatNumber(*value, digits) + (unit.empty() ? "" : " " + unit);
}

std::string describeLargeValue(std::optional<double> value, const std::string& unit, int digits) {
    if (!value || std::abs(*value) < 1e6 || std::abs(*value) >= 1e15 || digits > 7)
        return describeValue(value, unit, digits);
    return (*value < 0 ? "-" : "") + formatCount(std::llround(std::abs(*value))) + (unit.empty() ? "" : " " + unit);
}

std::string describeGap(const Standing& standing) {
    const std::optional<double> gap = standing.gap();
    return gap ? formatPercent(*gap) : "-";
}

std::string describeGreedy(const Standing& standing, const std::string& unit, int digits, std::optional<Sense> sense) {
    std::string text = describeLargeValue(standing.greedy, unit, digits);
    if (!standing.greedy || !standing.objective) return text;
    const double difference = *standing.greedy - *standing.objective;
    if (std::abs(difference) <= 1e-12 * std::abs(*standing.objective)) return text + " (the same)";
    if (*standing.objective == 0) return text;
    const bool isAhead = sense && (difference > 0) == (sense == Sense::Maximize);
    return text + " (" + formatPercent(std::abs(difference / *standing.objective)) + (isAhead ? " better)" : " worse)");
}

double worthOf(double contribution, Sense sense) {
    return (sense == Sense::Maximize ? contribution : -contribution) + 0.0;
}

std::string describeContribution(double contribution, const Problem& problem) {
    const double worth = worthOf(contribution, problem.sense);
    return (worth < 0                          ? "costs "
            : problem.sense == Sense::Maximize ? "adds "
                                               : "saves ") +
           describeLargeValue(std::abs(worth), problem.objective.unit(), 4);
}

std::vector<std::string> formatColumn(std::span<const double> values, int digits) {
    double largest = 0;
    for (const double value : values) largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
    const bool isPlain = largest == 0 || (largest >= 1e-4 && largest < 1e15);
    const bool areWhole = std::ranges::all_of(values, [](double value) { return value == std::round(value); });
    const int decimals =
        areWhole || largest == 0 ? 0 : std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(largest))));
    std::vector<std::string> texts;
    for (const double value : values) {
        if (!isPlain || !std::isfinite(value)) {
            texts.push_back(formatNumber(value, digits));
            continue;
        }
        const std::int64_t scale = std::llround(std::pow(10, decimals));
        const std::int64_t scaled = std::llround(std::abs(value) * static_cast<double>(scale));
        texts.push_back((value < 0 && scaled > 0 ? "-" : "") + formatCount(scaled / scale) +
                        (decimals > 0 ? "." + std::to_string(scale + scaled % scale).substr(1) : ""));
    }
    return texts;
}

std::string describeConstraint(const Constraint& constraint, bool amounts) {
    return std::visit(
        Overloaded{
            [amounts](const Count& count) {
                return (amounts ? "In total " : "Choose ") + describeBounds(count.bounds) +
                       (count.items ? " of " + describeItems(*count.items) : "") + asType(count.type);
            },
            [](const Linear& linear) { return describeTerms(linear.terms) + ": " + describeBounds(linear.bounds); },
            [](const Require& rule) { return "Require " + describeItems(rule.items) + asType(rule.type); },
            [](const Forbid& rule) { return "Forbid " + describeItems(rule.items) + asType(rule.type); },
            [amounts](const Order& order) {
                return order.lower + (amounts ? " \u2264 " : " only with ") + order.upper;
            }},
        constraint);
}

std::string describeGoal(const Goal& goal) {
    const std::string unit = goal.objective.unit();
    return "Another objective's value is " + describeBounds(goal.bounds) + (unit.empty() ? "" : " " + unit);
}

std::string describeInequality(const Inequality& inequality, Sense sense, std::size_t mostTerms) {
    std::vector<LinearTerm> terms = inequality.terms;
    std::ranges::stable_sort(terms, std::greater(), [](const LinearTerm& term) { return std::abs(term.coefficient); });
    std::string text = (sense == Sense::Maximize ? "w \u2264 " : "w \u2265 ") + formatNumber(inequality.constant, 5);
    for (std::size_t i = 0; i < std::min(mostTerms, terms.size()); ++i) {
        const LinearTerm& term = terms[i];
        text += (term.coefficient < 0 ? " - " : " + ") + formatNumber(std::abs(term.coefficient), 4);
        text += " x[" + term.item + (term.type.empty() ? "" : ", " + term.type) + "]";
    }
    if (terms.size() > mostTerms)
        text += " + " + formatCount(static_cast<std::int64_t>(terms.size() - mostTerms)) + " smaller terms";
    return text;
}

std::vector<std::string> describeFindings(const Result& result, const Objective& objective) {
    std::vector<std::string> lines;
    if (result.solution && result.worstCase) {
        std::vector<std::string> failed;
        std::vector<std::string> wrong;
        for (const Choice& planned : *result.solution) {
            const auto outcome = std::ranges::find(*result.worstCase, planned.item, &Choice::item);
            if (outcome == result.worstCase->end()) failed.push_back(planned.item);
            if (outcome != result.worstCase->end() && outcome->type != planned.type) wrong.push_back(planned.item);
        }
        lines.push_back("The value is the worst case. Failing: " + describeItems(failed) +
                        ". With the wrong type: " + describeItems(wrong) + ".");
        lines.push_back("If nothing goes wrong the plan is worth " +
                        describeValue(objective.value(*result.solution), objective.unit(), 6) + ".");
    }
    if (result.solutions) std::ranges::move(describeRunnersUp(*result.solutions, objective), std::back_inserter(lines));
    constexpr std::array approaches{
        "Formulated as an LP with DR and MIR inequalities.",
        "Formulated as an LP over levels: the order is no forest, a lower bound is not 0, or the technical conditions "
        "fail.",
        "Solved by branching on bounds, since further rows keep the DR inequalities from being exact.",
        "Solved by tangent bounds on a concave function.",
        "Solved by branching on the ranges of the amounts.",
        "Solved as a choice of items, since every amount is 0 or 1."};
    if (result.approach) lines.emplace_back(approaches.at(static_cast<std::size_t>(*result.approach)));
    if (const std::optional<Estimate>& estimate = result.estimate) {
        lines.push_back("On " + formatCount(estimate->samples) +
                        " fresh samples: " + describeValue(estimate->mean, objective.unit(), 4) + " (95% confidence: " +
                        formatNumber(estimate->low, 4) + " to " + formatNumber(estimate->high, 4) + ").");
    }
    lines.insert(lines.end(), result.notes.begin(), result.notes.end());
    return lines;
}

std::vector<std::string> describeCheck(const CheckReport& report, const Objective& objective, bool amounts) {
    const auto verdict = [&](const std::string& property, const std::optional<Counterexample>& example) {
        if (example) return property + ": no; " + example->explanation + ".";
        return property + (report.exhaustive ? ": yes." : ": no counterexample found.");
    };
    return {(report.exhaustive ? "Checked all " : "Too large to check in full; sampled ") +
                counted(report.comparisons, "comparison") + ".",
            verdict(amounts                        ? "DR-submodular"
                    : objective.types().size() > 1 ? "k-submodular"
                                                   : "Submodular",
                    report.notSubmodular ? report.notSubmodular : report.notPairwiseMonotone),
            verdict("Supermodular", report.notSupermodular), verdict("Monotone", report.notMonotone)};
}

}  // namespace subhull
