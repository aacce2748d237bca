#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <subhull/problem.h>

#include "core/model/box.h"
#include "core/model/ground.h"
#include "core/model/row.h"
#include "core/model/work_meter.h"

namespace subhull {

/// A problem's constraints, and "one type per item", as rows over the elements.
/// The rows' bounds already include the feasibility tolerance, so activities are compared with them exactly.
class FeasibleSet {
public:
    struct Entry {
        int row;
        double coefficient;
    };

    /// Throws InputError for an unknown name, a missing bound or a number out of range.
    /// `variables` are the ground's items, in order; without them the elements are binary.
    FeasibleSet(const Ground& ground, std::span<const Constraint> constraints,
                std::span<const Variable> variables = {});

    [[nodiscard]] bool hasAmounts() const { return hasAmounts_; }
    [[nodiscard]] bool isInteger(Element element) const { return isInteger_[element]; }
    [[nodiscard]] bool hasContinuous() const { return std::ranges::find(isInteger_, false) != isInteger_.end(); }
    /// The elements' own bounds.
    [[nodiscard]] const Box& box() const { return box_; }

    [[nodiscard]] int elementCount() const { return static_cast<int>(entries_.size()); }
    [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
    [[nodiscard]] std::span<const Entry> entries(Element element) const { return entries_[element]; }

    [[nodiscard]] bool contains(std::span<const Element> chosen) const;

    [[nodiscard]] bool containsPoint(std::span<const double> amounts) const;
    /// How far a row may be off, for the rounding error of continuous amounts.
    [[nodiscard]] double rounding(int row) const { return rounding_[row]; }

    /// Tightens the bounds that some row decides. False if no point of the box is feasible.
    [[nodiscard]] bool propagate(Box& box, WorkMeter& meter) const;

private:
    /// Returns whether it changed the element's bounds. The rest of the row adds from `least` to `most`.
    bool tighten(Box& box, const Row& row, int position, double least, double most) const;

    bool hasAmounts_;
    Box box_;
    std::vector<bool> isInteger_;
    std::vector<double> rounding_;
    std::vector<Row> rows_;
    std::vector<std::vector<Entry>> entries_;
};

}  // namespace subhull
