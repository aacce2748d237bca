#pragma once

#include <QWidget>

#include "ui/session/run_record.h"
#include "ui/session/worker.h"

class QComboBox;
class QPushButton;

namespace subhull::ui {

class HullView;
class Note;

/// The hull view on two decisions of a finished run, with the others held at its solution, or else where one of its
/// cuts was made.
class HullTab : public QWidget {
public:
    explicit HullTab(QWidget* parent = nullptr);

    /// `run` may be null. The work waits until the tab is in sight.
    void showRun(std::shared_ptr<const RunRecord> run);
    /// Shows the cut at this position of the run's recording, until the run changes or the user goes back.
    void showCut(std::optional<int> cut);

private:
    struct Slice;

    void showEvent(QShowEvent* event) override;
    void refresh();
    /// For the axes in the two boxes, or for a telling pair if they are empty.
    void slice();
    void present(const Slice& slice);
    void explain(const QString& text, bool showView);

    std::shared_ptr<const RunRecord> run_;
    std::shared_ptr<const RunRecord> sliced_;
    std::optional<int> cut_;
    std::array<QComboBox*, 2> axes_{};
    QPushButton* back_;
    Note* note_;
    HullView* view_;
    Worker worker_;
};

}  // namespace subhull::ui
