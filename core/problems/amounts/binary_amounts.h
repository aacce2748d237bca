#pragma once

#include <subhull/solve.h>

#include "core/engine/function.h"

namespace subhull {

// A problem whose amounts are all 0 or 1 is solved as a choice of items, and its solutions are translated back.

/// Whether there are variables, and each is whole and can be 0, or 1, or both, and nothing else.
[[nodiscard]] bool areBinary(const std::vector<Variable>& variables);

/// What the bounds of binary variables say about the chosen items.
[[nodiscard]] std::vector<ImpliedConstraint> fixingsOf(const std::vector<Variable>& variables);

/// The items whose amount is not 0.
[[nodiscard]] Solution chosenIn(Solution amounts);

/// An amount for each variable.
[[nodiscard]] Solution amountsOf(const Solution& chosen, const std::vector<Variable>& variables);

/// Gives every solution of the result as amounts.
void restoreAmounts(Result& result, const std::vector<Variable>& variables);

/// Hands each event on with its solutions as amounts. The arguments must outlive it.
[[nodiscard]] ProgressCallback restoringAmounts(const ProgressCallback& onProgress,
                                                const std::vector<Variable>& variables);

}  // namespace subhull
