#pragma once

#include <condition_variable>
#include <mutex>
#include <stop_token>

#include "core/io/problem/scene.h"
#include "ui/session/run_record.h"

namespace subhull::ui {

/// What a solving thread and the window share. It uses no Qt, so that the thread sanitizer can see all of it.
class SolveJob {
public:
    enum class Pace { Free, Stepwise };

    SolveJob(RunRecord record, std::shared_ptr<const Scene> scene, Pace pace);
    ~SolveJob();

    /// On the solving thread, which alone writes the record; it reads the problem without the lock.
    void run();

    /// Brings up to date a copy of the record that it was made from. Returns whether there was news.
    bool copyTo(RunRecord& shown);
    /// Lets a paused solve go on, at this pace.
    void release(Pace pace);
    void stop() { stop_.request_stop(); }
    [[nodiscard]] bool isStepping();

private:
    void receive(const Progress& event);

    std::mutex mutex_;
    std::condition_variable_any released_;
    std::stop_source stop_;
    RunRecord record_;
    std::unique_ptr<Recorder> recorder_;
    std::shared_ptr<const Scene> scene_;
    std::shared_ptr<const Solution> plan_;
    Pace pace_;
    int releases_ = 0;
    bool changed_ = false;
};

}  // namespace subhull::ui
