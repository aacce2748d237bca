#pragma once

#include <optional>

#include <subhull/solve.h>

#include "core/model/work_meter.h"

namespace subhull {

class CutLog;

/// Switches for the parts of Method::Auto. None changes the optimal value; tests and benchmarks use them to reach
/// each part alone.
struct Tuning {
    bool fractionalCuts = true;
    bool heuristics = true;
    /// Formulations that know the objective's structure, such as pair cuts. Without them it is the tutorial's.
    bool structure = true;
    bool subtreeSearch = true;
    /// The short check of a user's function before the solve.
    bool spotCheck = true;
    /// Replaces the search's own allowance per node.
    std::optional<Work> searchBudget{};
    /// Open nodes may hold this much before the tree turns depth-first.
    std::int64_t openNodeBytes = 400'000'000;
    /// Other threads join once the tree has taken this much, since they cost more than they save on a short solve.
    Work workBeforeHelpers = 10'000'000;
    bool presolve = true;
    /// Lets the native tree finish a proof that CBC's answer leaves open.
    bool finishCbcProofs = true;
    /// If set, receives the master problem and its first cuts. It must not be read until the solve has ended.
    CutLog* log = nullptr;
};

[[nodiscard]] Result solve(const Problem& stated, const Options& options, const Tuning& tuning,
                           const ProgressCallback& onProgress = {}, std::stop_token stop = {});

}  // namespace subhull
