#pragma once

#include <memory>
#include <vector>

#include "core/cuts/cut_family.h"
#include "core/engine/master.h"
#include "core/engine/run.h"

namespace subhull {

/// How hard a point is cut, from least to most.
enum class Effort { IntegerPoints, Node, Root };

struct Generator {
    std::unique_ptr<CutFamily> family;
    /// A family that the others make redundant may be kept for the root.
    Effort leastEffort = Effort::IntegerPoints;
};

/// A problem class: a master problem and the families that cut it. Together the families must cut off every integer
/// point at which the master overrates the score.
struct Formulation {
    Master master;
    std::vector<Generator> generators;
};

/// The tutorial's: one column w after the elements, with (24) for a maximum and polymatroid cuts for a minimum.
/// w holds the objective less its value at the empty set. Throws InputError where neither applies.
[[nodiscard]] Formulation textbookFormulation(Run& run, const GainProfile& profile);

/// The strongest one known for the objective.
[[nodiscard]] Formulation structuredFormulation(Run& run, const GainProfile& profile);

}  // namespace subhull
