#include "ui/session/solver.h"

#include <condition_variable>
#include <mutex>

#include <subhull/solve.h>

#include "core/io/wording.h"

namespace subhull::ui {

/// What the solving thread and the window share.
class Solver::Job {
public:
    Job(RunRecord record, std::shared_ptr<const Scene> scene, Pace pace)
        : record_(std::move(record)), scene_(std::move(scene)), pace_(pace) {
        if (record_.judgesAPlan()) plan_ = std::make_shared<const Solution>(record_.file.robust.value().plan.value());
    }

    /// On the solving thread, which alone writes the record; it reads the problem without the lock.
    void run() {
        std::optional<Outcome> result;
        std::string failure;
        const auto cuts = std::make_shared<CutLog>();
        try {
            result = solveAndExplain(
                record_.problem, *scene_, record_.file.options, {.log = cuts.get()},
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

    /// Returns whether there was news.
    bool copyTo(RunRecord& shown) {
        const std::scoped_lock lock(mutex_);
        if (!changed_) return false;
        ProblemFile file = std::move(shown.file);  // It may have been saved elsewhere since.
        shown = record_;
        shown.file = std::move(file);
        changed_ = false;
        return true;
    }

    void release(Pace pace) {
        const std::scoped_lock lock(mutex_);
        pace_ = pace;
        ++releases_;
        released_.notify_all();
    }

    void stop() { stop_.request_stop(); }

    [[nodiscard]] bool isStepping() {
        const std::scoped_lock lock(mutex_);
        return pace_ == Pace::Stepwise && !stop_.stop_requested();
    }

private:
    void receive(const Progress& event) {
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

    std::mutex mutex_;
    std::condition_variable_any released_;
    std::stop_source stop_;
    RunRecord record_;
    std::shared_ptr<const Scene> scene_;
    std::shared_ptr<const Solution> plan_;
    Pace pace_;
    int releases_ = 0;
    bool changed_ = false;
};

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
    constexpr std::size_t mostRuns = 50;
    stop();
    const int number = runs_.empty() ? 1 : runs_.back()->number + 1;
    if (runs_.size() == mostRuns) runs_.erase(runs_.begin());
    return runs_.emplace_back(
        std::make_shared<RunRecord>(RunRecord{number, std::move(file), problem, prepared.sources, prepared.warnings}));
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
    record->isStale = saved.digest.empty() || saved.digest != prepared.digest;
    record->result = std::move(outcome);
    emit changed();
}

void Solver::start(ProblemFile file, const Problem& problem, const Prepared& prepared, Pace pace) {
    if (pace == Pace::Stepwise) file.options.method = Method::Textbook;
    auto job = std::make_shared<Job>(*addRecord(std::move(file), problem, prepared), prepared.scene, pace);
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
        if (run->file.objective != before.objective) continue;
        run->file.objective = after.objective;
        run->file.path = after.path;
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
