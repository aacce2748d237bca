#pragma once

#include "core/engine/run.h"
#include "core/problems/cut/pair_function.h"

namespace subhull {

/// Minimizes a run's CutForm by maximum flows (Picard and Ratliff, 1975). A row which says that one item implies
/// another becomes an arc without a limit; the other rows are not seen. Immutable, so threads share it.
class CutFlows {
public:
    struct Cut {
        /// No set costs less, but for rounding.
        double cost;
        /// The part of that which is not constant.
        double flow;
        std::vector<double> point;
    };

    CutFlows(const Run& run, const Box& root);

    [[nodiscard]] const CutForm& form() const { return form_; }
    /// Whether the rows that it does not see are a few that each exclude only one pattern, such as "at least one".
    [[nodiscard]] bool seeNearlyAll() const;
    /// By which share of the sizes of its terms a cost may be off.
    [[nodiscard]] double rounding() const;

    /// For a propagated box within the root. `surcharges` are added to the items' costs, and may be empty. The set is
    /// offered to `run`.
    [[nodiscard]] Cut leastCut(Run& run, const Box& box, std::span<const double> surcharges = {}) const;

private:
    void addPair(const Row& row, double rounding);
    void addLong(const Row& row);

    CutForm form_;
    /// The first item is chosen only with the second.
    std::vector<std::pair<Element, Element>> implications_;
    /// Bounds of rows that only one pattern of their items breaks.
    int clauses_ = 0;
    bool hasOthers_;
};

}  // namespace subhull
