#pragma once

#include <QObject>
#include <set>

#include "core/lessons/lesson.h"
#include "ui/session/document.h"

class QAction;
class QMenu;
class QWidget;

namespace subhull::ui {

class MessageBar;
class ProblemForm;
struct RunRecord;
class Solver;

/// Opening, importing and saving the document with its runs. Faults go to the message bar.
class FileCommands : public QObject {
    Q_OBJECT
public:
    /// With `remembers`, it keeps a list of recent files in the user's settings.
    FileCommands(QWidget& window, Document& document, Solver& solver, ProblemForm& form, MessageBar& messages,
                 bool remembers);

    /// A problem, a saved run, a lesson or a data file, told by its content. It is read in the background; unsaved
    /// changes are asked about only when it is about to replace them.
    void open(const std::filesystem::path& path);
    [[nodiscard]] bool isBusy() const { return worker_.isBusy(); }
    void askToOpen();
    void adopt(Opened opened);

    // These return false if the user cancels, or saving fails.
    bool save();
    bool saveAs();
    /// Offers to save changes, and runs that are in no file.
    [[nodiscard]] bool mayDiscard();
    bool saveLesson(const LessonState& state);

    /// Hands the document's saved runs to the solver, as far as they have been read. Returns warnings on the others.
    [[nodiscard]] QStringList restoreRuns();
    /// Whether the runs are other than those that the document's file holds.
    [[nodiscard]] bool runsAreModified() const;
    /// Checkable: whether mayDiscard() asks when only runs would be lost.
    [[nodiscard]] QAction& askAboutRuns() const { return *askAboutRuns_; }

    /// Shows a fault of the document; for a missing data file, with a way to locate it.
    void showFault(const Fault& fault);
    void fillRecentMenu(QMenu& menu);

signals:
    void lessonOpened(const subhull::LessonState& state);
    /// An opening has ended in anything but a new document. `fault` is empty unless it failed.
    void endedWithoutProblem(const QString& fault);

private:
    using RunSet = std::set<std::weak_ptr<RunRecord>, std::owner_less<>>;

    [[nodiscard]] std::ptrdiff_t unsavedRunCount() const;
    void importData(const std::filesystem::path& path);
    bool saveTo(const std::filesystem::path& path);
    void locate(const std::filesystem::path& missing);
    void remember(const std::filesystem::path& path) const;
    [[nodiscard]] QStringList recentFiles() const;

    QWidget& window_;
    Document& document_;
    Solver& solver_;
    ProblemForm& form_;
    MessageBar& messages_;
    bool remembers_;
    QAction* askAboutRuns_;
    /// Those that the document's file holds in full.
    RunSet savedRuns_;
    Worker worker_;
};

}  // namespace subhull::ui
