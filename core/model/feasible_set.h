#pragma once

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
    FeasibleSet(const Ground& ground, std::span<const Constraint> constraints);

    [[nodiscard]] int elementCount() const { return static_cast<int>(entries_.size()); }
    [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
    [[nodiscard]] std::span<const Entry> entries(Element element) const { return entries_[element]; }

    [[nodiscard]] bool contains(std::span<const Element> chosen) const;

    /// Fixes the elements whose value some row decides. False if no point of the box is feasible.
    [[nodiscard]] bool propagate(Box& box, WorkMeter& meter) const;

private:
    std::vector<Row> rows_;
    std::vector<std::vector<Entry>> entries_;
};

}  // namespace subhull
