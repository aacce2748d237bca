#pragma once

#include <QDialog>
#include <deque>

#include "core/io/runs/method_comparison.h"
#include "ui/session/document.h"
#include "ui/session/solver.h"

class QCheckBox;
class QTreeWidget;

namespace subhull::ui {

class Note;
class NumberEdit;
class ProgressPanel;

/// Solves one problem by several methods in turn, and shows a table over their overlaid curves. They are ordinary runs
/// of the solver, so they stay in its list.
class MethodsDialog final : public QDialog {
    Q_OBJECT

public:
    /// `prepared` must hold the file's problem.
    MethodsDialog(QWidget* parent, Solver& solver, ProblemFile file, Prepared prepared);

    /// With the methods that are ticked.
    void start();
    /// Stops the method at hand too.
    void done(int result) override;

signals:
    void ended();

private:
    [[nodiscard]] QLayout* makeControls();
    [[nodiscard]] std::vector<MethodResult> results() const;
    [[nodiscard]] bool isBusy() const { return !waiting_.empty() || (!runs_.empty() && !runs_.back()->hasEnded()); }
    void stop();
    void startNext();
    void showRuns();
    void exportTable();

    Solver& solver_;
    ProblemFile file_;
    Prepared prepared_;
    std::vector<MethodChoice> choices_;
    std::vector<QCheckBox*> ticks_;  ///< By choice.
    std::deque<Options> waiting_;
    std::vector<std::shared_ptr<const RunRecord>> runs_;
    NumberEdit* seconds_;
    QCheckBox* oneThread_;
    QPushButton* start_;
    QList<QPushButton*> exports_;
    Note* fault_;
    QTreeWidget* table_;
    ProgressPanel* charts_;
};

}  // namespace subhull::ui
