#pragma once

#include <QPlainTextEdit>

#include "ui/session/run_record.h"

namespace subhull::ui {

/// The textbook method's last pass in words, with the inequality that it added. Hidden for other runs.
class StepPanel : public QPlainTextEdit {
public:
    explicit StepPanel(QWidget* parent = nullptr);

    void showRun(const RunRecord* run);
};

}  // namespace subhull::ui
