#pragma once

#include <QObject>
#include <QThreadPool>
#include <atomic>
#include <functional>
#include <memory>
#include <optional>

#include "core/model/work_meter.h"

namespace subhull::ui {

/// One background job at a time. Starting another cancels the one before, whose outcome is dropped.
class Worker : public QObject {
public:
    /// What a job leaves to be run on the window's thread.
    using Finish = std::function<void()>;

    Worker() { pool_.setMaxThreadCount(1); }
    /// Cancels the job and waits for it.
    ~Worker() override;

    /// `job` lets only Cancelled pass.
    void start(std::function<Finish(WorkMeter&)> job);
    void cancel();
    [[nodiscard]] bool isBusy() const { return busy_; }

    /// What the job last told its meter, from 0 to 1; unset if nothing.
    [[nodiscard]] std::optional<double> share() const;

private:
    bool busy_ = false;
    std::stop_source cancel_;
    std::shared_ptr<std::atomic<double>> share_;
    QThreadPool pool_;
};

}  // namespace subhull::ui
