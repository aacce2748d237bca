#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace subhull {

/// In the plane of two variables.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(double factor) const { return {x * factor, y * factor}; }
};

/// An affine function over the plane. As a region, it stands for the points where it is not positive.
struct Plane {
    double x = 0;
    double y = 0;
    double constant = 0;

    [[nodiscard]] double at(Point point) const { return constant + x * point.x + y * point.y; }
    Plane operator+(Plane other) const { return {x + other.x, y + other.y, constant + other.constant}; }
    Plane operator-(Plane other) const { return *this + other * -1; }
    Plane operator*(double factor) const { return {x * factor, y * factor, constant * factor}; }
};

/// Convex, counter-clockwise. It may be a segment, a point or empty.
using Polygon = std::vector<Point>;

[[nodiscard]] Polygon rectangle(Point least, Point most);
/// The least and the greatest coordinates of a polygon that is not empty.
[[nodiscard]] std::pair<Point, Point> extentOf(const Polygon& polygon);
[[nodiscard]] Polygon convexHull(std::vector<Point> points);

/// The part where `region` is not positive, but for rounding error.
[[nodiscard]] Polygon clip(const Polygon& polygon, Plane region);

/// The part on the line through `through` along `direction`, as the two multiples of `direction` at its ends.
[[nodiscard]] std::optional<std::pair<double, double>> chord(const Polygon& polygon, Point through, Point direction);

[[nodiscard]] double areaOf(const Polygon& polygon);
[[nodiscard]] double perimeterOf(const Polygon& polygon);
/// The mean of the corners.
[[nodiscard]] Point centreOf(const Polygon& polygon);
/// The point of a polygon that is not empty which is nearest to `point`.
[[nodiscard]] Point nearestIn(const Polygon& polygon, Point point);
[[nodiscard]] double distance(Point from, Point to);

/// Whether two planes agree on all of `region`, but for rounding error.
[[nodiscard]] bool coincide(Plane first, Plane second, const Polygon& region);

}  // namespace subhull
