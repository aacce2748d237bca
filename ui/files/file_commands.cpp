#include "ui/files/file_commands.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>
#include <fstream>

#include <nlohmann/json.hpp>

#include "core/io/graphs/graph_file.h"
#include "core/io/problem/examples.h"
#include "core/lessons/lesson_file.h"
#include "core/model/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/files/import_dialog.h"
#include "ui/message_bar.h"
#include "ui/session/solver.h"
#include "ui/setup/problem_form.h"

namespace subhull::ui {
namespace {

namespace fs = std::filesystem;

constexpr int mostRecentFiles = 10;

/// A file that cannot be opened counts too, so that the reader says why.
bool isOurs(const fs::path& path) {
    std::error_code ignored;
    if (!fs::is_regular_file(path, ignored)) return true;
    char first = '{';
    std::ifstream(path) >> first;
    if (first != '{' && lowerCase(path.extension().string()) != ".json") return false;
    Warnings repeatedByTheReader;
    const Source source = readSource(path, {}, repeatedByTheReader);
    const bool isData = declaresGraph(source) || trimmed(source.content).starts_with('[') ||
                        source.content.find("\"geometry\"") != std::string::npos;
    return isProblemText(source.content) || !isData;
}

bool isWorthKeeping(const RunRecord& run) {
    return run.failure.empty() && (run.result || run.latest.solution);
}

KeptRun keptRunOf(const RunRecord& run) {
    KeptRun kept{run.file, savedRunOf(run)};
    try {
        if (!run.isStale) kept.run.digest = digestOf(run.file, run.sources);
    } catch (const InputError&) {
        kept.run.digest.clear();  // Its data has gone, so it will open as out of date.
    }
    return kept;
}

}  // namespace

FileCommands::FileCommands(QWidget& window, Document& document, Solver& solver, ProblemForm& form, MessageBar& messages,
                           bool remembers)
    : window_(window),
      document_(document),
      solver_(solver),
      form_(form),
      messages_(messages),
      remembers_(remembers),
      askAboutRuns_(new QAction("As&k Before Dropping Runs", &window)) {
    askAboutRuns_->setObjectName("askAboutRuns");
    askAboutRuns_->setCheckable(true);
    askAboutRuns_->setChecked(!remembers || QSettings().value("askAboutRuns", true).toBool());
    if (remembers)
        connect(askAboutRuns_, &QAction::triggered, this,
                [](bool asks) { QSettings().setValue("askAboutRuns", asks); });
    connect(&document, &Document::replaced, this, [this] { savedRuns_.clear(); });
}

void FileCommands::open(const fs::path& path) {
    worker_.start([this, path = fs::absolute(path)](WorkMeter& /*meter*/) -> Worker::Finish {
        try {
            if (!isOurs(path)) return [this, path] { importData(path); };
            Warnings warnings;
            const Json json = parseJson(readTextFile(path, warnings), path);
            if (json.contains("lesson")) {
                return [this, path, state = readLessonFile(path)] {
                    remember(path);
                    emit lessonOpened(state);
                    emit endedWithoutProblem({});
                };
            }
            const JsonNode root(json, "");
            Opened opened{inFile(path, [&] { return problemFromJson(root); }),
                          json.contains("run") ? Origin::Template : Origin::OwnFile};
            opened.file.path = path;
            opened.runs = readKeptRuns(root, path, warnings);
            opened.warnings = std::move(warnings);
            return [this, path, opened] {
                remember(path);
                adopt(opened);
            };
        } catch (const std::exception& error) {
            return [this, fault = QString(error.what())] {
                messages_.showFault(fault);
                emit endedWithoutProblem(fault);
            };
        }
    });
}

void FileCommands::importData(const fs::path& path) {
    auto* dialog = new ImportDialog(&window_, path, {}, ImportDialog::Purpose::NewProblem);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ImportDialog::inspected, this, &FileCommands::endedWithoutProblem);
    connect(dialog, &QDialog::accepted, this, [this, dialog, path] {
        remember(path);
        adopt({.file = dialog->problem(), .unsaved = true});
    });
    dialog->open();
}

void FileCommands::askToOpen() {
    const QStringList recent = recentFiles();
    const fs::path near = document_.hasOwnFile() ? document_.file().path
                          : recent.isEmpty()     ? fs::path()
                                                 : pathOf(recent.front());
    const QString path = QFileDialog::getOpenFileName(
        &window_, "Open a problem or a data file", qt(near.parent_path().string()),
        "All files (*);;Problems, runs and lessons (*.json);;Tables (*.csv *.tsv *.txt *.dat *.xlsx *.arff);;Places "
        "(*.csv *.xlsx *.geojson *.tsp);;Graphs (*.gml *.graphml *.gexf *.json *.net *.mtx *.txt *.csv *.dat *.inp)");
    if (!path.isEmpty()) open(pathOf(path));
}

void FileCommands::adopt(Opened opened) {
    worker_.cancel();
    if (mayDiscard()) {
        document_.replace(std::move(opened));
    } else {
        emit endedWithoutProblem({});
    }
}

bool FileCommands::save() {
    return document_.hasOwnFile() ? saveTo(document_.file().path) : saveAs();
}

bool FileCommands::saveAs() {
    fs::path suggestion = document_.file().path;
    std::error_code ignored;
    if (suggestion.parent_path() == sampleFolder()) suggestion = suggestion.filename();
    if (!document_.hasOwnFile() && fs::exists(suggestion, ignored))
        suggestion.replace_filename(suggestion.stem().string() + "-problem.json");
    const std::optional<fs::path> path =
        askWhereToSave(&window_, "Save the problem", suggestion.empty() ? "problem.json" : qt(suggestion.string()),
                       {"Problem files (*.json)"});
    return path && saveTo(*path);
}

