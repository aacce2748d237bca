#pragma once

#include <optional>

#include "core/engine/run.h"
#include "core/model/box.h"
#include "core/problems/saturation/box_qp.h"
#include "core/problems/saturation/saturating_sum.h"

namespace subhull {

/// A linear function plus saturating terms, bounded from above on a box by a concave quadratic that touches it at a
/// chosen point. A term's curvature falls as its exponent grows, so the bound tightens as the box shrinks.
/// The bound is our own; docs/mathematics.md derives it.
class SaturationModel {
public:
    /// The quadratic, less `value`, in z_i = scale_i (x - centre) for the open amounts.
    struct Local {
        BoxQp qp;
        double value = 0;
        std::vector<Element> open;
        Eigen::VectorXd scale;
        /// The problem's rows that are in the QP, and the lengths that they were divided by.
        std::vector<std::pair<int, double>> rows;
    };

    SaturationModel(Run& run, SaturatingSum sum)
        : run_(&run), sum_(std::move(sum)), mostExponents_(sum_.terms.size(), infinity) {}

    /// A copy that charges its work to another run.
    [[nodiscard]] SaturationModel forRun(Run& run) const {
        SaturationModel copy = *this;
        copy.run_ = &run;
        return copy;
    }

    [[nodiscard]] int termCount() const { return static_cast<int>(sum_.terms.size()); }

    enum class Fit {
        Bound,
        Taylor,   ///< With the curvature at the centre: no bound, but the better guide to the optimum.
        Tangent,  ///< A bound with no curvature. Q is left empty, so it suits any number of amounts.
    };
    /// `centre` lies in `box`.
    [[nodiscard]] Local around(std::span<const double> centre, const Box& box, Fit fit = Fit::Bound) const;
    /// States that every solution worth finding lies within (z - middle)'Q(z - middle) <= 2 depth, which caps the
    /// exponents and so tightens all later bounds.
    void confine(const Local& local, std::span<const double> centre, const Eigen::VectorXd& middle, double depth);

private:
    void addTerms(Local& local, std::span<const double> centre, const Box& box, Fit fit) const;
    void addRows(Local& local, std::span<const double> centre) const;
    /// By amount: its place among the open ones, or -1.
    [[nodiscard]] std::vector<int> placesOf(const Local& local) const;

    Run* run_;
    SaturatingSum sum_;
    std::vector<double> mostExponents_;
};

}  // namespace subhull
