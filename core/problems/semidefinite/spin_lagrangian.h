#pragma once

#include <vector>

#include "core/problems/semidefinite/hypermetric.h"

namespace subhull {

/// max constant + the sum over pairs of coupling * s_i s_j, where each s_i is 1 or -1, and s_0 is 1.
struct SpinProblem {
    double constant = 0;
    /// Symmetric, with a zero diagonal.
    Matrix couplings{};
    /// Each has length 1, and its product with a feasible s is at least 0.
    std::vector<std::vector<double>> slacks{};
    /// How far all of these together may be off in value.
    double rounding = 0;
};

struct PricedSum {
    OddSum sum;
    double price = 0;
};

/// The semidefinite relaxation of a SpinProblem (Goemans and Williamson, 1995), with its inequalities moved into an
/// augmented Lagrangian. Each sign becomes a unit vector of few dimensions (Burer and Monteiro, 2003), and each product
/// a dot product. The inequalities are odd sums, and each slack times each 1 + s_i and 1 - s_i (Sherali and Adams,
/// 1990).
class SpinLagrangian {
public:
    std::vector<PricedSum> sums;
    /// By slack: a price for each literal.
    std::vector<std::vector<double>> slackPrices;

    SpinLagrangian(SpinProblem problem, WorkMeter& meter);

    [[nodiscard]] int size() const { return problem_.couplings.rows(); }

    /// Call it after changing the sums.
    void compile();
    /// The value at `vectors`, which has a column for each node. `slopes` gets the gradient along the spheres.
    double evaluate(const Matrix& vectors, Matrix& slopes);

    // These are for the vectors that were last evaluated.

    /// By node: how stiffly it is held. It may be negative far from a maximum.
    [[nodiscard]] std::span<const double> stiffness() const { return stiffness_; }
    [[nodiscard]] const Matrix& products();
    /// The step of the method of multipliers.
    void updatePrices();
    /// A bound on the problem, rounding included, however far the vectors are from a maximum: the Lagrangian's value,
    /// plus what its matrix lacks of being semidefinite. A Cholesky factorization confirms that (Rump, 2006).
    [[nodiscard]] double bound();

    /// In units of the couplings.
    double penalty = 1;

private:
    /// A product in an odd sum, by its two places in the matrices.
    struct Term {
        int upper;
        int lower;
        double sign;
    };
    /// The sum of its terms is at least `least`.
    struct CompiledSum {
        int end;
        double least;
        double weight;    ///< Of its penalty.
        double pull = 0;  ///< Its next price.
    };

    double priceSums();
    double priceSlack(std::size_t index, const Matrix& vectors, Matrix& slopes);

    SpinProblem problem_;
    WorkMeter& meter_;
    std::vector<Term> terms_;
    std::vector<CompiledSum> compiled_;

    Matrix products_;
    Matrix priced_;  ///< The couplings, and the sums at their next prices.
    Matrix byNode_;  ///< The vectors, transposed.
    std::vector<std::vector<double>> slackPulls_;
    /// By slack: the linear form by which the next prices multiply it.
    std::vector<std::vector<double>> slackFactors_;
    std::vector<double> stiffness_;
    std::vector<double> along_;
};

}  // namespace subhull
