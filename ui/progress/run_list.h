#pragma once

#include <QListWidget>

#include "ui/session/run_record.h"

namespace subhull::ui {

/// The runs so far, newest first, named by what differs. The selected one is shown; ticked ones are overlaid on its
/// plots.
class RunList : public QListWidget {
    Q_OBJECT

public:
    explicit RunList(QWidget* parent = nullptr);

    /// A new run becomes the selected one.
    void setRuns(const std::vector<std::shared_ptr<RunRecord>>& runs);

    /// The selected run, then the other ticked ones.
    [[nodiscard]] std::vector<std::shared_ptr<const RunRecord>> shownRuns() const;

signals:
    void shownRunsChanged();
    void removalWanted(const subhull::ui::RunRecord& run);

private:
    void askToRemove();

    std::vector<std::shared_ptr<const RunRecord>> runs_;  ///< By row.
    std::vector<std::string> names_;
};

}  // namespace subhull::ui
