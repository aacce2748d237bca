#include "ui/watch/replay.h"

#include <algorithm>

#include "core/io/recordings/moments.h"
#include "core/io/recordings/solve_log.h"
#include "ui/common/text.h"

namespace subhull::ui {
namespace {

/// Pace::Fitted takes this long, but never so slowly that it seems to stand still.
constexpr Seconds fittedLength{10};
constexpr double leastStepsPerSecond = 2;

}  // namespace

Replay::Replay(QObject* parent) : QObject(parent) {
    timer_.setInterval(33);
    connect(&timer_, &QTimer::timeout, this, [this] { advance(std::chrono::milliseconds(clock_.restart())); });
}

void Replay::setRun(std::shared_ptr<const RunRecord> run) {
    const std::optional<Seconds> length =
        run && (run->hasEnded() || run->paused) ? std::optional(run->latest.time) : std::nullopt;
    if (run == run_ && length == length_) return;
    run_ = std::move(run);
    length_ = length;
    past_.reset();
    timer_.stop();
    steps_.clear();
    captions_.clear();
    if (length) {
        steps_ = replaySteps(run_->trace.samples(), run_->recording.get());
        for (const LogEntry& entry : solveLog(run_->trace.samples(), run_->recording.get(), nullptr))
            captions_.emplace_back(entry.time, qt(entry.text));
    }
    position_ = std::max(0, stepCount() - 1);
}

std::optional<Seconds> Replay::moment() const {
    return position_ + 1 < stepCount() ? std::optional(steps_[position_]) : std::nullopt;
}

QString Replay::caption() const {
    if (!moment()) return {};
    const auto after = std::ranges::upper_bound(captions_, *moment(), {}, [](const auto& each) { return each.first; });
    return after == captions_.begin() ? "Starting" : after[-1].second;
}

void Replay::play() {
    if (!isPossible()) return;
    clock_.start();
    timer_.start();
    spareSteps_ = 0;
    spareTime_ = {};
    moveTo(moment() ? position_ : 0);
}

void Replay::pause() {
    seek(position_);
}

void Replay::seek(int step) {
    timer_.stop();
    if (isPossible()) moveTo(step);
}

void Replay::seekTime(Seconds time) {
    seek(static_cast<int>(std::ranges::lower_bound(steps_, time) - steps_.begin()));
}

void Replay::advance(Seconds elapsed) {
    if (!isPlaying()) return;
    int step = position_;
    if (pace_ == Pace::RealTime || pace_ == Pace::TenfoldTime) {
        const Seconds reached = steps_[position_] + spareTime_ + elapsed * (pace_ == Pace::RealTime ? 1 : 10);
        step = static_cast<int>(std::ranges::upper_bound(steps_, reached) - steps_.begin()) - 1;
        spareTime_ = reached - steps_[step];
    } else {
        const std::array<double, 4> perSecond{std::max(leastStepsPerSecond, stepCount() / fittedLength.count()), 1, 5,
                                              25};
        spareSteps_ += elapsed.count() * perSecond.at(static_cast<std::size_t>(pace_));
        const int whole = static_cast<int>(std::min<double>(spareSteps_, stepCount()));
        spareSteps_ -= whole;
        step += whole;
    }
    if (step != position_) moveTo(step);
}

void Replay::moveTo(int step) {
    position_ = std::clamp(step, 0, stepCount() - 1);
    if (const std::optional<Seconds> time = moment()) {
        if (!past_) past_ = std::make_shared<RunRecord>(*run_);
        past_->isReplay = true;
        past_->paused = false;
        past_->result.reset();
        past_->failure.clear();
        past_->worstCase.reset();
        past_->latest = progressAt(run_->trace.samples(), run_->recording.get(), *time);
        // A run without a recording knows only its last solution.
        if (!run_->recording && past_->latest.objective == run_->latest.objective)
            past_->latest.solution = run_->latest.solution;
        // The engine's solutions are then the plan's outcomes.
        if (run_->judgesAPlan() && run_->recording && past_->latest.solution)
            past_->worstCase = std::exchange(past_->latest.solution, run_->latest.solution);
        past_->iteration.reset();
        if (run_->recording) {
            const auto& passes = run_->recording->passes;
            const auto after = std::ranges::upper_bound(passes, *time, {}, &RecordedPass::time);
            if (after != passes.begin()) past_->iteration = after[-1]->iteration;
        }
    } else {
        timer_.stop();
    }
    emit moved();
}

}  // namespace subhull::ui
