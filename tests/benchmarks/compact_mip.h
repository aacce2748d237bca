#pragma once

#include "tests/benchmarks/cases.h"

namespace subhull::bench {

/// The baseline for a sum of best offers: CBC's own driver, with its default preprocessing, cuts and heuristics, on the
/// smallest compact model that we know. Identical customers are merged, and each has a variable for every distinct
/// offer (Elloumi, 2010). Merging and building the model are not timed.
Baseline compactOfferModel(const Settings& settings);

}  // namespace subhull::bench
