#pragma once

#include <QObject>
#include <QThreadPool>
#include <QTimer>
#include <memory>

#include "ui/session/document.h"
#include "ui/session/solve_job.h"

namespace subhull::ui {

/// Runs solves on a background thread. Their events are merged there and picked up on a timer, so no number of them
/// can flood the window.
class Solver : public QObject {
    Q_OBJECT

public:
    using Pace = SolveJob::Pace;

    explicit Solver(QObject* parent = nullptr);
    /// Stops every solve and waits for it.
    ~Solver() override;

    /// Stops a solve in progress, whose last events still reach its own record. Stepwise uses the textbook method.
    void start(ProblemFile file, const Problem& problem, const Prepared& prepared, Pace pace);
    /// Adds a saved run of the prepared problem. Throws InputError if its solution is none of that problem.
    void restore(ProblemFile file, const Prepared& prepared, SavedRun saved);
    /// Lets a stepwise solve make one more pass, or run to its end.
    void step();
    void resume();
    void stop();
    /// Forgets a run, unless it has not ended.
    void remove(const RunRecord& run);
    /// Stops, and forgets all runs.
    void clear();

    [[nodiscard]] bool isRunning() const;
    [[nodiscard]] bool isStepping() const;
    /// Oldest first.
    [[nodiscard]] const std::vector<std::shared_ptr<RunRecord>>& runs() const { return runs_; }
    /// Null before the first.
    [[nodiscard]] const RunRecord* current() const { return runs_.empty() ? nullptr : runs_.back().get(); }

    /// Keeps the runs current when only the place of the file changed.
    void relocate(const ProblemFile& before, const ProblemFile& after);

signals:
    void changed();
    /// The current run has ended.
    void finished();

private:
    std::shared_ptr<RunRecord> addRecord(ProblemFile file, const Problem& problem, const Prepared& prepared);
    void collect();

    std::vector<std::shared_ptr<RunRecord>> runs_;
    std::vector<std::pair<std::shared_ptr<SolveJob>, std::shared_ptr<RunRecord>>> active_;
    QTimer timer_;
    QThreadPool pool_;
};

}  // namespace subhull::ui
