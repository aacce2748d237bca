#include "ui/session/worker.h"

namespace subhull::ui {

Worker::~Worker() {
    cancel();
    pool_.waitForDone();
}

void Worker::start(std::function<Finish(WorkMeter&)> job) {
    cancel();
    busy_ = true;
    share_ = std::make_shared<std::atomic<double>>(-1);
    pool_.start([this, job = std::move(job), cancelled = cancel_.get_token(), share = share_] {
        WorkMeter meter = WorkMeter::cancellable(cancelled);
        meter.onShare = [share](double done) { *share = done; };
        Finish finish;
        try {
            meter.spend(0);
            finish = job(meter);
        } catch (const Cancelled&) {
            return;
        }
        const auto deliver = [this, finish, cancelled] {
            if (cancelled.stop_requested()) return;
            busy_ = false;
            finish();
        };
        QMetaObject::invokeMethod(this, deliver, Qt::QueuedConnection);
    });
}

void Worker::cancel() {
    busy_ = false;
    cancel_.request_stop();
    cancel_ = {};
}

std::optional<double> Worker::share() const {
    return busy_ && *share_ >= 0 ? std::optional<double>(*share_) : std::nullopt;
}

}  // namespace subhull::ui
