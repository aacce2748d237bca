#pragma once

#include "core/engine/recording/recording.h"
#include "core/geometry/problem_slice.h"

namespace subhull {

/// A plane in which to look at one cut of a solve.
struct CutSlice {
    /// What the scene's first cut is.
    enum class Shown {
        Itself,        ///< The others are what the cuts before it add up to.
        WithAllParts,  ///< It bounds one part of a sum, so the bounds of the other parts at its point are added.
        AmongOthers,   ///< It bounds no value of the objective, so the scene has what all up to its round add up to.
    };

    HullScene scene;
    Axes axes;
    /// The point that it cut off.
    Point probe;
    Shown shown;
    /// Whether the other decisions are held at its generating set, and not at a solution near its point.
    bool isAtGeneratingSet;
};

/// The recorded cuts, for a run that has no log of its own. Empty if `recording` is not of this problem.
[[nodiscard]] CutLog recordedCuts(const Problem& problem, const Recording& recording);

/// The plane of `axes`, or else of a telling pair, through a solution near where the cut at `index` was made and within
/// the bounds in which it holds. Throws InputError if there is none, or if `recording` is not of this problem.
[[nodiscard]] CutSlice sliceAtCut(const Problem& problem, const Recording& recording, int index,
                                  std::optional<Axes> axes, WorkMeter& meter);

}  // namespace subhull
