#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <subhull/objective.h>

namespace subhull {

struct Counterexample {
    Solution base{};
    Solution added{};           ///< One or two choices, whose gains at `base` show the fault.
    std::string explanation{};  ///< With the numbers.
};

/// An unset counterexample proves its property if the check was exhaustive; otherwise none was found.
struct CheckReport {
    bool exhaustive = false;
    std::int64_t comparisons = 0;
    /// A gain grows when another item is added.
    std::optional<Counterexample> notSubmodular{};
    /// A gain shrinks when another item is added.
    std::optional<Counterexample> notSupermodular{};
    /// The gains of two types of one item sum to less than 0. With types, k-submodularity forbids this too.
    std::optional<Counterexample> notPairwiseMonotone{};
    /// A gain is negative.
    std::optional<Counterexample> notMonotone{};

    /// With types: k-submodular.
    [[nodiscard]] bool isSubmodular() const { return !notSubmodular && !notPairwiseMonotone; }
};

struct CheckOptions {
    /// With up to this many solutions every inequality is tested; with more, `samples` random ones.
    std::int64_t mostEnumerated = 70'000;
    std::int64_t samples = 10'000;
    std::uint64_t seed = 1;
    /// Differences below this share of the values compared are taken for rounding.
    double tolerance = 1e-12;
};

/// Looks for counterexamples to submodularity and monotonicity, from the objective's values alone.
[[nodiscard]] CheckReport check(const Objective& objective, const CheckOptions& options = {});

/// The same for amounts, where "submodular" means DR-submodular and the added choices are steps in the amounts.
/// It is exhaustive only if all variables are integer.
[[nodiscard]] CheckReport checkAmounts(const Objective& objective, const std::vector<Variable>& variables,
                                       const CheckOptions& options = {});

}  // namespace subhull
