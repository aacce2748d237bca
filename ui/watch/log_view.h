#pragma once

#include <QWidget>

#include "ui/session/run_record.h"

namespace subhull::ui {

/// The log of a run: what happened, with the bounds and counts at that time.
class LogView : public QWidget {
    Q_OBJECT

public:
    explicit LogView(QWidget* parent = nullptr);

    /// `run` may be null. With a `moment`, the log ends there.
    void showRun(std::shared_ptr<const RunRecord> run, std::optional<Seconds> moment);

signals:
    /// A line was double-clicked.
    void momentWanted(subhull::Seconds time);

private:
    class Model;

    void showEvent(QShowEvent* event) override;

    std::shared_ptr<const RunRecord> run_;
    std::optional<Seconds> moment_;
    Model* model_;
};

}  // namespace subhull::ui
