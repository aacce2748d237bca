#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/model/ground.h"
#include "core/model/row.h"

namespace subhull {

/// A solution of a relaxation: the elements' columns, then those that the formulation added.
struct RelaxedPoint {
    std::span<const double> values;
    /// Whether every decision that must be whole is exactly so.
    bool integral = false;
    /// Smaller violations, in the objective's units, are not worth a row.
    double tolerance = 0;
    /// The elements' upper bounds, if a cut need hold only within them; otherwise empty.
    std::span<const double> upper{};
    /// For amounts: the lower bounds likewise, and where a family can hand in a good point that it comes across.
    std::span<const double> lower{};
    std::function<void(std::span<const double>)> offer{};
};

/// A family of inequalities that hold at every feasible point (within RelaxedPoint::upper). It knows no solver.
class CutFamily {
public:
    virtual ~CutFamily() = default;

    /// The key under which its cuts are counted.
    [[nodiscard]] virtual std::string name() const = 0;

    /// Whether its cuts may hold only within the point's bounds.
    [[nodiscard]] virtual bool isLocal() const { return false; }

    /// Appends rows that `point` violates by more than its tolerance.
    virtual void separate(const RelaxedPoint& point, std::vector<Row>& cuts) = 0;

    /// The set from which the last call of separate() made its cuts. Null if it works from the point itself.
    [[nodiscard]] virtual const std::vector<Element>* generatingSet() const { return nullptr; }
};

/// Where the master keeps a function's value: offset + the sum of `count` columns from `first`.
struct Epigraph {
    int first = 0;
    int count = 1;
    double offset = 0;

    [[nodiscard]] double valueAt(std::span<const double> point) const;

    /// The rows "value <= constant + slopes . x" and "value >= constant + slopes . x".
    [[nodiscard]] Row atMost(double constant, std::span<const double> slopes) const;
    [[nodiscard]] Row atLeast(double constant, std::span<const double> slopes) const;
};

/// The elements above `threshold` at `point`, by decreasing value and then by number.
[[nodiscard]] std::vector<Element> byDecreasingValue(std::span<const double> point, int elementCount, double threshold);

}  // namespace subhull
