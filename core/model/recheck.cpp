#include "core/model/recheck.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_map>

#include "core/model/constraint_rows.h"
#include "core/model/overloaded.h"

namespace subhull {
namespace {

bool within(double total, const Bounds& bounds, double rounding = 0) {
    const double slack = feasibilityTolerance + rounding;
    return total >= bounds.exactly.value_or(bounds.atLeast.value_or(total)) - slack &&
           total <= bounds.exactly.value_or(bounds.atMost.value_or(total)) + slack;
}

}  // namespace

bool satisfies(const Solution& solution, const Constraint& constraint) {
    std::unordered_map<std::string_view, std::string_view> typeAt;
    for (const Choice& choice : solution) typeAt[choice.item] = choice.type;
    const auto holds = [&](const std::string& item, const std::string& type) {
        const auto found = typeAt.find(item);
        return found != typeAt.end() && (type.empty() || found->second == type);
    };
    const auto held = [&](const std::vector<std::string>& items, const std::string& type) {
        return std::ranges::count_if(items, [&](const std::string& item) { return holds(item, type); });
    };
    return std::visit(
        Overloaded{[&](const Count& count) {
                       const auto counts = [&](const Choice& choice) { return holds(choice.item, count.type); };
                       const auto total =
                           count.items ? held(*count.items, count.type) : std::ranges::count_if(solution, counts);
                       return within(static_cast<double>(total), count.bounds);
                   },
                   [&](const Linear& linear) {
                       double total = 0;
                       double size = 0;
                       for (const LinearTerm& term : linear.terms) {
                           total += holds(term.item, term.type) ? term.coefficient : 0;
                           size += std::abs(term.coefficient);
                       }
                       return within(total, linear.bounds, 1e-14 * size);
                   },
                   [&](const Require& rule) { return held(rule.items, rule.type) == std::ssize(rule.items); },
                   [&](const Forbid& rule) { return held(rule.items, rule.type) == 0; },
                   [&](const Order& order) { return !holds(order.lower, {}) || holds(order.upper, {}); }},
        constraint);
}

}  // namespace subhull
