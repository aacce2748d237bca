#pragma once

#include <QMainWindow>

#include "ui/session/document.h"
#include "ui/session/solver.h"

class QLabel;
class QStackedWidget;

namespace subhull::ui {

class Gallery;
class MessageBar;
class Workbench;

/// The commands, and the two pages that they act on.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Reads in the background; a fault shows in the message bar.
    void open(const QString& path);
    /// Solves as soon as the data is read.
    void solve();

    [[nodiscard]] const Document& document() const { return document_; }
    [[nodiscard]] const Solver& solver() const { return solver_; }

signals:
    /// Nothing is being read or solved any more. `fault` is empty if all went well.
    void settled(const QString& fault);

private:
    void addFileMenu();
    void addSolveMenu();
    void addViewAndHelpMenus();
    QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& shortcut,
                        const std::function<void()>& run);

    void adopt(const ProblemFile& problem);
    void askToOpen();
    bool save();
    bool saveAs();
    bool saveTo(const std::filesystem::path& path);
    /// Offers to save changes; false if the user cancels.
    [[nodiscard]] bool mayDiscard();

    void step();
    void stop();
    void findWorstCase();
    void insistOnCount();
    void requestRun(Solver::Pace pace);
    [[nodiscard]] bool canGoOnStepping() const;
    void onPrepared();
    void updateState();
    void closeEvent(QCloseEvent* event) override;

    Document document_;
    Solver solver_;
    std::optional<Solver::Pace> requestedRun_;
    QToolBar* tools_;
    MessageBar* messages_;
    QStackedWidget* pages_;
    Gallery* gallery_;
    Workbench* workbench_;
    QLabel* status_;
    QAction* examples_ = nullptr;
    QAction* step_ = nullptr;
    QAction* stop_ = nullptr;
    QAction* worstCase_ = nullptr;
    QAction* check_ = nullptr;
    std::vector<QAction*> needProblem_;
};

}  // namespace subhull::ui
