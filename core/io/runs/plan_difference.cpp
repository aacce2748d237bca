#include "core/io/runs/plan_difference.h"

#include <cmath>
#include <unordered_map>

namespace subhull {

PlanDifference differenceOf(const Solution& first, const Solution& second) {
    constexpr double rounding = 1e-9;
    std::unordered_map<std::string_view, const Choice*> unmatched;
    for (const Choice& choice : second) {
        if (choice.amount != 0) unmatched[choice.item] = &choice;
    }
    PlanDifference difference;
    for (const Choice& choice : first) {
        if (choice.amount == 0) continue;
        const auto match = unmatched.extract(choice.item);
        const std::optional<Choice> other = match.empty() ? std::nullopt : std::optional(*match.mapped());
        if (other && other->type == choice.type &&
            std::abs(other->amount - choice.amount) <= rounding * std::abs(choice.amount)) {
            ++difference.shared;
        } else {
            difference.changed.push_back({choice.item, choice, other});
        }
    }
    for (const Choice& choice : second) {
        if (unmatched.contains(choice.item)) difference.changed.push_back({choice.item, std::nullopt, choice});
    }
    return difference;
}

}  // namespace subhull
