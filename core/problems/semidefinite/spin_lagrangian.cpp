#include "core/problems/semidefinite/spin_lagrangian.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/row.h"
#include "core/model/tolerances.h"
#include "core/model/vectors.h"
#include "core/problems/dense/spectrum.h"

namespace subhull {
namespace {

/// The weight of the penalty on a slack's products, beside 1 for a triangle.
constexpr double slackWeight = 0.5;

/// Takes from each column of `slopes` its part along that of `vectors`, whose size goes to `parts`.
SUBHULL_WIDE_VECTORS void projectOnSpheres(const Matrix& vectors, Matrix& slopes, double* parts) {
    const int size = vectors.columns();
    std::fill_n(parts, size, 0.0);
    for (int row = 0; row < vectors.rows(); ++row) {
        const double* vector = vectors[row];
        const double* slope = slopes[row];
#pragma omp simd
        for (int i = 0; i < size; ++i) parts[i] += vector[i] * slope[i];
    }
    for (int row = 0; row < vectors.rows(); ++row) {
        const double* vector = vectors[row];
        double* slope = slopes[row];
#pragma omp simd
        for (int i = 0; i < size; ++i) slope[i] -= parts[i] * vector[i];
    }
}

}  // namespace

SpinLagrangian::SpinLagrangian(SpinProblem problem, WorkMeter& meter)
    : slackPrices(problem.slacks.size(), std::vector<double>(2 * problem.couplings.rows())),
      problem_(std::move(problem)),
      meter_(meter),
      slackPulls_(slackPrices),
      slackFactors_(problem_.slacks),
      stiffness_(size()),
      along_(size()) {}

void SpinLagrangian::compile() {
    terms_.clear();
    compiled_.clear();
    const auto stride = static_cast<int>(problem_.couplings.stride());
    for (const auto& [sum, price] : sums) {
        const std::span<const std::uint16_t> literals = sum.literals();
        double least = (1.0 - sum.size()) / 2;
        for (int second = 1; second < sum.size(); ++second) {
            for (const int literal : literals.first(second)) {
                const int i = nodeOf(literal);
                const int j = nodeOf(literals[second]);
                const double sign = signOf(literal) * signOf(literals[second]);
                if (i == j) {
                    least -= sign;
                } else {
                    terms_.push_back({i * stride + j, j * stride + i, sign});
                }
            }
        }
        compiled_.push_back({static_cast<int>(terms_.size()), least, 6.0 / (sum.size() * (sum.size() - 1))});
    }
    meter_.spend(6 * std::ssize(terms_));
}

double SpinLagrangian::priceSums() {
    const double* products = products_[0];
    double* priced = priced_[0];
    double value = 0;
    int first = 0;
    for (std::size_t index = 0; index < compiled_.size(); ++index) {
        CompiledSum& sum = compiled_[index];
        const std::span<const Term> terms(terms_.begin() + std::exchange(first, sum.end), terms_.begin() + sum.end);
        double slack = -sum.least;
        for (const Term& term : terms) slack += term.sign * products[term.upper];
        const double price = sums[index].price;
        const double stiffness = penalty * sum.weight;
        const double pull = sum.pull = std::max(0.0, price - stiffness * slack);
        value += (price * price - pull * pull) / (2 * stiffness);
        if (pull == 0) continue;
        for (const Term& term : terms) priced[term.lower] = priced[term.upper] += pull * term.sign;
    }
    return value;
}

double SpinLagrangian::priceSlack(std::size_t index, const Matrix& vectors, Matrix& slopes) {
    const std::vector<double>& slack = problem_.slacks[index];
    std::vector<double>& factor = slackFactors_[index];
    std::vector<double> image(vectors.rows());
    std::ranges::fill(along_, 0);
    for (int row = 0; row < vectors.rows(); ++row) {
        image[row] = dot(slack, vectors[row]);
        addMultiple(along_, image[row], vectors[row]);
    }
    const double stiffness = penalty * slackWeight;
    double value = 0;
    std::ranges::fill(factor, 0);
    for (int literal = 2; literal < 2 * size(); ++literal) {
        const double price = slackPrices[index][literal];
        const double pull = slackPulls_[index][literal] =
            std::max(0.0, price - stiffness * (along_[0] + signOf(literal) * along_[nodeOf(literal)]));
        value += (price * price - pull * pull) / (2 * stiffness);
        factor[0] += pull;
        factor[nodeOf(literal)] += signOf(literal) * pull;
    }
    for (int row = 0; row < vectors.rows(); ++row) {
        addMultiple(slopes.row(row), dot(factor, vectors[row]), slack.data());
        addMultiple(slopes.row(row), image[row], factor.data());
    }
    meter_.spend(Work{size()} * (10 + vectors.rows()));
    return value;
}

double SpinLagrangian::evaluate(const Matrix& vectors, Matrix& slopes) {
    const int count = size();
    meter_.spend(Work{count} * (count / 4 + vectors.rows()) + 2 * std::ssize(terms_));
    products_.reset(count, count);
    addProduct(products_, vectors, vectors, Triangle::Upper, meter_);
    double value = problem_.constant;
    for (int i = 0; i + 1 < count; ++i) value += dot(problem_.couplings.row(i).subspan(i + 1), products_[i] + i + 1);
    priced_ = problem_.couplings;
    value += priceSums();

    byNode_.reset(count, vectors.rows());
    for (int row = 0; row < vectors.rows(); ++row) {
        for (int i = 0; i < count; ++i) byNode_[i][row] = vectors[row][i];
    }
    slopes.reset(vectors.rows(), count);
    addProduct(slopes, byNode_, priced_, Triangle::Both, meter_);
    for (std::size_t index = 0; index < slackPrices.size(); ++index) value += priceSlack(index, vectors, slopes);
    projectOnSpheres(vectors, slopes, stiffness_.data());
    return value;
}

const Matrix& SpinLagrangian::products() {
    meter_.spend(Work{size()} * size());
    products_.mirror();
    return products_;
}

void SpinLagrangian::updatePrices() {
    for (std::size_t index = 0; index < sums.size(); ++index) sums[index].price = compiled_[index].pull;
    slackPrices = slackPulls_;
}

double SpinLagrangian::bound() {
    const int count = size();
    // The Lagrangian is `value` - s'Ms / 2 for this matrix M, since every s_i^2 is 1.
    Matrix matrix(count, count);
    double value = problem_.constant;
    double sizes = std::abs(value);
    for (int i = 0; i < count; ++i) {
        addMultiple(matrix.row(i), -1, priced_[i]);
        matrix[i][i] = stiffness_[i];
        value += stiffness_[i] / 2;
        sizes += std::abs(stiffness_[i]);
        for (const double coupling : problem_.couplings.row(i)) sizes += std::abs(coupling);
    }
    for (const CompiledSum& sum : compiled_) {
        value -= sum.pull * sum.least;
        sizes += sum.pull * OddSum::longest * OddSum::longest;
    }
    for (std::size_t index = 0; index < slackPulls_.size(); ++index) {
        for (int i = 0; i < count; ++i) {
            addMultiple(matrix.row(i), -problem_.slacks[index][i], slackFactors_[index].data());
            addMultiple(matrix.row(i), -slackFactors_[index][i], problem_.slacks[index].data());
        }
        sizes += 4 * std::sqrt(count) * slackFactors_[index][0];
    }
    const std::vector<double> spectrum = eigenvalues(matrix, meter_);
    if (spectrum.empty()) return infinity;
    const double shift = -spectrum.back() + tolerance::generous * sizes / count;
    double trace = 0;
    for (int i = 0; i < count; ++i) trace += std::abs(matrix[i][i] += shift);
    if (eliminate(matrix, {.pivots = count}, meter_).failed >= 0) return infinity;
    const double rounding = tolerance::sumOf(count + std::ssize(compiled_) + 2 * std::ssize(slackPulls_)) * sizes +
                            tolerance::sumOf(count) * count * trace + problem_.rounding;
    const double bound = value + shift * count / 2 + rounding;
    return std::isnan(bound) ? infinity : bound;
}

}  // namespace subhull
