#pragma once

#include <string>
#include <vector>

#include <subhull/result.h>

namespace subhull {

/// An item that two plans treat differently. A side is unset where that plan does not choose it.
struct ChangedChoice {
    std::string item;
    std::optional<Choice> first{};
    std::optional<Choice> second{};
};

struct PlanDifference {
    /// How many choices both plans make alike.
    int shared = 0;
    /// In the order of the first plan, and then of the second.
    std::vector<ChangedChoice> changed{};
};

/// An amount of 0 is no choice, and amounts that differ only by rounding are alike.
[[nodiscard]] PlanDifference differenceOf(const Solution& first, const Solution& second);

}  // namespace subhull
