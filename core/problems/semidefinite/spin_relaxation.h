#pragma once

#include <random>

#include "core/problems/semidefinite/sphere_ascent.h"
#include "core/problems/semidefinite/spin_lagrangian.h"

namespace subhull {

/// Where a relaxation stood, for the problems that fix some of its nodes.
struct SpinStart {
    int dimensions = 0;
    std::vector<float> vectors{};  ///< Node by node.
    std::vector<PricedSum> sums{};
    std::vector<std::vector<double>> slackPrices{};

    [[nodiscard]] std::int64_t bytes() const;
};

/// Lowers the semidefinite bound of a SpinProblem in rounds, each of which adds violated odd sums, climbs the
/// SpinLagrangian and updates its prices. The inequalities are those of BiqBin (Gusmeroli and others, 2022), which
/// needs an interior-point solve for each price update; here a step is two matrix products.
class SpinRelaxation {
public:
    /// `unit` is the size of a typical coupling. `literals` has for each node of `start` what it has become here.
    /// `start` may be empty.
    SpinRelaxation(SpinProblem problem, double unit, const SpinStart& start, std::span<const int> literals,
                   WorkMeter& meter);

    /// About what a first round costs.
    [[nodiscard]] static Work roundWork(int size);

    struct Added {
        int triangles = 0;
        int longer = 0;
    };
    /// Drops the sums without a price, and adds violated ones. It follows a climb.
    Added separate();
    /// Returns an estimate of the bound, which is somewhat too low.
    double climb();
    /// Prepares the next climb. Without it, that goes on with the last one, and so only brings bound() nearer.
    void updatePrices() { lagrangian_.updatePrices(); }
    /// After a climb; see SpinLagrangian::bound().
    [[nodiscard]] double bound() { return lagrangian_.bound(); }

    /// By node: its relaxed sign.
    [[nodiscard]] std::vector<double> signs() const;
    /// By node: the side on which it lies of a random hyperplane, and how far, with node 0 on the positive one.
    [[nodiscard]] std::vector<double> randomSides();
    /// By node: how much the bound is expected to fall if it is fixed.
    [[nodiscard]] std::vector<double> priorities() const;
    [[nodiscard]] SpinStart save() const;

private:
    void resume(const SpinStart& start, std::span<const int> literals);
    /// Adds the most violated ones that are new, up to `most`, and returns how many.
    int addSums(std::vector<ViolatedSum> found, std::size_t most);
    /// From -1 to 1.
    [[nodiscard]] double draw() { return static_cast<double>(random_()) * 0x1p-31 - 1; }

    WorkMeter& meter_;
    std::vector<double> ease_;
    SpinLagrangian lagrangian_;
    SphereAscent ascent_;
    Matrix vectors_;
    std::mt19937 random_{1};  // NOLINT(*-random-generator-seed): solves must be repeatable
};

}  // namespace subhull
