#pragma once

#include <QMainWindow>

#include "ui/common/theme.h"
#include "ui/session/solver.h"

class QActionGroup;
class QComboBox;
class QLabel;
class QStackedWidget;

namespace subhull {
struct LessonState;
}

namespace subhull::ui {

class ExportMenu;
class FileCommands;
class Gallery;
class LessonPage;
class MessageBar;
class Recovery;
class Workbench;

/// The commands, and the three pages that they act on.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// Whether the layout, the recent files and unsaved work outlast the window.
    enum class Memory { None, Kept };

    explicit MainWindow(Memory memory = Memory::None);
    ~MainWindow() override;

    /// Reads in the background; a fault shows in the message bar.
    void open(const QString& path);
    /// Solves as soon as the data is read.
    void solve();
    /// These open their dialogs, and need a problem that has been read. The first can start the suggested methods.
    void compareMethods(bool atOnce);
    void comparePlans(bool asDifference);
    [[nodiscard]] Workbench& workbench() const { return *workbench_; }
    /// Where the reader left it.
    void showLesson(int number);
    /// Of the lesson that is shown, counted from 0; unset for free play.
    void showLessonStep(std::optional<int> step);
    void setPresenting(bool presenting);
    void setTheme(Theme theme);
    /// Asks about work that a crash left behind, if there is any.
    void offerRecovery();

    [[nodiscard]] const Document& document() const { return document_; }
    [[nodiscard]] const Solver& solver() const { return solver_; }
    [[nodiscard]] bool isReading() const;
    /// The answer in view, without names or legend.
    [[nodiscard]] QPixmap thumbnail();

signals:
    /// Nothing is being read or solved any more. `fault` is empty if all went well.
    void settled(const QString& fault);

private:
    void addFileAndEditMenus();
    void addNewMenu(QMenu& file);
    void addSolveMenu();
    void addMethodBox();
    void addViewMenus();
    void addLearnMenu();
    void connectParts();
    [[nodiscard]] bool showsLesson() const;
    void showLessons();
    void openExample(const std::string& name);
    /// Returns false if the user cancels, or saving fails.
    bool saveLesson(const LessonState& state);
    /// Offers to save what was changed in free play: of one lesson, or of all.
    [[nodiscard]] bool mayDiscardLessons(std::optional<int> only = std::nullopt);

    void step();
    void stop();
    void findWorstCase();
    void insistOnCount();
    void requestRun(Solver::Pace pace);
    [[nodiscard]] bool canGoOnStepping() const;
    void onPrepared();
    /// The document, to start from the last plan where that is of use.
    [[nodiscard]] ProblemFile withLastPlan(const Problem& problem) const;
    void updateTitle();
    void updateState();

    bool eventFilter(QObject* watched, QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    Memory memory_;
    Document document_;
    Solver solver_;
    std::optional<Solver::Pace> requestedRun_;

    QToolBar* tools_;
    MessageBar* messages_;
    QStackedWidget* pages_;
    Gallery* gallery_;
    Workbench* workbench_;
    LessonPage* lessons_;
    QLabel* status_;
    QWidget* reading_;
    std::unique_ptr<FileCommands> files_;
    ExportMenu* exports_;
    std::unique_ptr<Recovery> recovery_;

    QActionGroup* themes_ = nullptr;
    QAction* examples_ = nullptr;
    QAction* learn_ = nullptr;
    QAction* handout_ = nullptr;
    QAction* present_ = nullptr;
    QAction* undo_ = nullptr;
    QAction* redo_ = nullptr;
    QAction* step_ = nullptr;
    QAction* stop_ = nullptr;
    QAction* worstCase_ = nullptr;
    QAction* check_ = nullptr;
    QAction* solve_ = nullptr;
    QAction* sweep_ = nullptr;
    QAction* compareMethods_ = nullptr;
    QAction* comparePlans_ = nullptr;
    QAction* warmStart_ = nullptr;
    QComboBox* method_ = nullptr;
    bool comparing_ = false;
    std::vector<QAction*> saves_;
};

}  // namespace subhull::ui
