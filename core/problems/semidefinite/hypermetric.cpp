#include "core/problems/semidefinite/hypermetric.h"

#include <algorithm>
#include <cmath>

#include "core/model/vectors.h"

namespace subhull {
namespace {

/// For each third node, the least sum of a triangle's three products over its signs.
SUBHULL_WIDE_VECTORS double leastTriangle(const double* first, const double* second, double between, int from,
                                          int end) {
    double least = 0;
#pragma omp simd reduction(min : least)
    for (int third = from; third < end; ++third) {
        const double same = between - std::abs(first[third] + second[third]);
        const double opposite = -between - std::abs(first[third] - second[third]);
        const double sum = same < opposite ? same : opposite;
        least = sum < least ? sum : least;
    }
    return least;
}

/// The sum of some literals' rows.
class LiteralSum {
public:
    explicit LiteralSum(const Matrix& products)
        : products_(products), pull_(products.rows()), isMember_(products.rows()) {}

    [[nodiscard]] double pairSum() const { return pairSum_; }
    [[nodiscard]] bool holds(int node) const { return isMember_[node] != 0; }
    /// What a literal outside adds to the sum of all pairs.
    [[nodiscard]] double cost(int literal) const { return signOf(literal) * pull_[nodeOf(literal)]; }

    void add(int literal) {
        pairSum_ += cost(literal);
        isMember_[nodeOf(literal)] = 1;
        addMultiple(pull_, signOf(literal), products_[nodeOf(literal)]);
    }

    void remove(int literal) {
        isMember_[nodeOf(literal)] = 0;
        addMultiple(pull_, -signOf(literal), products_[nodeOf(literal)]);
        pairSum_ -= cost(literal);
    }

    [[nodiscard]] int cheapestOf(int node) const { return 2 * node + (pull_[node] > 0 ? 1 : 0); }
    [[nodiscard]] int cheapest() const {
        int best = 0;
        double strongest = -1;
        for (int node = 0; node < std::ssize(pull_); ++node) {
            if (std::abs(pull_[node]) <= strongest || holds(node)) continue;
            strongest = std::abs(pull_[node]);
            best = node;
        }
        return cheapestOf(best);
    }

private:
    const Matrix& products_;
    std::vector<double> pull_;
    std::vector<char> isMember_;
    double pairSum_ = 0;
};

}  // namespace

OddSum::OddSum(std::span<const int> literals) {
    for (const int literal : literals) {
        const std::span<std::uint16_t> held = std::span(literals_).first(size_);
        const auto opposite = std::ranges::find(held, literal % 2 == 0 ? literal + 1 : literal - 1);
        if (opposite == held.end()) {
            literals_[size_++] = literal;
            continue;
        }
        *opposite = held.back();
        literals_[--size_] = 0;
    }
    const std::span<std::uint16_t> held = std::span(literals_).first(size_);
    std::ranges::sort(held);
    if (held.front() % 2 == 0) return;
    for (std::uint16_t& literal : held) literal ^= 1U;
}

std::vector<ViolatedSum> violatedTriangles(const Matrix& products, double least, WorkMeter& meter) {
    std::vector<ViolatedSum> found;
    const int size = products.rows();
    for (int i = 0; i < size; ++i) {
        for (int j = i + 1; j < size; ++j) {
            const double between = products[i][j];
            const double sum = leastTriangle(products[i], products[j], between, j + 1, size);
            if (-1 - sum <= least) continue;
            for (int k = j + 1; k < size; ++k) {
                const double same = products[i][k] + products[j][k];
                const double opposite = products[i][k] - products[j][k];
                const bool alike = between - std::abs(same) <= sum;
                if (!alike && -between - std::abs(opposite) > sum) continue;
                found.push_back({-1 - sum, OddSum(std::array{2 * i, 2 * j + (alike ? 0 : 1),
                                                             2 * k + ((alike ? same : opposite) > 0 ? 1 : 0)})});
                break;
            }
        }
        meter.spend(Work{size - i} * (30 + (size - i) / 8));
    }
    return found;
}

ViolatedSum lengthened(const OddSum& seed, int start, const Matrix& products, WorkMeter& meter) {
    constexpr double leastGain = 1e-6;
    LiteralSum sum(products);
    std::vector<int> literals;
    const auto append = [&](int literal) {
        literals.push_back(literal);
        sum.add(literal);
    };
    for (const int literal : seed.literals()) {
        if (!sum.holds(nodeOf(literal))) append(literal);
    }
    if (!sum.holds(start)) append(sum.cheapestOf(start));
    while (std::ssize(literals) < seed.size() + 2) append(sum.cheapest());
    for (std::size_t at = 0, idle = 0; idle < literals.size(); at = (at + 1) % literals.size()) {
        meter.spend(30 + products.rows());
        sum.remove(literals[at]);
        const int other = sum.cheapest();
        const bool gains = sum.cost(other) < sum.cost(literals[at]) - leastGain;
        if (gains) literals[at] = other;
        idle = gains ? 1 : idle + 1;
        sum.add(literals[at]);
    }
    return {(1 - static_cast<double>(literals.size())) / 2 - sum.pairSum(), OddSum(literals)};
}

}  // namespace subhull
