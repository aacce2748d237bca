#pragma once

#include <functional>
#include <vector>

#include "core/problems/dense/matrix.h"

namespace subhull {

/// Scales each column to length 1.
void normalizeColumns(Matrix& vectors);

/// Climbs a smooth function of unit vectors, which are the columns of a matrix, by limited-memory BFGS (Nocedal, 1980).
/// Each step is projected back on the spheres.
class SphereAscent {
public:
    /// Returns the value, and sets the gradient along the spheres.
    using Evaluate = std::function<double(const Matrix& vectors, Matrix& slopes)>;

    explicit SphereAscent(WorkMeter& meter) : meter_(meter) {}

    /// Returns the value reached. The last call of `evaluate` is at the final vectors. `ease` is by column: how far it
    /// moves for a given slope, beside the others.
    double climb(Matrix& vectors, const Evaluate& evaluate, std::span<const double> ease, int steps);

private:
    /// A step, and by how much the slopes fell along it.
    struct Secant {
        Matrix step;
        Matrix fall;
        double curvature = 0;
        double weight = 0;
    };

    void findDirection();
    void remember(const Matrix& vectors);

    WorkMeter& meter_;
    std::vector<Secant> secants_;  ///< The newest first.
    std::size_t secantCount_ = 0;
    double pace_ = 1;
    std::span<const double> ease_;
    Matrix slopes_;
    Matrix direction_;
    Matrix trial_;
    Matrix trialSlopes_;
};

}  // namespace subhull
