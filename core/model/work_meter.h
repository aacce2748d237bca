#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <stop_token>
#include <utility>

namespace subhull {

/// Effort, in units of roughly a nanosecond. It is counted, never timed, so choices made from it are repeatable.
using Work = std::int64_t;

/// Thrown by a WorkMeter::cancellable() after a stop request.
struct Cancelled : std::exception {};

/// Every loop that can run long reports its work here, which is how a solve notices its limits.
class WorkMeter {
public:
    /// Only counts.
    WorkMeter() = default;

    /// `check` runs at short intervals of work, and at once after a stop request. It throws to end the computation.
    WorkMeter(std::function<void()> check, std::stop_token stop) : check_(std::move(check)), stop_(std::move(stop)) {}

    [[nodiscard]] static WorkMeter cancellable(const std::stop_token& stop) {
        const auto check = [stop] {
            if (stop.stop_requested()) throw Cancelled();
        };
        return {check, stop};
    }

    void spend(Work work) {
        spent_ += work;
        if (spent_ >= nextCheck_ || stop_.stop_requested()) {
            nextCheck_ = spent_ + checkInterval;
            check();
        }
    }

    /// Without counting anything.
    void check() const {
        if (check_) check_();
    }

    [[nodiscard]] Work spent() const { return spent_; }
    [[nodiscard]] const std::stop_token& stopToken() const { return stop_; }

    /// Tells a progress bar, if there is one, how much of a long reading is done, from 0 to 1.
    void reach(double share) const {
        if (onShare) onShare(share);
    }
    std::function<void(double)> onShare;

private:
    static constexpr Work checkInterval = 100'000;

    std::function<void()> check_;
    std::stop_token stop_;
    Work spent_ = 0;
    Work nextCheck_ = 0;
};

}  // namespace subhull
