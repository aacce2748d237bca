#include "core/geometry/envelope.h"

#include <algorithm>
#include <cmath>

#include "core/model/row.h"

namespace subhull {

std::vector<Facet> facetsOf(std::span<const Plane> planes, Side side, const Polygon& region) {
    const auto measure = [&](const Polygon& part) {
        return region.size() > 2 ? areaOf(part) : region.size() == 2 ? perimeterOf(part) : 1.0;
    };
    std::vector<Facet> facets;
    for (int index = 0; index < std::ssize(planes); ++index) {
        Polygon part = region;
        for (int other = 0; other < std::ssize(planes) && !part.empty(); ++other) {
            if (!coincide(planes[other], planes[index], region)) {
                part = clip(part, (planes[other] - planes[index]) * tightness(side));
            } else if (other < index) {
                part.clear();
            }
        }
        if (!part.empty() && measure(part) > 1e-9 * measure(region)) facets.push_back({index, std::move(part)});
    }
    return facets;
}

double envelopeAt(std::span<const Plane> planes, Side side, Point point) {
    double tightest = -infinity;
    for (const Plane plane : planes) tightest = std::max(tightest, tightness(side) * plane.at(point));
    return tightness(side) * tightest;
}

std::vector<Plane> traceEnvelope(const Polygon& region, Side side,
                                 const std::function<std::optional<Plane>(Point)>& tightestAt, std::size_t most,
                                 const std::function<void(Plane)>& found) {
    std::vector<Plane> planes;
    if (region.empty()) return planes;
    const Point centre = centreOf(region);
    std::vector<Point> asked;
    for (Polygon corners{centre}; !corners.empty() && planes.size() < most;) {
        for (const Point corner : corners) {
            asked.push_back(corner);
            // Just off the corner, where ties would give a plane that touches only there.
            const Point point = corner + (centre - corner) * 1e-6 + (region.front() - corner) * 1e-7;
            const std::optional<Plane> plane = planes.size() < most ? tightestAt(point) : std::nullopt;
            if (!plane) continue;
            const double size = std::abs(plane->constant) + std::abs(plane->at(point) - plane->constant);
            if (tightness(side) * (plane->at(point) - envelopeAt(planes, side, point)) <= 1e-9 * size) continue;
            planes.push_back(*plane);
            if (found) found(*plane);
        }
        corners.clear();
        for (const Facet& facet : facetsOf(planes, side, region)) {
            for (const Point corner : facet.region) {
                const auto isSame = [&](Point other) { return distance(corner, other) <= 1e-9 * perimeterOf(region); };
                if (std::ranges::none_of(asked, isSame) && std::ranges::none_of(corners, isSame))
                    corners.push_back(corner);
            }
        }
    }
    return planes;
}

}  // namespace subhull
