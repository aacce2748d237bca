#include "core/geometry/polygon.h"

#include <algorithm>
#include <cmath>

namespace subhull {
namespace {

constexpr double rounding = 1e-11;

double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

double sizeAt(Plane plane, Point point) {
    return std::abs(plane.constant) + std::abs(plane.x * point.x) + std::abs(plane.y * point.y);
}

double sizeOn(Plane plane, const Polygon& polygon) {
    double size = 0;
    for (const Point corner : polygon) size = std::max(size, sizeAt(plane, corner));
    return size;
}

}  // namespace

Polygon rectangle(Point least, Point most) {
    return convexHull({least, {most.x, least.y}, most, {least.x, most.y}});
}

std::pair<Point, Point> extentOf(const Polygon& polygon) {
    const auto [left, right] = std::ranges::minmax(polygon, {}, &Point::x);
    const auto [bottom, top] = std::ranges::minmax(polygon, {}, &Point::y);
    return {{left.x, bottom.y}, {right.x, top.y}};
}

Polygon convexHull(std::vector<Point> points) {
    std::ranges::sort(points, {}, [](Point point) { return std::pair(point.x, point.y); });
    points.erase(std::ranges::unique(points).begin(), points.end());
    if (points.size() < 3) return points;

    Polygon hull;
    for (int half = 0; half < 2; ++half) {
        const std::size_t start = hull.size();
        for (const Point point : points) {
            while (hull.size() >= start + 2) {
                const Point edge = hull.back() - hull[hull.size() - 2];
                const Point next = point - hull.back();
                if (cross(edge, next) > rounding * (std::abs(edge.x * next.y) + std::abs(edge.y * next.x))) break;
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

Polygon clip(const Polygon& polygon, Plane region) {
    const double slack = rounding * sizeOn(region, polygon);
    Polygon part;
    const auto add = [&](Point point) {
        const auto isSame = [&](Point other) {
            return distance(point, other) <= rounding * (std::abs(point.x) + std::abs(point.y));
        };
        if (std::ranges::none_of(part, isSame)) part.push_back(point);
    };
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point from = polygon[i];
        const Point to = polygon[(i + 1) % polygon.size()];
        const double here = region.at(from);
        const double there = region.at(to);
        if (here <= slack) add(from);
        if (std::min(here, there) < -slack && std::max(here, there) > slack)
            add(from + (to - from) * (here / (here - there)));
    }
    return part;
}

std::optional<std::pair<double, double>> chord(const Polygon& polygon, Point through, Point direction) {
    const Plane side{direction.y, -direction.x, cross(direction, through)};
    const Polygon ends = clip(clip(polygon, side), side * -1);
    if (ends.empty()) return std::nullopt;
    const auto along = [&](Point point) { return dot(point - through, direction) / dot(direction, direction); };
    const auto [first, last] = std::ranges::minmax(ends, {}, along);
    return std::pair(along(first), along(last));
}

double areaOf(const Polygon& polygon) {
    double twice = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i)
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return twice / 2;
}

double perimeterOf(const Polygon& polygon) {
    double length = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) length += distance(polygon[i], polygon[(i + 1) % polygon.size()]);
    return length;
}

Point centreOf(const Polygon& polygon) {
    Point centre;
    for (const Point corner : polygon) centre = centre + corner * (1 / static_cast<double>(polygon.size()));
    return centre;
}

Point nearestIn(const Polygon& polygon, Point point) {
    Point nearest = polygon.front();
    bool inside = polygon.size() > 2;
    for (std::size_t i = 0; polygon.size() > 1 && i < polygon.size(); ++i) {
        const Point edge = polygon[(i + 1) % polygon.size()] - polygon[i];
        inside = inside && cross(edge, point - polygon[i]) >= 0;
        const Point foot = polygon[i] + edge * std::clamp(dot(point - polygon[i], edge) / dot(edge, edge), 0.0, 1.0);
        if (distance(point, foot) < distance(point, nearest)) nearest = foot;
    }
    return inside ? point : nearest;
}

double distance(Point from, Point to) {
    return std::hypot(to.x - from.x, to.y - from.y);
}

bool coincide(Plane first, Plane second, const Polygon& region) {
    const double slack = 1e-9 * std::max(sizeOn(first, region), sizeOn(second, region));
    return std::ranges::all_of(region, [&](Point corner) { return std::abs((first - second).at(corner)) <= slack; });
}

}  // namespace subhull
