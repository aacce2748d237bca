#pragma once

#include "core/engine/run.h"
#include "core/problems/cut/pair_function.h"
#include "core/problems/semidefinite/spin_lagrangian.h"

namespace subhull {

/// The score and the rows of a run on a CutForm, in signs: 1 for a chosen item, and -1 for any other.
class SpinForm {
public:
    /// The arguments must outlive it. It keeps the longest of the rows that can be broken in `root`.
    SpinForm(const Run& run, const CutForm& form, const Box& root);

    /// Node 0 stands for all that is fixed, and the open items follow in order.
    [[nodiscard]] SpinProblem within(const Box& box, WorkMeter& meter) const;
    /// By item: its literal in that problem.
    [[nodiscard]] static std::vector<int> literalsIn(const Box& box);

    /// The size of a typical coupling.
    [[nodiscard]] double unit() const { return unit_; }
    /// No set scores less.
    [[nodiscard]] double floor() const { return -2 * (sign_ > 0 ? form_.linearSize : size_); }

private:
    /// sign * (the row's activity - bound) is at least 0.
    struct RowSide {
        const Row* row;
        double sign;
        double bound;
    };

    const CutForm& form_;
    double sign_;
    std::vector<RowSide> sides_;
    double unit_ = 1;
    double size_;  ///< Of all terms.
};

}  // namespace subhull
