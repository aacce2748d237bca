#include "core/model/trace.h"

namespace subhull {

void Trace::add(const Standing& event) {
    const bool newIncumbent = samples_.empty() || samples_.back().objective != event.objective;
    if (lastIsProvisional_) samples_.pop_back();
    if (samples_.size() == capacity) {
        for (std::size_t i = 1; i < capacity / 2; ++i) samples_[i] = std::move(samples_[2 * i]);
        samples_.resize(capacity / 2);
        stride_ *= 2;
    }
    samples_.push_back(event);
    // Better solutions get a sample of their own, until there are so many events that they would crowd out the past.
    constexpr std::int64_t crowded = 16;
    lastIsProvisional_ = events_++ % stride_ != 0 && !(newIncumbent && stride_ < crowded);
}

}  // namespace subhull
