#pragma once

#include <stop_token>

#include <subhull/result.h>

namespace subhull {

/// A problem in parts that can be solved apart.
struct Partition {
    /// For each part, the constraints that it adds. Any choice or amounts whatever meet those of some part, so that no
    /// solution is lost even if the data changes. Parts share only the ends of continuous ranges.
    std::vector<std::vector<Constraint>> parts;
    /// The best solutions found on the way, best first: as many as the options seek, if there are that many.
    std::vector<RankedSolution> known;
    /// Of the short solve with which it began.
    Result first;
};

/// Divides a problem into at most `count` parts of about equal difficulty.
///
/// A tree spends its time on the solutions that its bounds cannot tell from the best. So a short solve measures the
/// gap, a random walk samples solutions that fall short by about that much, and the problem is divided again and again
/// where that divides the samples evenly: on one item, on "any of these items" against "none", or on an amount.
///
/// The short solve takes `searchTime`; if that is unset, a fixed amount of work, so that the result is repeatable.
/// `known` are plans found before. Throws InputError as solve() does, and Cancelled after a stop.
[[nodiscard]] Partition partition(const Problem& problem, const Options& options, int count,
                                  std::span<const RankedSolution> known = {}, std::optional<Seconds> searchTime = {},
                                  const std::stop_token& stop = {});

}  // namespace subhull
