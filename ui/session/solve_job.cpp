#include "ui/session/solve_job.h"

#include <utility>

#include "core/engine/recording/recorder.h"

namespace subhull::ui {

SolveJob::SolveJob(RunRecord record, std::shared_ptr<const Scene> scene, Pace pace)
    : record_(std::move(record)), recorder_(std::make_unique<Recorder>()), scene_(std::move(scene)), pace_(pace) {
    if (record_.judgesAPlan()) plan_ = std::make_shared<const Solution>(record_.file.robust.value().plan.value());
}

SolveJob::~SolveJob() = default;

void SolveJob::run() {
    std::optional<Outcome> result;
    std::string failure;
    const auto cuts = std::make_shared<CutLog>();
    try {
        result = solveAndExplain(
            record_.problem, *scene_, record_.file.options, {.log = cuts.get(), .recorder = recorder_.get()},
            [this](const Progress& event) { receive(event); }, stop_.get_token());
    } catch (const std::exception& error) {
        failure = error.what();
    }
    const std::scoped_lock lock(mutex_);
    if (result && result->worstCase) record_.worstCase = std::make_shared<const Solution>(*result->worstCase);
    record_.cuts = cuts;
    record_.result = std::move(result);
    record_.failure = std::move(failure);
    changed_ = true;
}

bool SolveJob::copyTo(RunRecord& shown) {
    const std::scoped_lock lock(mutex_);
    if (!changed_) return false;
    // Only what a solve changes: the problem may be large, and the file may have been saved elsewhere since.
    shown.trace = record_.trace;
    shown.latest = record_.latest;
    shown.iteration = record_.iteration;
    shown.worstCase = record_.worstCase;
    shown.paused = record_.paused;
    shown.result = record_.result;
    shown.failure = record_.failure;
    shown.cuts = record_.cuts;
    if (Recording recording = recorder_->snapshot(); recording.ground)
        shown.recording = std::make_shared<const Recording>(std::move(recording));
    changed_ = false;
    return true;
}

void SolveJob::release(Pace pace) {
    const std::scoped_lock lock(mutex_);
    pace_ = pace;
    ++releases_;
    released_.notify_all();
}

bool SolveJob::isStepping() {
    const std::scoped_lock lock(mutex_);
    return pace_ == Pace::Stepwise && !stop_.stop_requested();
}

void SolveJob::receive(const Progress& event) {
    std::unique_lock lock(mutex_);
    record_.trace.add(event);
    record_.latest = event;
    // The engine's solutions are then the plan's outcomes.
    if (plan_ && event.solution) record_.worstCase = std::exchange(record_.latest.solution, plan_);
    changed_ = true;
    if (!event.iteration) return;
    record_.iteration = event.iteration;
    if (pace_ == Pace::Free || !event.iteration->added) return;
    record_.paused = true;
    released_.wait(lock, stop_.get_token(), [this] { return releases_ > 0; });
    --releases_;
    record_.paused = false;
    changed_ = true;
}

}  // namespace subhull::ui
