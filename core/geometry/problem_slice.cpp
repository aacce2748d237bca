#include "core/geometry/problem_slice.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/engine/function.h"
#include "core/model/feasible_set.h"
#include "core/model/text.h"
#include "core/problems/amounts/binary_amounts.h"
#include "core/problems/restated.h"

namespace subhull {
namespace {

/// A problem as the engine sees it, around one solution.
class Neighbourhood {
public:
    Neighbourhood(const Problem& stated, const Solution& held, WorkMeter& meter)
        : problem(restated(stated)),
          feasible(ground(), problem.constraints, problem.variables),
          centre(feasible.hasAmounts() ? ground().amounts(held) : std::vector<double>(ground().elementCount())),
          meter_(meter) {
        if (feasible.hasAmounts()) return;
        for (const Element element : ground().elements(chosenIn(held))) centre[element] = 1;
    }

    [[nodiscard]] const Ground& ground() const { return problem.objective.function().ground(); }

    [[nodiscard]] std::vector<double> moved(Axes axes, Point to) const {
        std::vector<double> x = centre;
        x[axes[0]] = to.x;
        x[axes[1]] = to.y;
        return x;
    }

    /// For sets, unset where `x` is not feasible.
    [[nodiscard]] std::optional<double> valueAt(const std::vector<double>& x) const {
        meter_.spend(0);
        const Function& function = problem.objective.function();
        if (feasible.hasAmounts()) return function.amountValue(x);
        const std::vector<Element> chosen = Box(x, x).chosen();
        return feasible.contains(chosen) ? std::optional(function.meteredValue(chosen, meter_)) : std::nullopt;
    }

