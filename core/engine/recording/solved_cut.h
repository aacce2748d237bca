#pragma once

#include "core/engine/recording/recording.h"

namespace subhull {

/// A recorded cut, solved for what it bounds: left <= constant + terms, or >=.
struct SolvedCut {
    enum class Subject {
        Objective,  ///< In its own units and sense.
        Columns,    ///< Some that the formulation added, such as one part of a sum.
        Decisions,  ///< The left side is 0.
    };

    Subject subject = Subject::Decisions;
    /// For Subject::Columns. They count from 0 after the decisions, and the first has the coefficient 1.
    std::vector<ElementValue> columns{};
    bool atMost = true;
    double constant = 0;
    /// The largest first.
    std::vector<ElementValue> terms{};
};

/// `recording` has a ground.
[[nodiscard]] SolvedCut solvedCut(const Recording& recording, const RecordedCut& cut);

}  // namespace subhull
