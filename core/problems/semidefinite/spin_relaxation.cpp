#include "core/problems/semidefinite/spin_relaxation.h"

#include <algorithm>
#include <cmath>

namespace subhull {
namespace {

/// Vectors have this many dimensions for the square root of their number. Fewer can leave false maxima.
constexpr double dimensionsPerRoot = 2.2;
constexpr int stepsPerClimb = 15;
constexpr double penaltyPerUnit = 0.5;
constexpr double startNoise = 0.02;
constexpr double leastViolation = 0.02;
/// For each node, a round adds so many triangles and longer sums, for which it makes so many tries.
constexpr int trianglesPerNode = 3;
constexpr double longerPerNode = 1.5;
constexpr int triesPerNode = 3;
/// Longer sums are sought once no triangle is violated by this much.
constexpr double longerFrom = 0.3;

int dimensionsFor(int size) {
    return 4 * static_cast<int>(std::ceil(std::min<double>(size, dimensionsPerRoot * std::sqrt(size)) / 4));
}

/// A node with strong couplings is stiff.
std::vector<double> easeOf(const Matrix& couplings, double unit) {
    std::vector<double> ease;
    ease.reserve(couplings.rows());
    for (int i = 0; i < couplings.rows(); ++i)
        ease.push_back(0.5 / (2 * unit + std::sqrt(dot(couplings.row(i), couplings[i]))));
    return ease;
}

}  // namespace

std::int64_t SpinStart::bytes() const {
    std::size_t total = vectors.size() * sizeof(float) + sums.size() * sizeof(PricedSum);
    for (const std::vector<double>& prices : slackPrices) total += prices.size() * sizeof(double);
    return static_cast<std::int64_t>(total);
}

SpinRelaxation::SpinRelaxation(SpinProblem problem, double unit, const SpinStart& start, std::span<const int> literals,
                               WorkMeter& meter)
    : meter_(meter),
      ease_(easeOf(problem.couplings, unit)),
      lagrangian_(std::move(problem), meter),
      ascent_(meter),
      vectors_(start.dimensions > 0 ? start.dimensions : dimensionsFor(lagrangian_.size()), lagrangian_.size()) {
    lagrangian_.penalty = penaltyPerUnit * unit;
    meter.spend(10 * Work{vectors_.rows()} * vectors_.columns());
    // Noise lets a start leave the dimensions that its parent had settled in.
    for (int row = 0; row < vectors_.rows(); ++row) {
        for (double& entry : vectors_.row(row)) entry = startNoise * draw();
    }
    if (start.dimensions > 0) resume(start, literals);
    normalizeColumns(vectors_);
    lagrangian_.compile();
}

Work SpinRelaxation::roundWork(int size) {
    return Work{size} * size * (size / 4 + stepsPerClimb * dimensionsFor(size) / 8);
}

void SpinRelaxation::resume(const SpinStart& start, std::span<const int> literals) {
    for (std::size_t old = 0; old < literals.size(); ++old) {
        for (int row = 0; row < start.dimensions; ++row)
            vectors_[row][nodeOf(literals[old])] += signOf(literals[old]) * start.vectors[old * start.dimensions + row];
    }
    const auto moved = [&](int literal) {
        return static_cast<int>(static_cast<unsigned>(literals[nodeOf(literal)]) ^ (literal % 2U));
    };
    for (std::size_t slack = 0; slack < start.slackPrices.size(); ++slack) {
        for (int literal = 0; literal < std::ssize(start.slackPrices[slack]); ++literal)
            lagrangian_.slackPrices[slack][moved(literal)] = start.slackPrices[slack][literal];
    }
    std::vector<PricedSum> sums;
    std::vector<int> own;
    meter_.spend(150 * std::ssize(start.sums));
    for (const auto& [sum, price] : start.sums) {
        own.clear();
        for (const int literal : sum.literals()) own.push_back(moved(literal));
        const OddSum here(own);
        if (here.size() > 1 && nodeOf(here.literals()[here.size() - 2]) > 0) sums.push_back({here, price});
    }
    std::ranges::stable_sort(sums, {}, &PricedSum::sum);
    for (const PricedSum& each : sums) {
        if (lagrangian_.sums.empty() || lagrangian_.sums.back().sum != each.sum) lagrangian_.sums.push_back({each.sum});
        lagrangian_.sums.back().price += each.price;
    }
}

double SpinRelaxation::climb() {
    return ascent_.climb(
        vectors_, [this](const Matrix& at, Matrix& slopes) { return lagrangian_.evaluate(at, slopes); }, ease_,
        stepsPerClimb);
}

int SpinRelaxation::addSums(std::vector<ViolatedSum> found, std::size_t most) {
    std::vector<PricedSum>& sums = lagrangian_.sums;
    meter_.spend(100 * std::ssize(found));
    const auto worstFirst = [](const ViolatedSum& a, const ViolatedSum& b) {
        return a.violation != b.violation ? a.violation > b.violation : a.sum < b.sum;
    };
    std::ranges::sort(found, worstFirst);
    const auto old = std::ssize(sums);
    for (const auto& [violation, sum] : found) {
        if (violation <= leastViolation || sums.size() >= old + most) break;
        if (!std::ranges::binary_search(sums.begin(), sums.begin() + old, sum, {}, &PricedSum::sum))
            sums.push_back({sum});
    }
    // In order, sums of one size lie together, which the processor predicts well.
    std::ranges::sort(sums.begin() + old, sums.end(), {}, &PricedSum::sum);
    sums.erase(std::ranges::unique(sums.begin() + old, sums.end(), {}, &PricedSum::sum).begin(), sums.end());
    std::ranges::inplace_merge(sums, sums.begin() + old, {}, &PricedSum::sum);
    return static_cast<int>(std::ssize(sums) - old);
}

SpinRelaxation::Added SpinRelaxation::separate() {
    std::vector<PricedSum>& sums = lagrangian_.sums;
    std::erase_if(sums, [](const PricedSum& each) { return each.price == 0; });
    const Matrix& products = lagrangian_.products();
    const int size = products.rows();
    std::vector<ViolatedSum> triangles = violatedTriangles(products, leastViolation, meter_);
    const bool trianglesHold =
        std::ranges::all_of(triangles, [](const ViolatedSum& each) { return each.violation < longerFrom; });
    std::vector<ViolatedSum> longer;
    for (int turn = 0; trianglesHold && !sums.empty() && turn < triesPerNode * size; ++turn) {
        const OddSum& seed = sums[random_() % sums.size()].sum;
        if (seed.size() + 2 <= std::min(size, OddSum::longest))
            longer.push_back(lengthened(seed, turn % size, products, meter_));
    }
    const Added added{addSums(std::move(triangles), static_cast<std::size_t>(trianglesPerNode) * size),
                      addSums(std::move(longer), static_cast<std::size_t>(longerPerNode * size))};
    lagrangian_.compile();
    return added;
}

std::vector<double> SpinRelaxation::signs() const {
    std::vector<double> signs(vectors_.columns());
    for (int row = 0; row < vectors_.rows(); ++row) addMultiple(signs, vectors_[row][0], vectors_[row]);
    return signs;
}

std::vector<double> SpinRelaxation::randomSides() {
    std::vector<double> sides(vectors_.columns());
    for (int row = 0; row < vectors_.rows(); ++row) addMultiple(sides, draw() + draw() + draw(), vectors_[row]);
    const double sign = sides[0] < 0 ? -1 : 1;
    for (double& side : sides) side *= sign;
    return sides;
}

std::vector<double> SpinRelaxation::priorities() const {
    std::vector<double> priorities = signs();
    for (std::size_t i = 0; i < priorities.size(); ++i) priorities[i] = (1 - std::abs(priorities[i])) / ease_[i];
    return priorities;
}

SpinStart SpinRelaxation::save() const {
    SpinStart start{.dimensions = vectors_.rows(), .slackPrices = lagrangian_.slackPrices};
    for (int i = 0; i < vectors_.columns(); ++i) {
        for (int row = 0; row < vectors_.rows(); ++row) start.vectors.push_back(static_cast<float>(vectors_[row][i]));
    }
    std::ranges::copy_if(lagrangian_.sums, std::back_inserter(start.sums),
                         [](const PricedSum& each) { return each.price > 0; });
    return start;
}

}  // namespace subhull
