#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "core/problems/dense/matrix.h"

namespace subhull {

/// An odd number of signs, each 1 or -1, cannot add up to 0. So the square of their sum is at least 1, which is linear
/// in their products. With three it is a triangle inequality; five and seven are the next hypermetric ones (Deza and
/// Laurent, 1997).
class OddSum {
public:
    static constexpr int longest = 7;

    /// A literal is twice a node, plus 1 for its negation. A node may repeat, and opposite literals cancel.
    explicit OddSum(std::span<const int> literals);

    /// By increasing node. The first is not negated.
    [[nodiscard]] std::span<const std::uint16_t> literals() const { return std::span(literals_).first(size_); }
    [[nodiscard]] int size() const { return size_; }
    auto operator<=>(const OddSum&) const = default;

private:
    std::uint16_t size_ = 0;
    std::array<std::uint16_t, longest> literals_{};
};

[[nodiscard]] constexpr int nodeOf(int literal) {
    return literal / 2;
}
[[nodiscard]] constexpr double signOf(int literal) {
    return literal % 2 == 0 ? 1 : -1;
}

/// By how much the square falls short of 1, halved.
struct ViolatedSum {
    double violation;
    OddSum sum;
};

/// The triangle inequalities that a symmetric matrix of products violates most, by more than `least`. Each pair of
/// nodes gives at most its worst one.
[[nodiscard]] std::vector<ViolatedSum> violatedTriangles(const Matrix& products, double least, WorkMeter& meter);

/// Lengthens `seed` by two literals, and exchanges literals while that helps. The result need not be violated.
[[nodiscard]] ViolatedSum lengthened(const OddSum& seed, int start, const Matrix& products, WorkMeter& meter);

}  // namespace subhull
