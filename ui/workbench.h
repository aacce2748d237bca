#pragma once

#include <QSplitter>
#include <memory>

class QSettings;

namespace subhull::ui {

class Document;
class HullTab;
class PlacementView;
class ProblemForm;
class ProgressPanel;
class ResultPanel;
class RunList;
struct RunRecord;
class Solver;
class StepPanel;

/// The page for one problem: the form, the picture over the charts or else the hull, and the result over the list of
/// runs.
class Workbench : public QSplitter {
public:
    Workbench(Document& document, Solver& solver, QWidget* parent = nullptr);

    [[nodiscard]] ProblemForm& form() const { return *form_; }
    [[nodiscard]] ResultPanel& result() const { return *result_; }
    [[nodiscard]] QWidget& picture() const;

    void saveLayout(QSettings& settings) const;
    void restoreLayout(const QSettings& settings);

    /// The run in view; null before the first.
    [[nodiscard]] std::shared_ptr<const RunRecord> shownRun() const;

private:
    void showRuns();

    Document& document_;
    ProblemForm* form_;
    PlacementView* picture_;
    StepPanel* step_;
    ProgressPanel* progress_;
    ResultPanel* result_;
    RunList* runs_;
    HullTab* hull_;
    QSplitter* middle_;
};

}  // namespace subhull::ui
