#include "ui/session/run_record.h"

#include "core/engine/recording/recording.h"

namespace subhull::ui {

std::optional<double> RunRecord::rootBound() const {
    return recording ? recording->rootBound : std::nullopt;
}

const SiteMap* RunRecord::labels() const {
    return scene && !isStale ? &scene->map : nullptr;
}

SavedRun savedRunOf(const RunRecord& run) {
    const std::span<const Standing> samples = run.trace.samples();
    SavedRun saved{run.result.value_or(Outcome{{run.latest}}), {samples.begin(), samples.end()}, {}, run.recording};
    if (run.result) return saved;
    saved.outcome.limit = Limit::Interrupt;
    if (!run.latest.solution) return saved;
    saved.outcome.solution = *run.latest.solution;
    if (run.worstCase) saved.outcome.worstCase = *run.worstCase;
    saved.outcome.contributions = run.problem.objective.contributions(*run.latest.solution);
    return saved;
}

}  // namespace subhull::ui
