#pragma once

#include <optional>

#include <subhull/solve.h>

#include "core/model/work_meter.h"

namespace subhull {

class CutLog;
class Recorder;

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
    /// The Lagrangian bound and its tree, for sums of best offers.
    bool lagrangian = true;
    /// Off, a solve ends unproven after CBC's tree, which shows what that found alone.
    bool finishCbcProofs = true;
    /// If set, receives the master problem and its first cuts. It must not be read until the solve has ended.
    CutLog* log = nullptr;
    /// Solutions of a larger problem of which this one is a part. They count as found, and so prune and may be the
    /// result, although they need not meet this part's constraints.
    std::vector<Solution> known{};
    /// Ends the solve as the node limit does, once about this much is spent. Unlike a time limit, it is repeatable.
    std::optional<Work> workLimit{};
    /// A known optimum. If set, the solve throws AuditFailure at the first step that loses it; see Audit.
    std::optional<Solution> audit{};
    /// If set, receives what happens in the solve. It must be new, and may be read at any time.
    Recorder* recorder = nullptr;
};

[[nodiscard]] Result solve(const Problem& stated, const Options& options, const Tuning& tuning,
                           const ProgressCallback& onProgress = {}, std::stop_token stop = {});

}  // namespace subhull
