#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>
#include <functional>
#include <memory>
#include <stop_token>
#include <utility>

#include "core/io/maps/map_view.h"
#include "core/io/problem/problem_file.h"
#include "core/io/runs/kept_runs.h"
#include "ui/session/worker.h"

namespace subhull::ui {

/// What reading a problem's data gave. Each part is set as far as reading got.
struct Prepared {
    std::shared_ptr<const Scene> scene = std::make_shared<Scene>();
    /// Of the scene. Set with `stated`.
    std::shared_ptr<const MapView> view{};
    Warnings warnings{};
    /// As the file states it.
    std::optional<Objective> stated{};
    /// Over the variables, if the file has sound ones.
    std::optional<Objective> objective{};
    std::vector<Variable> variables{};
    std::optional<Problem> problem{};
    std::optional<Fault> fault{};  ///< Set exactly when `problem` is not.
    /// What the objective was made from.
    std::optional<DataSettings> settings{};
    std::vector<FileStamp> sources{};
    /// See digestOf(). Set only for a saved run.
    std::string digest{};
};

/// Where a document's content comes from.
enum class Origin {
    OwnFile,
    Template,  ///< An example, a blank problem or a saved run, which Save must not write over.
};

struct Opened {
    ProblemFile file;
    Origin origin = Origin::Template;
    /// Whether it holds work that is in no file.
    bool unsaved = false;
    Warnings warnings{};
    std::vector<KeptRun> runs{};
};

/// A saved run whose problem has been read.
struct ReopenedRun {
    KeptRun kept;
    Prepared prepared;
};

/// The problem being edited. Files are read on a background thread, again after each edit.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);

    [[nodiscard]] bool isEmpty() const { return !file_; }
    /// Needs a document that is not empty.
    [[nodiscard]] const ProblemFile& file() const { return file_.value(); }
    /// Lags behind file() while isBusy().
    [[nodiscard]] const Prepared& prepared() const { return *prepared_; }
    [[nodiscard]] bool isBusy() const { return pause_.isActive() || worker_.isBusy(); }
    /// How far reading has got, if that is known.
    [[nodiscard]] std::optional<double> share() const { return worker_.share(); }
    [[nodiscard]] bool isModified() const { return file_ != saved_; }
    /// False for an example or a new problem, which Save must not write over.
    [[nodiscard]] bool hasOwnFile() const { return hasOwnFile_; }

    void replace(Opened opened);
    /// Starts from an example or a blank problem.
    void adopt(ProblemFile file) { replace({std::move(file)}); }
    /// The same, but with the data of `known` if that is what the file names.
    void mirror(ProblemFile file, const Prepared& known);
    /// One step of undo; keystrokes in one field that follow each other closely share a step.
    void edit(const std::function<void(ProblemFile&)>& change);
    /// The same for a change of the objective's type, for which the form is made anew.
    void editKind(const std::function<void(ProblemFile&)>& change);
    [[nodiscard]] bool canUndo() const { return !past_.empty(); }
    [[nodiscard]] bool canRedo() const { return !future_.empty(); }
    void undo() { travel(past_, future_); }
    void redo() { travel(future_, past_); }
    /// The runs that came with the file, each once, as their problems have been read.
    [[nodiscard]] std::vector<ReopenedRun> takeReopenedRuns() { return std::exchange(reopened_, {}); }
    /// Those whose problems are still to be read, or cannot be. They are saved again as they are.
    [[nodiscard]] const std::vector<KeptRun>& waitingRuns() const { return *waiting_; }
    /// Why the first of them cannot be shown, after an attempt.
    [[nodiscard]] const std::optional<Fault>& waitingFault() const { return waitingFault_; }
    /// Ends in preparedChanged(), with a fault that says so.
    void cancelReading();
    /// Reads the data again if it changed on disk. Ends in preparedChanged().
    void prepare();
    /// Takes note that it was written to a file, where it stands as `file`.
    void markSaved(ProblemFile file);

signals:
    void replaced();
    /// The file or its saved state changed.
    void edited();
    void preparedChanged();
    /// By undo or redo, so that what is being typed no longer counts.
    void rewound();

private:
    void travel(std::vector<ProblemFile>& from, std::vector<ProblemFile>& to);
    void become(ProblemFile file);
    void restart(Opened opened, Prepared known);
    void redirectWaitingRuns(const ProblemFile& mended);

    std::optional<ProblemFile> file_;
    std::optional<ProblemFile> saved_;
    bool hasOwnFile_ = false;
    Warnings fileWarnings_;
    std::shared_ptr<const Prepared> prepared_ = std::make_shared<Prepared>();
    std::shared_ptr<const std::vector<KeptRun>> waiting_ = std::make_shared<std::vector<KeptRun>>();
    std::optional<Fault> waitingFault_;
    std::vector<ReopenedRun> reopened_;

    std::vector<ProblemFile> past_;
    std::vector<ProblemFile> future_;
    const QObject* lastTypedIn_ = nullptr;
    QElapsedTimer sinceLastEdit_;

    QTimer pause_;
    TableCache cache_;  ///< Used only by the worker.
    Worker worker_;
};

}  // namespace subhull::ui
