#pragma once

#include "tests/benchmarks/cases.h"

namespace subhull::bench {

/// CBC's own driver, with its default preprocessing, cuts and heuristics, on the smallest compact model that we know of
/// a sum of best offers, a graph cut, or advertising with amounts of 0 or 1. Identical customers are merged, and each
/// has a variable for every distinct offer (Elloumi, 2010). Merging and building the model are not timed.
Baseline compactMip(const Settings& settings);

}  // namespace subhull::bench
