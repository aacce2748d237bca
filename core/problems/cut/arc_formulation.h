#pragma once

#include "core/engine/formulation.h"
#include "core/problems/cut/pair_function.h"

namespace subhull {

/// The minimum of a CutForm, with a column for each arc that says whether it is cut. It is as strong as all polymatroid
/// inequalities together. An arc that no better solution than the incumbent can cut gets a smaller weight for which
/// that still holds, so that weights which stand for "never" do not drown the others in the LP.
[[nodiscard]] Formulation arcFormulation(Run& run, const CutForm& form, const Box& root);

}  // namespace subhull