    Problem problem;
    FeasibleSet feasible;
    std::vector<double> centre;

private:
    WorkMeter& meter_;
};

Polygon relaxationOf(const Neighbourhood& around, Axes axes, Polygon region) {
    const std::vector<double> origin = around.moved(axes, {});
    for (int index = 0; const Row& row : around.feasible.rows()) {
        const auto slope = [&](Element axis) {
            const auto at = std::ranges::find(row.columns, axis);
            return at == row.columns.end() ? 0 : row.coefficients[at - row.columns.begin()];
        };
        const Plane activity{slope(axes[0]), slope(axes[1]), row.activity(origin)};
        const double slack = around.feasible.rounding(index++);
        if (row.upper < infinity) region = clip(region, activity - Plane{.constant = row.upper + slack});
        if (row.lower > -infinity) region = clip(region, Plane{.constant = row.lower - slack} - activity);
    }
    return region;
}

Polygon boxOf(const Neighbourhood& around, Axes axes) {
    const Box& box = around.feasible.box();
    return rectangle({box.lower[axes[0]], box.lower[axes[1]]}, {box.upper[axes[0]], box.upper[axes[1]]});
}

/// The corners of the feasible points' hull in the plane, up to 4. A sliver that only rounding opens counts as flat.
int freedomOf(const Neighbourhood& around, Axes axes) {
    constexpr double sliver = 1e-6;
    HullScene scene{.box = boxOf(around, axes)};
    scene.relaxation = relaxationOf(around, axes, scene.box);
    std::vector<Point> places;
    sampleRelaxation(scene, {around.feasible.isInteger(axes[0]), around.feasible.isInteger(axes[1])}, [&](Point point) {
        places.push_back(point);
        return std::optional<double>();
    });
    const Polygon hull = convexHull(std::move(places));
    if (areaOf(hull) > sliver * areaOf(scene.box)) return static_cast<int>(std::min<std::size_t>(hull.size(), 4));
    return perimeterOf(hull) > sliver * perimeterOf(scene.box) ? 2 : 1;
}

/// How far the function is from a plane at the corners of the box; 0 unless all four have a value.
double twistOf(const Neighbourhood& around, Axes axes) {
    double twist = 0;
    for (double sign = 1; const Point corner : boxOf(around, axes)) {
        const std::optional<double> value = around.valueAt(around.moved(axes, corner));
        if (!value) return 0;
        twist += sign * *value;
        sign = -sign;
    }
    return std::abs(twist);
}

void addLoggedCuts(HullScene& scene, const Neighbourhood& around, Axes axes, const CutLog& log, WorkMeter& meter) {
    constexpr std::size_t mostPlanes = 24;
    const auto [least, most] = extentOf(scene.relaxation);
    LoggedBound bound(log, Box(around.moved(axes, least), around.moved(axes, most)), meter);
    if (bound.cutCount() == 0) return;

    std::optional<LoggedBound::Support> support;
    const auto tightestAt = [&](Point point) -> std::optional<Plane> {
        support = bound.at(around.moved(axes, point));
        if (!support) return std::nullopt;
        Plane score{support->slopes[axes[0]], support->slopes[axes[1]], 0};
        score.constant = support->score - score.at(point);
        return score * -tightness(scene.side);
    };
    traceEnvelope(scene.relaxation, scene.side, tightestAt, mostPlanes, [&](Plane plane) {
        std::string family;
        for (const std::string& name : support->families) family += (family.empty() ? "" : " + ") + name;
        scene.cuts.push_back(
            {plane, family.empty() ? "range of w" : family,
             "no. " + std::to_string(scene.cuts.size() + 1) + ", from " + counted(support->cutCount, "cut")});
    });
}

}  // namespace

HullScene sliceProblem(const Problem& problem, const Solution& held, Axes axes, const CutLog* log, WorkMeter& meter) {
    const Neighbourhood around(problem, held, meter);
    HullScene scene{.side = around.problem.sense == Sense::Maximize ? Side::Above : Side::Below,
                    .box = boxOf(around, axes)};
    scene.relaxation = relaxationOf(around, axes, scene.box);
    const std::array isInteger{around.feasible.isInteger(axes[0]), around.feasible.isInteger(axes[1])};
    scene.integerMaster = isInteger[0] && isInteger[1];
    sampleRelaxation(scene, isInteger, [&](Point point) { return around.valueAt(around.moved(axes, point)); });
    addHullOfSamples(scene);

    if (around.feasible.hasAmounts()) {
        // A grid stands in for the function, which may be too slow to draw from.
        constexpr int steps = 24;
        const auto [least, most] = extentOf(scene.box);
        const Point size = most - least;
        std::vector<double> grid;
        for (int row = 0; row <= steps; ++row) {
            for (int column = 0; column <= steps; ++column) {
                const Point point{std::lerp(least.x, most.x, 1.0 * column / steps),
                                  std::lerp(least.y, most.y, 1.0 * row / steps)};
                grid.push_back(around.valueAt(around.moved(axes, point)).value());
            }
        }
        scene.surface = [grid, from = least, size](Point point) {
            const auto place = [](double offset, double width) {
                return width > 0 ? std::clamp(offset / width, 0.0, 1 - 1e-12) * steps : 0;
            };
            const double x = place(point.x - from.x, size.x);
            const double y = place(point.y - from.y, size.y);
            const double* cell = &grid[static_cast<int>(y) * (steps + 1) + static_cast<int>(x)];
            const double across = x - std::floor(x);
            return std::lerp(std::lerp(cell[0], cell[1], across), std::lerp(cell[steps + 1], cell[steps + 2], across),
                             y - std::floor(y));
        };
    }

    if (log != nullptr && log->master() && !scene.relaxation.empty()) addLoggedCuts(scene, around, axes, *log, meter);
    if (!scene.cuts.empty()) return scene;
    for (const Facet& facet : facetsOf(scene.hull, scene.side, scene.feasibleHull))
        scene.cuts.push_back(
            {scene.hull[facet.plane], std::string(hullFamily), "facet " + std::to_string(scene.cuts.size() + 1)});
    return scene;
}

Axes tellingAxes(const Problem& problem, const Solution& held, WorkMeter& meter, std::span<const Element> favoured) {
    // Every pair of the first few is rated. If none has an area, the first ones are tried with further partners: under
    // an exact count, a chosen item has freedom only with one that could take its place.
    constexpr std::size_t mostRated = 8;
    constexpr std::size_t mostPartners = 500;
    const Neighbourhood around(problem, held, meter);
    const Box& box = around.feasible.box();
    std::vector<Element> candidates(box.size());
    std::iota(candidates.begin(), candidates.end(), 0);
    std::ranges::stable_sort(candidates, std::greater(),
                             [&](Element i) { return std::pair(box.isOpen(i), around.centre[i] > box.lower[i]); });
    auto front = candidates.begin();
    for (const Element element : favoured) {
        if (!box.isOpen(element) || front - candidates.begin() == mostRated / 2) continue;
        const auto at = std::ranges::find(candidates, element);
        std::rotate(front++, at, at + 1);
    }
    const std::size_t rated = std::min(mostRated, candidates.size());

    struct Rating {
        bool movesFavoured = false;
        int freedom = 0;
        double twist = 0;

        auto operator<=>(const Rating&) const = default;
    };
    Axes best{candidates[0], candidates[1]};
    Rating most;
    const auto rate = [&](Axes axes) {
        meter.spend(box.size());
        const int freedom = freedomOf(around, axes);
        Rating rating{freedom > 2 && std::ranges::find_first_of(axes, favoured) != axes.end(), freedom, infinity};
        if (rating <= most) return;
        rating.twist = freedom == 4 ? twistOf(around, axes) : 0;
        if (rating <= most) return;
        most = rating;
        best = axes;
    };
    for (std::size_t i = 0; i < rated; ++i) {
        for (std::size_t j = i + 1; j < rated; ++j) rate({candidates[i], candidates[j]});
    }
    for (std::size_t i = 0; i < rated && most.freedom < 3 && (i == 0 || most.freedom < 2); ++i) {
        // From the far end, where the decisions that are not chosen stand.
        for (std::size_t tried = 0; tried < std::min(mostPartners, candidates.size() - rated) && most.freedom < 3;
             ++tried)
            rate({candidates[i], candidates[candidates.size() - 1 - tried]});
    }
    return best;
}

std::string axisName(const Ground& ground, Element element) {
    const Choice choice = ground.choice(element);
    return choice.type.empty() ? choice.item : choice.item + " as " + choice.type;
}

}  // namespace subhull
