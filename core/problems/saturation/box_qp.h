#pragma once

#include <vector>

#include <Eigen/Core>

#include "core/model/work_meter.h"

namespace subhull {

/// max slope . z - z'Qz / 2 over a box and under rows, where Q is positive semidefinite with a diagonal of at most 1,
/// and some z_i lie on a lattice. A diagonal D with Q - D positive semidefinite is moved out of Q, where the lattice
/// can tighten it; the rest is replaced by its tangent. What remains splits by variable. This is the diagonal
/// perturbation of Frangioni and Gentile (2007), used here for general integers, with D chosen anew at each node.
struct BoxQp {
    Eigen::MatrixXd q;
    Eigen::VectorXd slope;
    Eigen::VectorXd lower;
    Eigen::VectorXd upper;
    /// z_i is `lower` plus a whole number of these; 0 where it is continuous.
    Eigen::VectorXd step;
    Eigen::MatrixXd rows;  ///< Each of length 1.
    Eigen::VectorXd rowLower;
    Eigen::VectorXd rowUpper;
};

/// Every feasible z is worth at most constant + the sum of slope_i z_i - curvature_i z_i^2 / 2.
struct SeparableBound {
    double constant = 0;
    Eigen::VectorXd slope;
    Eigen::VectorXd curvature;

    [[nodiscard]] double term(Eigen::Index i, double z) const { return (slope[i] - curvature[i] * z / 2) * z; }
    /// Where term i is highest, on its lattice.
    [[nodiscard]] double peak(const BoxQp& qp, Eigen::Index i) const;
    [[nodiscard]] double most(const BoxQp& qp) const;
};

/// A large D, by the sum of its entries times `weights`. Q - D is checked to be positive semidefinite within a
/// tolerance.
[[nodiscard]] Eigen::VectorXd extractDiagonal(const Eigen::MatrixXd& q, const Eigen::VectorXd& weights,
                                              WorkMeter& meter);

/// The bound from the tangent of Q - D at any `z`, and from any `prices` on the rows.
[[nodiscard]] SeparableBound tangentAt(const BoxQp& qp, const Eigen::VectorXd& diagonal, const Eigen::VectorXd& z,
                                       const Eigen::VectorXd& prices);

/// The same at z = 0, for which Q is not read.
[[nodiscard]] SeparableBound tangentAtCentre(const BoxQp& qp, const Eigen::VectorXd& prices);

/// Improves `z` and the rows' `prices` by ADMM, until the bound is below `enough` or stops falling
/// by a good share of its distance from that. The bound is valid however far this got.
[[nodiscard]] SeparableBound solveByAdmm(const BoxQp& qp, const Eigen::VectorXd& diagonal, double enough,
                                         Eigen::VectorXd& z, Eigen::VectorXd& prices, WorkMeter& meter);

}  // namespace subhull
