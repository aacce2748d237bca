#pragma once

#include <QWidget>
#include <array>

#include "ui/session/run_record.h"

class QTabBar;

namespace subhull::ui {

class RunChart;

/// The charts of bounds, gap and cuts side by side, and the choice of their x axis. Where it is too narrow for three,
/// the last two take turns.
class ProgressPanel : public QWidget {
public:
    explicit ProgressPanel(QWidget* parent = nullptr);

    /// See RunChart::setRuns().
    void setRuns(const std::vector<std::shared_ptr<const RunRecord>>& runs, std::optional<Seconds> moment = {});

private:
    void resizeEvent(QResizeEvent* event) override;
    void arrange();

    /// Bounds, gap and cuts.
    std::array<RunChart*, 3> charts_;
    std::array<QWidget*, 3> titles_{};
    QTabBar* turn_;
    /// Until the user chooses, the cuts show if there are any.
    bool isTurnChosen_ = false;
};

}  // namespace subhull::ui
