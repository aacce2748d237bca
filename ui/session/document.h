#pragma once

#include <QObject>
#include <QThreadPool>
#include <QTimer>
#include <functional>
#include <memory>
#include <stop_token>

#include "core/io/problem_file.h"

namespace subhull::ui {

/// What reading a problem's data gave. Each part is set as far as reading got.
struct Prepared {
    std::shared_ptr<const Scene> scene = std::make_shared<Scene>();
    Warnings warnings{};
    /// As the file states it.
    std::optional<Objective> stated{};
    /// Over the variables, if the file has sound ones.
    std::optional<Objective> objective{};
    std::vector<Variable> variables{};
    std::optional<Problem> problem{};
    std::optional<Fault> fault{};  ///< Set exactly when `problem` is not.
    /// What the objective was made from.
    std::optional<ObjectiveSettings> settings{};
    std::vector<FileStamp> sources{};
};

/// The problem being edited. Files are read on a background thread, again after each edit.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    [[nodiscard]] bool isEmpty() const { return !file_; }
    /// Needs a document that is not empty.
    [[nodiscard]] const ProblemFile& file() const { return file_.value(); }
    /// Lags behind file() while isBusy().
    [[nodiscard]] const Prepared& prepared() const { return *prepared_; }
    [[nodiscard]] bool isBusy() const { return busy_; }
    [[nodiscard]] bool isModified() const { return file_ != saved_; }
    /// False for an example or a new problem, which Save must not write over.
    [[nodiscard]] bool hasOwnFile() const { return hasOwnFile_; }

    /// Ends in replaced() or openFailed(); after a failure the document is as it was.
    void open(const std::filesystem::path& path);
    /// Starts from an example or a blank problem.
    void adopt(ProblemFile file);
    void edit(const std::function<void(ProblemFile&)>& change);
    /// Reads the data again if it changed on disk. Ends in preparedChanged().
    void prepare();
    /// Throws InputError.
    void save(const std::filesystem::path& path);

signals:
    void replaced();
    /// The file or its saved state changed.
    void edited();
    void preparedChanged();
    void openFailed(const QString& message);

private:
    using Finish = std::function<void()>;

    void replace(ProblemFile file, bool ownFile, Warnings warnings);
    /// Runs `job` in the background, and what it returns on this thread, unless another job was started meanwhile.
    void startJob(std::function<Finish(WorkMeter&)> job);
    void cancelJob();

    std::optional<ProblemFile> file_;
    std::optional<ProblemFile> saved_;
    bool hasOwnFile_ = false;
    Warnings fileWarnings_;
    std::shared_ptr<const Prepared> prepared_ = std::make_shared<Prepared>();
    bool busy_ = false;
    QTimer pause_;
    std::stop_source cancel_;
    TableCache cache_;  ///< Used only by the pool's one thread.
    QThreadPool pool_;
};

}  // namespace subhull::ui
