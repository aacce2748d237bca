#include "core/problems/saturation/box_qp.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <Eigen/Cholesky>

#include "core/model/tolerances.h"

namespace subhull {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double slack = tolerance::semidefinite;
/// ADMM's step, about the middle of the spectrum of a matrix with a unit diagonal.
constexpr double penalty = 0.5;
/// In the range that Boyd and others (2011, section 3.4.3) report to be fastest.
constexpr double overRelaxation = 1.6;
constexpr int mostIterations = 400;
/// The bound costs a few iterations, so it is taken once in so many. It has settled once it falls by less than a share
/// of its distance from the target.
constexpr int iterationsPerBound = 10;
constexpr double settledShare = 0.01;
/// One sweep for each weight of the barrier. Smaller ones would enlarge D by less than a sweep costs.
constexpr std::array barriers{0.3, 0.12, 0.05, 0.02};
/// A smaller change of an entry of D is not worth an update of the inverse.
constexpr double leastChange = 1e-3;

/// Minimizes penalty (z - target)^2 / 2 plus curvature z^2 / 2, the second interpolated between lattice points.
double proximal(const BoxQp& qp, Index i, double curvature, double target) {
    double z = penalty * target / (penalty + curvature);
    if (const double step = qp.step[i]; step > 0) {
        const double cell = qp.lower[i] + step * std::floor((z - qp.lower[i]) / step);
        z = std::clamp(target - curvature * (cell + step / 2) / penalty, cell, cell + step);
    }
    return std::clamp(z, qp.lower[i], qp.upper[i]);
}

SeparableBound priced(SeparableBound bound, const BoxQp& qp, const VectorXd& prices) {
    for (Index row = 0; row < prices.size(); ++row) {
        const double side = prices[row] > 0 ? qp.rowUpper[row] : qp.rowLower[row];
        if (prices[row] == 0 || std::isinf(side)) continue;
        bound.constant += prices[row] * side;
        bound.slope -= prices[row] * qp.rows.row(row).transpose();
    }
    return bound;
}

}  // namespace

SeparableBound tangentAt(const BoxQp& qp, const VectorXd& diagonal, const VectorXd& z, const VectorXd& prices) {
    const VectorXd pull = qp.q * z + (slack - diagonal.array()).matrix().cwiseProduct(z);
    return priced({z.dot(pull) / 2, qp.slope - pull, diagonal.array() - slack}, qp, prices);
}

SeparableBound tangentAtCentre(const BoxQp& qp, const VectorXd& prices) {
    // Slopes and prices cancel, and what rounding leaves of them is carried over the whole range.
    const VectorXd sizes = qp.slope.cwiseAbs() + qp.rows.cwiseAbs().transpose() * prices.cwiseAbs();
    return priced({tolerance::scoreNoise * sizes.dot(qp.upper - qp.lower), qp.slope, VectorXd::Zero(sizes.size())}, qp,
                  prices);
}

double SeparableBound::peak(const BoxQp& qp, Index i) const {
    if (curvature[i] <= 0) return term(i, qp.lower[i]) >= term(i, qp.upper[i]) ? qp.lower[i] : qp.upper[i];
    const double z = std::clamp(slope[i] / curvature[i], qp.lower[i], qp.upper[i]);
    return qp.step[i] > 0 ? qp.lower[i] + qp.step[i] * std::round((z - qp.lower[i]) / qp.step[i]) : z;
}

double SeparableBound::most(const BoxQp& qp) const {
    double sum = constant;
    double size = std::abs(constant);
    for (Index i = 0; i < slope.size(); ++i) {
        const double highest = term(i, peak(qp, i));
        sum += highest;
        size += std::abs(highest);
    }
    return sum + tolerance::scoreNoise * size;
}

VectorXd extractDiagonal(const MatrixXd& q, const VectorXd& weights, WorkMeter& meter) {
    const Index n = q.rows();
    const auto lessDiagonal = [&](const VectorXd& diagonal) {
        MatrixXd rest = q;
        rest.diagonal().array() += slack / 2 - diagonal.array();
        return rest.llt();
    };
    VectorXd diagonal = VectorXd::Zero(n);
    MatrixXd inverse = lessDiagonal(diagonal).solve(MatrixXd::Identity(n, n));
    // Coordinate ascent on weights . d + barrier * log det(Q - D), which keeps the inverse up to date.
    VectorXd column(n);
    for (const double barrier : barriers) {
        meter.spend(n * n * n / 3);
        for (Index i = 0; i < n; ++i) {
            const double own = inverse(i, i);
            const double change = std::max(-diagonal[i], 1 / own - barrier / weights[i]);
            if (!(std::abs(change) > leastChange)) continue;
            diagonal[i] += change;
            column = inverse.col(i);
            inverse.noalias() += (change / (1 - change * own)) * column * column.transpose();
        }
    }
    if (!diagonal.allFinite() || lessDiagonal(diagonal).info() != Eigen::Success) diagonal.setZero();
    return diagonal;
}

SeparableBound solveByAdmm(const BoxQp& qp, const VectorXd& diagonal, double enough, VectorXd& z, VectorXd& prices,
                           WorkMeter& meter) {
    const Index n = z.size();
    meter.spend(n * n * (n + prices.size()) / 2);
    MatrixXd system = qp.q + penalty * qp.rows.transpose() * qp.rows;
    system.diagonal().array() += penalty - diagonal.array();
    const MatrixXd inverse = system.llt().solve(MatrixXd::Identity(n, n));

    SeparableBound best = tangentAt(qp, diagonal, z, prices);
    double least = best.most(qp);
    // The scaled multipliers of "smooth = z" and "rows * smooth = activity".
    VectorXd held = best.slope / penalty;
    VectorXd rowHeld = prices / penalty;
    VectorXd activity = (qp.rows * z).cwiseMax(qp.rowLower).cwiseMin(qp.rowUpper);
    VectorXd smooth(n);
    VectorXd right(n);
    for (int iteration = 1; iteration <= mostIterations && least > enough; ++iteration) {
        meter.spend(100 + n * (20 + n / 3 + prices.size()));
        right = qp.slope + penalty * (z - held);
        right.noalias() += qp.rows.transpose() * (penalty * (activity - rowHeld));
        smooth.noalias() = inverse * right;
        held += overRelaxation * smooth + (1 - overRelaxation) * z;
        rowHeld += overRelaxation * (qp.rows * smooth) + (1 - overRelaxation) * activity;
        for (Index i = 0; i < n; ++i) z[i] = proximal(qp, i, diagonal[i], held[i]);
        activity = rowHeld.cwiseMax(qp.rowLower).cwiseMin(qp.rowUpper);
        held -= z;
        rowHeld -= activity;
        if (iteration % iterationsPerBound != 0) continue;
        prices = penalty * rowHeld;
        SeparableBound bound = tangentAt(qp, diagonal, smooth, prices);
        const double most = bound.most(qp);
        const bool settled = std::abs(least - most) < settledShare * std::min(least - enough, 1 + std::abs(least));
        if (most < least) {
            least = most;
            best = std::move(bound);
        }
        if (settled && iteration > iterationsPerBound) break;
    }
    return best;
}

}  // namespace subhull
