#pragma once

#include <QPlainTextEdit>

#include "ui/session/run_record.h"

namespace subhull::ui {

/// The textbook method's passes in words, the newest first, each with the inequality that it added. Hidden for other
/// runs.
class StepPanel : public QPlainTextEdit {
public:
    explicit StepPanel(QWidget* parent = nullptr);

    /// It goes back from the run's `iteration`. `run` may be null.
    void showRun(const RunRecord* run);
};

}  // namespace subhull::ui
