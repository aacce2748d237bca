#pragma once

#include <QWidget>
#include <array>

#include "ui/session/run_record.h"

class QComboBox;
class QLabel;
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
    void suitAbscissaTo(const std::vector<std::shared_ptr<const RunRecord>>& runs);

    /// Bounds, gap and cuts.
    std::array<RunChart*, 3> charts_;
    std::array<QLabel*, 3> titles_{};
    QComboBox* abscissa_;
    /// Until the user chooses, time runs on a log axis if the runs differ greatly in length.
    bool isAbscissaChosen_ = false;
    QTabBar* turn_;
    /// Until the user chooses, the cuts show if there are any.
    bool isTurnChosen_ = false;
};

}  // namespace subhull::ui
