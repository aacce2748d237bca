#include "core/engine/crew.h"

#include <algorithm>

namespace subhull {

int Crew::tasksFor(Work work, int most) {
    // Several times what it takes to wake a thread.
    constexpr Work leastPerTask = 150'000;
    return static_cast<int>(std::clamp<Work>(work / leastPerTask, 1, most));
}

void Crew::forEach(int count, const Task& task) {
    if (count == 1 || threadCount_ == 1) {
        for (int index = 0; index < count; ++index) meter_.spend(task(index));
        return;
    }
    while (std::ssize(threads_) + 1 < std::min(threadCount_, count))
        threads_.emplace_back([this](const std::stop_token& stop) { serve(stop); });

    std::unique_lock lock(mutex_);
    task_ = &task;
    next_ = 0;
    count_ = count;
    changed_.notify_all();
    std::exception_ptr interruption;
    while (next_ < count_) {
        runNext(lock);
        const Work work = std::exchange(unspent_, 0);
        lock.unlock();
        try {
            meter_.spend(work);
        } catch (...) {
            interruption = std::current_exception();
        }
        lock.lock();
        if (interruption) next_ = count_;
    }
    changed_.wait(lock, [this] { return running_ == 0; });
    const Work work = std::exchange(unspent_, 0);
    const std::exception_ptr failure = std::exchange(failure_, nullptr);
    lock.unlock();
    if (interruption || failure) std::rethrow_exception(interruption ? interruption : failure);
    meter_.spend(work);
}

void Crew::serve(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (changed_.wait(lock, stop, [this] { return next_ < count_; })) {
        runNext(lock);
        if (running_ == 0) changed_.notify_all();
    }
}

void Crew::runNext(std::unique_lock<std::mutex>& lock) {
    const int index = next_++;
    ++running_;
    lock.unlock();
    Work work = 0;
    std::exception_ptr failure;
    try {
        work = (*task_)(index);
    } catch (...) {
        failure = std::current_exception();
    }
    lock.lock();
    --running_;
    unspent_ += work;
    if (!failure) return;
    failure_ = failure;
    next_ = count_;
}

}  // namespace subhull
