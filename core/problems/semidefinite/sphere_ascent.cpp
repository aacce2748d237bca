#include "core/problems/semidefinite/sphere_ascent.h"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "core/model/vectors.h"

namespace subhull {
namespace {

constexpr std::size_t secantsKept = 4;
/// A step must gain this share of what its slope promises (Armijo), and is shortened up to so many times until it does.
constexpr double sufficientGain = 1e-4;
constexpr int mostShortenings = 8;
constexpr double shortening = 0.3;

/// With the spare entries, which are 0.
std::span<double> entriesOf(Matrix& matrix) {
    return {matrix[0], static_cast<std::size_t>(matrix.rows() * matrix.stride())};
}

SUBHULL_WIDE_VECTORS void scaleColumns(Matrix& matrix, const double* factors, double common) {
    const int size = matrix.columns();
    for (int row = 0; row < matrix.rows(); ++row) {
        double* entries = matrix[row];
#pragma omp simd
        for (int i = 0; i < size; ++i) entries[i] *= common * factors[i];
    }
}

}  // namespace

void normalizeColumns(Matrix& vectors) {
    std::vector<double> factors(vectors.columns());
    for (int row = 0; row < vectors.rows(); ++row) addSquares(factors, vectors[row]);
    for (double& factor : factors) factor = 1 / std::sqrt(factor);
    scaleColumns(vectors, factors.data(), 1);
}

void SphereAscent::findDirection() {
    direction_ = slopes_;
    const std::span<double> direction = entriesOf(direction_);
    const std::span<Secant> secants = std::span(secants_).first(secantCount_);
    for (Secant& secant : secants) {
        secant.weight = dot(direction, secant.step[0]) / secant.curvature;
        addMultiple(direction, -secant.weight, secant.fall[0]);
    }
    scaleColumns(direction_, ease_.data(), pace_);
    for (const Secant& secant : std::views::reverse(secants))
        addMultiple(direction, secant.weight - dot(direction, secant.fall[0]) / secant.curvature, secant.step[0]);
    meter_.spend(std::ssize(direction) * (3 + std::ssize(secants)) / 2);
}

void SphereAscent::remember(const Matrix& vectors) {
    Secant& secant = secants_.back();
    secant.step = trial_;
    addMultiple(entriesOf(secant.step), -1, vectors[0]);
    secant.fall = slopes_;
    addMultiple(entriesOf(secant.fall), -1, trialSlopes_[0]);
    secant.curvature = dot(entriesOf(secant.step), secant.fall[0]);
    if (!(secant.curvature > 1e-100)) return;
    direction_ = secant.fall;
    scaleColumns(direction_, ease_.data(), 1);
    pace_ = secant.curvature / dot(entriesOf(direction_), secant.fall[0]);
    std::ranges::rotate(secants_, secants_.end() - 1);
    secantCount_ = std::min(secantCount_ + 1, secants_.size() - 1);
}

double SphereAscent::climb(Matrix& vectors, const Evaluate& evaluate, std::span<const double> ease, int steps) {
    secants_.resize(secantsKept + 1);
    secantCount_ = 0;
    ease_ = ease;
    pace_ = std::min(pace_, 1.0);
    double value = evaluate(vectors, slopes_);
    for (int step = 0; step < steps; ++step) {
        findDirection();
        const double promise = dot(entriesOf(direction_), slopes_[0]);
        double length = 1;
        for (int tries = 0;; ++tries) {
            if (tries == mostShortenings || !(promise > 0)) {
                pace_ = 1;
                return evaluate(vectors, slopes_);
            }
            trial_ = vectors;
            addMultiple(entriesOf(trial_), length, direction_[0]);
            normalizeColumns(trial_);
            const double reached = evaluate(trial_, trialSlopes_);
            if (reached >= value + sufficientGain * length * promise) {
                value = reached;
                break;
            }
            length *= shortening;
        }
        remember(vectors);
        std::swap(vectors, trial_);
        std::swap(slopes_, trialSlopes_);
    }
    return value;
}

}  // namespace subhull
