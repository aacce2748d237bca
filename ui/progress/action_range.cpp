#include "ui/progress/action_range.h"

#include <algorithm>
#include <cmath>

namespace subhull::ui {
namespace {

/// A first step that closes more than this share of the distance comes from a crude start.
constexpr double crudeShare = 0.7;
/// At most this share of the steps is left out.
constexpr double earlySteps = 0.3;
/// What is over within this share of the time takes too little room along x to be worth room along y.
constexpr double earlyTime = 0.05;
/// Early solutions may take this many times the room of the bound.
constexpr double roomForSolutions = 2;

/// How far from `end` the values of `field` are worth showing.
double reachOf(std::span<const Standing> trace, std::optional<double> Standing::* field, double end) {
    std::vector<double> distances;
    std::size_t early = 0;
    for (const Standing& sample : trace) {
        const double distance = std::abs((sample.*field).value_or(end) - end);
        if (distance <= 1e-9 * std::abs(end) || (!distances.empty() && distance == distances.back())) continue;
        if (sample.time <= earlyTime * trace.back().time) early = distances.size();
        distances.push_back(distance);
    }
    if (distances.empty()) return 0;
    const std::size_t mostLeftOut =
        distances.size() < 3 ? 0
                             : static_cast<std::size_t>(std::ceil(earlySteps * static_cast<double>(distances.size())));
    std::size_t first = std::min(early, mostLeftOut);
    for (std::size_t i = first; i < std::min<std::size_t>(mostLeftOut, 3); ++i) {
        if (distances[i + 1] < (1 - crudeShare) * distances[i]) first = i + 1;
    }
    // Two levels are a step too, and the second is lost if the first is far beyond it.
    if (distances.size() == 2 && distances[1] < distances[0] / 20) first = 1;
    return first == 0 ? distances[0] : std::min(distances[first - 1], 1.1 * distances[first]);
}

}  // namespace

std::optional<Range> actionRange(std::span<const Standing> trace) {
    if (trace.empty() || (!trace.back().objective && !trace.back().bound)) return std::nullopt;
    const Standing& last = trace.back();
    const double end = last.objective ? *last.objective : *last.bound;
    const double boundReach = reachOf(trace, &Standing::bound, end);
    double solutionReach = reachOf(trace, &Standing::objective, end);
    if (boundReach > 0) solutionReach = std::min(solutionReach, roomForSolutions * boundReach);
    Range range{std::min(end, last.bound.value_or(end)), std::max(end, last.bound.value_or(end))};
    const auto hold = [&](std::optional<double> value, double reach) {
        const double shown = std::clamp(value.value_or(end), end - reach, end + reach);
        range = {std::min(range.least, shown), std::max(range.most, shown)};
    };
    for (const Standing& sample : trace) {
        hold(sample.bound, boundReach);
        hold(sample.objective, solutionReach);
    }
    return range;
}

}  // namespace subhull::ui