bool FileCommands::saveTo(const fs::path& path) {
    if (const QString fault = form_.revealTypingFault(); !fault.isEmpty()) {
        messages_.showFault("Not saved. " + fault);
        return false;
    }
    const ProblemFile before = document_.file();
    std::vector<RunRecord> records;
    RunSet ended;
    for (const std::shared_ptr<RunRecord>& run : solver_.runs()) {
        if (!isWorthKeeping(*run)) continue;
        records.push_back(*run);
        if (run->hasEnded()) ended.insert(run);
    }
    std::optional<ProblemFile> after;
    const QString fault = waitFor(window_, "Saving\u2026", [&, runs = document_.waitingRuns()]() mutable {
        std::ranges::transform(records, std::back_inserter(runs), keptRunOf);
        after = saveWithRuns(before, runs, fs::absolute(path));
    });
    if (!after) {
        messages_.showFault("Not saved. " + fault);
        return false;
    }
    savedRuns_ = std::move(ended);
    document_.markSaved(std::move(*after));
    solver_.relocate(before, document_.file());
    remember(document_.file().path);
    return true;
}

QStringList FileCommands::restoreRuns() {
    QStringList warnings;
    for (auto& [kept, prepared] : solver_.isRunning() ? std::vector<ReopenedRun>() : document_.takeReopenedRuns()) {
        try {
            solver_.restore(std::move(kept.file), prepared, std::move(kept.run));
            savedRuns_.insert(solver_.runs().back());
        } catch (const InputError& error) {
            warnings << "A saved run no longer fits the data: " + qt(error.fault().cause) +
                            ". Solve the problem again.";
        }
    }
    if (const std::optional<Fault>& fault = document_.waitingFault())
        warnings << qt(counted(std::ssize(document_.waitingRuns()), "saved run") +
                       " cannot be shown with the data as it is: " + fault->cause + ". Save keeps what is not shown.");
    return warnings;
}

bool FileCommands::runsAreModified() const {
    const auto isGone = [this](const std::weak_ptr<RunRecord>& run) {
        return std::ranges::count(solver_.runs(), run.lock()) == 0;
    };
    return unsavedRunCount() > 0 || std::ranges::any_of(savedRuns_, isGone);
}

std::ptrdiff_t FileCommands::unsavedRunCount() const {
    return std::ranges::count_if(solver_.runs(), [this](const std::shared_ptr<RunRecord>& run) {
        return isWorthKeeping(*run) && !savedRuns_.contains(run);
    });
}

bool FileCommands::mayDiscard() {
    const auto runCount = unsavedRunCount();
    const bool edited = document_.isModified();
    if (!edited && (runCount == 0 || !askAboutRuns_->isChecked())) return true;
    const QString runs = qt(counted(runCount, document_.hasOwnFile() ? "new run" : "run"));
    QMessageBox box(QMessageBox::Question, edited ? "Unsaved changes" : "Unsaved runs",
                    !edited        ? "Save this problem with its " + runs + "?"
                    : runCount > 0 ? "Save the changes to this problem, and its " + runs + "?"
                                   : "Save the changes to this problem?",
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    box.setDefaultButton(QMessageBox::Save);
    if (!edited) box.setCheckBox(new QCheckBox("Do not ask about runs again"));
    const int answer = box.exec();
    if (!edited && answer != QMessageBox::Cancel && box.checkBox()->isChecked()) askAboutRuns_->trigger();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool FileCommands::saveLesson(const LessonState& state) {
    const std::optional<fs::path> path =
        askWhereToSave(&window_, "Save the lesson", QString("lesson-%1.json").arg(state.number), {"Lessons (*.json)"});
    if (!path) return false;
    try {
        saveLessonFile(state, *path);
        remember(*path);
        return true;
    } catch (const InputError& error) {
        messages_.showFault(error.what());
        return false;
    }
}

void FileCommands::showFault(const Fault& fault) {
    if (awaitsData(document_.file())) {
        messages_.showWarning({});  // The form asks for it.
        return;
    }
    const fs::path file = fault.file;
    std::error_code ignored;
    const bool isMissingData =
        std::ranges::count(document_.prepared().sources, file, &FileStamp::file) > 0 && !fs::exists(file, ignored);
    messages_.showFault(InputError(fault).what(), "Locate\u2026",
                        isMissingData ? [this, file] { locate(file); } : std::function<void()>());
}

void FileCommands::locate(const fs::path& missing) {
    const QString found = QFileDialog::getOpenFileName(&window_, "Locate " + qt(missing.filename().string()),
                                                       qt(document_.file().path.parent_path().string()));
    if (!found.isEmpty()) document_.edit([&](ProblemFile& file) { relocateData(file, missing, pathOf(found)); });
}

QStringList FileCommands::recentFiles() const {
    return remembers_ ? QSettings().value("recent").toStringList() : QStringList();
}

void FileCommands::remember(const fs::path& path) const {
    QStringList recent = recentFiles();
    recent.removeAll(qt(path.string()));
    recent.prepend(qt(path.string()));
    if (remembers_) QSettings().setValue("recent", recent.mid(0, mostRecentFiles));
}

void FileCommands::fillRecentMenu(QMenu& menu) {
    menu.clear();
    for (const QString& path : recentFiles())
        menu.addAction(withoutShortcut(path), this, [this, path] { open(pathOf(path)); });
    if (menu.isEmpty()) menu.addAction("None yet")->setEnabled(false);
}

}  // namespace subhull::ui
