#pragma once

#include "core/engine/search/residual_rows.h"

namespace subhull {

/// What the count limits and budgets leave of a box.
struct SubtreeSize {
    /// No solution adds more open elements.
    int room = 0;
    /// About how many sets that allows; it may be infinite.
    double sets = 1;

    /// `residual` is scratch space.
    SubtreeSize(ResidualRows& residual, std::span<const Element> chosen, std::span<const Element> open);
};

}  // namespace subhull
