#pragma once

#include "core/engine/lp/cut_log.h"
#include "core/io/problem/problem_file.h"
#include "core/io/results/run_file.h"
#include "core/model/trace.h"

namespace subhull::ui {

/// One solve as the window knows it, while it runs and after.
struct RunRecord {
    int number = 0;
    ProblemFile file;
    Problem problem;
    std::vector<FileStamp> sources{};
    Warnings warnings{};
    std::shared_ptr<const Scene> scene{};

    Trace trace{};
    Progress latest{};
    /// Incumbents, cuts and nodes so far. Null before the solve has begun, and for a run saved without one.
    std::shared_ptr<const Recording> recording{};
    /// The textbook method's last pass.
    std::optional<Iteration> iteration{};
    /// For a robust problem: what works in the worst case of the latest solution, once that is known.
    std::shared_ptr<const Solution> worstCase{};
    bool paused = false;

    /// Once it has ended, it has either a result or a failure.
    std::optional<Outcome> result{};
    std::string failure{};
    /// Set with the result, unless the run was read from a file.
    std::shared_ptr<const CutLog> cuts{};
    /// Whether it was read from a file whose problem or data has changed since.
    bool isStale = false;
    /// Whether it is a moment of another run, and holds only what was known then.
    bool isReplay = false;

    [[nodiscard]] bool hasEnded() const { return result || !failure.empty(); }

    /// The bound before the first branching. Unset for a method without a tree.
    [[nodiscard]] std::optional<double> rootBound() const;

    /// What labels the recording's items. Null if the run has no scene, or its items may have changed since.
    [[nodiscard]] const SiteMap* labels() const;

    /// Whether it seeks the worst case of a given plan.
    [[nodiscard]] bool judgesAPlan() const { return file.robust && file.robust->plan; }

    /// Whether it answers the question that `other` asks. How it was solved does not matter.
    [[nodiscard]] bool answers(const ProblemFile& other) const {
        return file.objective == other.objective && file.sense == other.sense &&
               file.constraints == other.constraints && file.rules == other.rules &&
               file.variables == other.variables && (file.robust == other.robust || judgesAPlan());
    }
};

/// All that is saved of a run, but for the digest. One that has not ended is saved as if it had been stopped.
[[nodiscard]] SavedRun savedRunOf(const RunRecord& run);

}  // namespace subhull::ui
