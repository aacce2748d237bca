#pragma once

// The ways to search. Each offers solutions and states bounds to the Run, and throws LimitReached at a limit.
// `root` is propagated.

#include "core/engine/heuristics.h"
#include "core/engine/separator.h"
#include "core/engine/tuning.h"

namespace subhull {

/// Branch and cut in a tree of our own over Clp, with LP-free search of small subtrees. Ends in a proof or a limit.
void searchNativeTree(Run& run, Separator& separator, Heuristics& heuristics, const Box& root, const Tuning& tuning);

/// Branch and cut in CBC's tree. Leaves the run unproven where CBC's claim cannot be accepted: infeasibility, or a gap
/// finer than its tolerances.
void searchCbcTree(Run& run, Separator& separator, const Box& root, const Tuning& tuning);

/// The tutorial's Algorithm 1, for textbookFormulation(). Leaves the run unproven as searchCbcTree() does.
void runTextbookMethod(Run& run, Separator& separator, const Box& root);

/// For advertising: branch and bound on concave quadratic bounds, which see the cost of whole amounts where tangents
/// do not. Leaves the run unproven for any other function, or where continuous amounts do not converge.
/// `heuristics` may be null.
void searchSaturation(Run& run, Heuristics* heuristics, const Box& root);

/// Evaluates every feasible solution. Always ends in a proof.
void enumerateSolutions(Run& run, const Box& root);

}  // namespace subhull
