#pragma once

#include <QWidget>

#include "ui/session/run_record.h"

namespace subhull::ui {

class RunChart;

/// The two live charts side by side, and the choice of their x axis.
class ProgressPanel : public QWidget {
public:
    explicit ProgressPanel(QWidget* parent = nullptr);

    /// See RunChart::setRuns().
    void setRuns(const std::vector<std::shared_ptr<const RunRecord>>& runs);

private:
    RunChart* bounds_;
    RunChart* cuts_;
};

}  // namespace subhull::ui
