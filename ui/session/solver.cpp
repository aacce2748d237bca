#include "ui/session/solver.h"

#include "core/engine/recording/recording.h"

namespace subhull::ui {

Solver::Solver(QObject* parent) : QObject(parent) {
    pool_.setMaxThreadCount(1);  // A new solve waits the moment that the old one needs to stop.
    timer_.setInterval(60);
    connect(&timer_, &QTimer::timeout, this, &Solver::collect);
}

Solver::~Solver() {
    stop();
    pool_.waitForDone();
}

std::shared_ptr<RunRecord> Solver::addRecord(ProblemFile file, const Problem& problem, const Prepared& prepared) {
    stop();
    const int number = runs_.empty() ? 1 : runs_.back()->number + 1;
    return runs_.emplace_back(std::make_shared<RunRecord>(
        RunRecord{number, std::move(file), problem, prepared.sources, prepared.warnings, prepared.scene}));
}

void Solver::restore(ProblemFile file, const Prepared& prepared, SavedRun saved) {
    const Problem& problem = prepared.problem.value();
    Outcome& outcome = saved.outcome;
    for (const std::optional<Solution>& solution : {outcome.solution, outcome.worstCase})
        static_cast<void>(problem.objective.function().ground().elements(solution.value_or(Solution())));

    const std::shared_ptr<RunRecord> record = addRecord(std::move(file), problem, prepared);
    for (const Standing& sample : saved.trace) record->trace.add(sample);
    if (saved.trace.empty()) record->trace.add(outcome);
    record->latest = {outcome, outcome.solution ? std::make_shared<const Solution>(*outcome.solution) : nullptr};
    if (outcome.worstCase) record->worstCase = std::make_shared<const Solution>(*outcome.worstCase);
    record->recording = std::move(saved.recording);
    if (record->recording && !record->recording->passes.empty())
        record->iteration = record->recording->passes.back()->iteration;
    record->isStale = saved.digest.empty() || saved.digest != prepared.digest;
    record->result = std::move(outcome);
    emit changed();
}

void Solver::start(ProblemFile file, const Problem& problem, const Prepared& prepared, Pace pace) {
    if (pace == Pace::Stepwise) file.options.method = Method::Textbook;
    auto job = std::make_shared<SolveJob>(*addRecord(std::move(file), problem, prepared), prepared.scene, pace);
    active_.emplace_back(job, runs_.back());
    pool_.start([job] { job->run(); });
    timer_.start();
    emit changed();
}

void Solver::step() {
    if (isStepping()) active_.back().first->release(Pace::Stepwise);
}

void Solver::resume() {
    if (isStepping()) active_.back().first->release(Pace::Free);
}

void Solver::stop() {
    for (const auto& [job, record] : active_) job->stop();
}

void Solver::remove(const RunRecord& run) {
    if (!run.hasEnded()) return;
    std::erase_if(runs_, [gone = &run](const std::shared_ptr<RunRecord>& each) { return each.get() == gone; });
    emit changed();
}

void Solver::clear() {
    stop();
    active_.clear();
    runs_.clear();
    timer_.stop();
    emit changed();
}

bool Solver::isRunning() const {
    return !runs_.empty() && !runs_.back()->hasEnded();
}

bool Solver::isStepping() const {
    return isRunning() && active_.back().first->isStepping();
}

void Solver::relocate(const ProblemFile& before, const ProblemFile& after) {
    for (const auto& run : runs_) {
        const bool isCurrent = run->file.objective == before.objective;
        run->file = movedTo(run->file, after.path);
        if (isCurrent) run->file.objective = after.objective;
    }
    emit changed();
}

void Solver::collect() {
    const bool wasRunning = isRunning();
    bool news = false;
    for (const auto& [job, record] : active_) news = job->copyTo(*record) || news;
    std::erase_if(active_, [](const auto& entry) { return entry.second->hasEnded(); });
    if (active_.empty()) timer_.stop();
    if (news) emit changed();
    if (wasRunning && !isRunning()) emit finished();
}

}  // namespace subhull::ui
