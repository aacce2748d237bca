#include "core/geometry/point_hull.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <string>

#include <libqhull_r/libqhull_r.h>

#include "core/geometry/envelope.h"

namespace subhull {
namespace {

using Vector = std::vector<double>;

double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Coordinates in which the points have full dimension and a size near 1, as Qhull needs.
class Chart {
public:
    explicit Chart(std::span<const ValuedPoint> points) : origin_(points.front().x), widths_(origin_.size()) {
        for (const ValuedPoint& point : points) {
            for (std::size_t i = 0; i < origin_.size(); ++i)
                widths_[i] = std::max(widths_[i], std::abs(point.x[i] - origin_[i]));
        }
        std::ranges::replace(widths_, 0.0, 1.0);
        for (const ValuedPoint& point : points) {
            Vector rest = scaled(point.x);
            for (const Vector& axis : axes_) {
                const double along = dot(axis, rest);
                for (std::size_t i = 0; i < rest.size(); ++i) rest[i] -= along * axis[i];
            }
            const double length = std::sqrt(dot(rest, rest));
            if (length < 1e-7) continue;
            for (double& entry : rest) entry /= length;
            axes_.push_back(std::move(rest));
        }
    }

    [[nodiscard]] int dimension() const { return static_cast<int>(axes_.size()); }

    void append(const Vector& x, Vector& coordinates) const {
        for (const Vector& axis : axes_) coordinates.push_back(dot(axis, scaled(x)));
    }

    /// The function constant + slopes . coordinates, in the points' own terms.
    [[nodiscard]] Hyperplane restore(std::span<const double> slopes, double constant) const {
        Hyperplane plane{Vector(origin_.size()), constant};
        for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
            for (std::size_t i = 0; i < origin_.size(); ++i)
                plane.slopes[i] += slopes[axis] * axes_[axis][i] / widths_[i];
        }
        plane.constant -= dot(plane.slopes, origin_);
        return plane;
    }

private:
    [[nodiscard]] Vector scaled(Vector x) const {
        for (std::size_t i = 0; i < x.size(); ++i) x[i] = (x[i] - origin_[i]) / widths_[i];
        return x;
    }

    Vector origin_;
    Vector widths_;
    std::vector<Vector> axes_;
};

/// Each facet's outward normal, followed by its offset.
std::vector<Vector> runQhull(Vector coordinates, int dimension) {
    const auto close = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
    const std::unique_ptr<std::FILE, decltype(close)> quiet(std::fopen("/dev/null", "w"), close);
    const auto qh = std::make_unique<qhT>();
    std::vector<Vector> facets;
    int failure = 1;
    // The second joggles the input, which always succeeds.
    for (std::string options : {"qhull Pp", "qhull QJ Pp"}) {
        if (failure == 0) break;
        qh_zero(qh.get(), quiet.get());
        failure = qh_new_qhull(qh.get(), dimension, static_cast<int>(coordinates.size()) / dimension,
                               coordinates.data(), False, options.data(), nullptr, quiet.get());
        for (const facetT* facet = qh->facet_list; failure == 0 && facet->next != nullptr; facet = facet->next)
            facets.emplace_back(facet->normal, facet->normal + dimension).push_back(facet->offset);
        int leaked = 0;
        qh_freeqhull(qh.get(), False);
        qh_memfreeshort(qh.get(), &leaked, &leaked);
    }
    if (failure != 0) throw std::runtime_error("Qhull failed with code " + std::to_string(failure));
    return facets;
}

}  // namespace

std::vector<Hyperplane> hullFacets(std::span<const ValuedPoint> points, Side side) {
    const Chart chart(points);
    const int dimension = chart.dimension();
    const auto [lowest, highest] = std::ranges::minmax(points, {}, &ValuedPoint::value);
    const double base = side == Side::Below ? lowest.value : highest.value;
    if (dimension == 0 || lowest.value == highest.value) return {chart.restore(Vector(dimension), base)};

    // Heights from 0 to 1, with the facets sought underneath, and one point far above the middle.
    const double unit = tightness(side) * (highest.value - lowest.value);
    Vector coordinates;
    Vector apex(dimension + 1, 0);
    for (const ValuedPoint& point : points) {
        chart.append(point.x, coordinates);
        for (int i = 0; i < dimension; ++i)
            apex[i] += coordinates.end()[i - dimension] / static_cast<double>(points.size());
        coordinates.push_back((point.value - base) / unit);
    }
    apex.back() = 2;
    coordinates.insert(coordinates.end(), apex.begin(), apex.end());

    std::vector<Hyperplane> planes;
    for (Vector facet : runQhull(std::move(coordinates), dimension + 1)) {
        const double downwards = -facet[dimension];
        if (downwards < 1e-7) continue;
        for (double& entry : facet) entry *= unit / downwards;
        planes.push_back(chart.restore(facet, base + facet.back()));
    }
    return planes;
}

}  // namespace subhull
