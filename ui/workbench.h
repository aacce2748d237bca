#pragma once

#include <QSplitter>
#include <memory>

class QHBoxLayout;
class QSettings;
class QStackedWidget;
class QTabBar;

namespace subhull::ui {

class CutTable;
class Document;
class HullTab;
class LogView;
class PlacementView;
class ProblemForm;
class ProgressPanel;
class Replay;
class ReplayBar;
class ResultPanel;
class RunList;
struct RunRecord;
class Solver;
class StepPanel;
class TreeView;

/// The page for one problem: the form, the picture over the charts, and the result over the list of runs. The tree, the
/// cuts and the log take the form's room, so that they stand beside the picture; the hull takes all of the middle.
class Workbench : public QSplitter {
public:
    enum class View { Placement, Tree, Cuts, Log, Hull };

    Workbench(Document& document, Solver& solver, QWidget* parent = nullptr);

    [[nodiscard]] ProblemForm& form() const { return *form_; }
    [[nodiscard]] ResultPanel& result() const { return *result_; }
    [[nodiscard]] QWidget& picture() const;
    [[nodiscard]] Replay& replay() const { return *replay_; }

    void showView(View view);
    /// Plays the run in view, or pauses it.
    void toggleReplay();

    void saveLayout(QSettings& settings) const;
    void restoreLayout(const QSettings& settings);

    /// The run in view; null before the first.
    [[nodiscard]] std::shared_ptr<const RunRecord> shownRun() const;

private:
    [[nodiscard]] QWidget* makeViews();
    void arrange();
    void showRuns();

    Document& document_;
    ProblemForm* form_;
    PlacementView* picture_;
    StepPanel* step_;
    ProgressPanel* progress_;
    ResultPanel* result_;
    RunList* runs_;
    HullTab* hull_;
    TreeView* tree_;
    CutTable* cuts_;
    LogView* log_;
    Replay* replay_;
    ReplayBar* replayBar_;
    QTabBar* tabs_;
    QHBoxLayout* tabRow_;
    /// The tree, the cuts and the log.
    QStackedWidget* details_;
    QSplitter* upper_;
    QSplitter* middle_;
};

}  // namespace subhull::ui
