#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "core/model/work_meter.h"

namespace subhull {

/// Threads for loops whose tasks are independent, such as those at the root of a solve. If each task writes only what
/// is its own, the outcome and the work counted are the same for any number of threads.
class Crew {
public:
    /// A task returns the work that it did. It must not touch the meter, and should end within milliseconds.
    using Task = std::function<Work(int index)>;

    /// The calling thread is one of the `threads`. The others start with the first loop that is worth sharing.
    Crew(int threads, WorkMeter& meter) : threadCount_(threads), meter_(meter) {}
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;

    [[nodiscard]] WorkMeter& meter() const { return meter_; }
    [[nodiscard]] int threadCount() const { return threadCount_; }

    /// Into how many tasks to cut a loop of this much work: 1 unless sharing pays. It does not depend on the threads.
    [[nodiscard]] static int tasksFor(Work work, int most = 8);

    /// Calls `task` for each index below `count`. What a task or the meter throws comes out once no task is running.
    void forEach(int count, const Task& task);

private:
    void serve(const std::stop_token& stop);
    /// Runs the next task, with the lock released meanwhile.
    void runNext(std::unique_lock<std::mutex>& lock);

    int threadCount_;
    WorkMeter& meter_;

    std::mutex mutex_;
    std::condition_variable_any changed_;
    const Task* task_ = nullptr;
    int next_ = 0;
    int count_ = 0;
    int running_ = 0;
    Work unspent_ = 0;
    std::exception_ptr failure_;
    std::vector<std::jthread> threads_;  ///< Last, so that they end first.
};

}  // namespace subhull
