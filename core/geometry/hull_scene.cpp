#include "core/geometry/hull_scene.h"

#include <algorithm>
#include <cmath>

#include "core/geometry/point_hull.h"
#include "core/model/text.h"

namespace subhull {
namespace {

/// From `least` to `most`: whole numbers, or equal steps.
std::vector<double> levelsBetween(double least, double most, bool whole) {
    constexpr int mostWholeSteps = 24;
    constexpr int continuousSteps = 12;
    if (whole) {
        least = std::ceil(least - 1e-9) + 0.0;
        most = std::floor(most + 1e-9);
    }
    if (least >= most) return least == most ? std::vector{least} : std::vector<double>();
    const int steps = whole ? static_cast<int>(std::min<double>(most - least, mostWholeSteps)) : continuousSteps;
    std::vector<double> levels;
    for (int step = 0; step <= steps; ++step) {
        const double level = std::lerp(least, most, static_cast<double>(step) / steps);
        levels.push_back(whole ? std::round(level) : level);
    }
    return levels;
}

}  // namespace

void addHullOfSamples(HullScene& scene) {
    std::vector<Point> places;
    std::vector<ValuedPoint> points;
    for (const Sample& sample : scene.samples) {
        places.push_back(sample.at);
        points.push_back({{sample.at.x, sample.at.y}, sample.value});
    }
    scene.feasibleHull = convexHull(std::move(places));
    if (points.empty()) return;
    for (const Hyperplane& facet : hullFacets(points, scene.side))
        scene.hull.push_back({facet.slopes[0], facet.slopes[1], facet.constant});
}

void sampleRelaxation(HullScene& scene, std::array<bool, 2> isInteger,
                      const std::function<std::optional<double>(Point)>& valueAt) {
    if (scene.relaxation.empty()) return;
    const auto add = [&](Point point) {
        const std::optional<double> value = valueAt(point);
        if (value) scene.samples.push_back({point, *value});
        return value.has_value();
    };
    // Line by line, each at one value of an integer variable if there is one.
    const bool byRows = isInteger[1];
    const auto at = [&](double line, double along) { return byRows ? Point{along, line} : Point{line, along}; };
    const bool wholeLines = isInteger[0] || isInteger[1];
    const bool wholePoints = isInteger[0] && isInteger[1];
    const auto [least, most] = extentOf(scene.relaxation);
    for (const double line : levelsBetween(byRows ? least.y : least.x, byRows ? most.y : most.x, wholeLines)) {
        const std::optional<std::pair<double, double>> ends = chord(scene.relaxation, at(line, 0), at(0, 1));
        if (!ends) continue;
        for (const double along : levelsBetween(ends->first, ends->second, wholePoints)) {
            if (add(at(line, along)) && wholePoints) scene.feasible.push_back({at(line, along)});
        }
        if (wholeLines && !wholePoints)
            scene.feasible.push_back(convexHull({at(line, ends->first), at(line, ends->second)}));
    }
    if (wholeLines) return;
    for (const Point corner : scene.relaxation) add(corner);
    scene.feasible.push_back(scene.relaxation);
}

std::optional<int> findCut(const HullScene& scene, const PlaneCut& cut) {
    const auto found = std::ranges::find_if(scene.cuts, [&](const PlaneCut& other) {
        return other.family == cut.family && coincide(other.plane, cut.plane, scene.box);
    });
    return found == scene.cuts.end() ? std::nullopt : std::optional(static_cast<int>(found - scene.cuts.begin()));
}

std::string describeAffine(double constant, std::span<const double> slopes, std::span<const std::string> names) {
    double largest = std::abs(constant);
    for (const double slope : slopes) largest = std::max(largest, std::abs(slope));
    std::string text;
    const auto add = [&](double coefficient, const std::string& name) {
        if (std::abs(coefficient) <= 1e-9 * largest) return;
        if (coefficient < 0 || !text.empty()) text += coefficient > 0 ? " + " : text.empty() ? "\u2212" : " \u2212 ";
        const std::string number = formatNumber(std::abs(coefficient), 4);
        text += name.empty() ? number : number == "1" ? name : number + "\u202F" + name;
    };
    add(constant, {});
    for (std::size_t i = 0; i < slopes.size(); ++i) add(slopes[i], names[i]);
    return text.empty() ? "0" : text;
}

std::string describeCut(const HullScene& scene, const PlaneCut& cut) {
    const std::array slopes{cut.plane.x, cut.plane.y};
    if (cut.kind == PlaneCut::Kind::Region)
        return describeAffine(0, slopes, scene.names) + " \u2264 " + describeAffine(-cut.plane.constant, {}, {});
    return (scene.side == Side::Below ? "w \u2265 " : "w \u2264 ") +
           describeAffine(cut.plane.constant, slopes, scene.names);
}

std::string describePoint(Point point) {
    const auto rounded = [](double value) { return formatNumber(std::round(value * 1e6) / 1e6 + 0.0, 3); };
    return "(" + rounded(point.x) + ", " + rounded(point.y) + ")";
}

}  // namespace subhull
