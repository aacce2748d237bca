#include "ui/session/recovery.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include <nlohmann/json.hpp>

#include "core/io/results/result_json.h"
#include "ui/common/text.h"

namespace subhull::ui {
namespace {

QString folder() {
    QString path = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/subhull/recovery";
    QDir().mkpath(path);
    return path;
}

QString lockOf(const std::filesystem::path& file) {
    return qt(file.string()) + ".lock";
}

/// Those that its own file holds, which the next Save would otherwise drop.
std::vector<KeptRun> runsSavedAt(const std::filesystem::path& path) {
    Warnings ignored;
    try {
        const Json json = parseJson(readTextFile(path, ignored), path);
        return readKeptRuns({json, ""}, path, ignored);
    } catch (const InputError&) {
        return {};
    }
}

Opened readWork(const std::filesystem::path& path) {
    Warnings ignored;
    const Json json = parseJson(readTextFile(path, ignored), path);
    const JsonNode root(json, "");
    requireVersion(root, 1);
    Opened work{problemFromJson(root.at("problem")), root.at("own_file").flag() ? Origin::OwnFile : Origin::Template,
                true};
    work.file.path = root.at("path").text();
    if (work.origin == Origin::OwnFile) work.runs = runsSavedAt(work.file.path);
    if (const std::optional<JsonNode> node = root.find("run")) {
        SavedRun last = readSavedRun(*node);
        const auto isTheSame = [&](const KeptRun& kept) {
            return kept.run.digest == last.digest && kept.run.outcome.time == last.outcome.time;
        };
        if (std::ranges::none_of(work.runs, isTheSame)) work.runs.push_back({work.file, std::move(last)});
    }
    return work;
}

}  // namespace

Recovery::Recovery(const Document& document, const Solver& solver)
    : document_(document),
      solver_(solver),
      file_(pathOf(folder() + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      lock_(lockOf(file_)) {
    lock_.tryLock();
    timer_.setSingleShot(true);
    timer_.setInterval(1000);
    const auto schedule = [this] {
        if (!timer_.isActive()) timer_.start();
    };
    connect(&document, &Document::edited, this, schedule);
    connect(&solver, &Solver::changed, this, schedule);
    connect(&timer_, &QTimer::timeout, this, [this] { worker_->isBusy() ? timer_.start() : write(); });
}

Recovery::~Recovery() {
    worker_.reset();
    QFile::remove(qt(file_.string()));
}

void Recovery::write() {
    if (document_.isEmpty()) return;
    std::optional<RunRecord> run;
    for (const std::shared_ptr<RunRecord>& each : solver_.runs()) {
        if (each->latest.solution && each->failure.empty() && !each->isStale && !each->judgesAPlan() &&
            each->answers(document_.file()))
            run = *each;
    }
    if (document_.isBusy()) {
        timer_.start();  // A recovered run is still waiting for its data.
        return;
    }
    const bool worthKeeping = document_.isModified() || run;
    worker_->start([this, file = document_.file(), own = document_.hasOwnFile(), run,
                    worthKeeping](WorkMeter& /*meter*/) -> Worker::Finish {
        try {
            Json json{{"version", 1}, {"path", file.path.string()}, {"own_file", own}, {"problem", problemJson(file)}};
            if (run) {
                const bool current = std::ranges::all_of(run->sources, &FileStamp::isCurrent);
                if (!digest_ || digest_->first != file || digest_->second.empty() || !current)
                    digest_.emplace(file, digestOf(file, run->sources));
                SavedRun saved = savedRunOf(*run);
                if (!run->hasEnded()) saved.recording = {};  // Too large to write each second.
                saved.digest = digest_->second;
                json["run"] = runJson(saved);
            }
            worthKeeping ? writeTextFile(file_, oneLine(json)) : void(std::filesystem::remove(file_));
        } catch (const std::exception& error) {
            qWarning("The work could not be kept for recovery: %s", error.what());
        }
        return [] {};
    });
}

std::vector<Recovery::Leftover> Recovery::leftovers() {
    std::vector<Leftover> found;
    for (const QFileInfo& entry : QDir(folder()).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        const std::filesystem::path file = pathOf(entry.absoluteFilePath());
        QLockFile lock(lockOf(file));
        lock.setStaleLockTime(0);  // Only a lock whose program has gone is stale.
        if (!lock.tryLock()) continue;
        try {
            found.push_back({file, readWork(file)});
        } catch (const InputError& error) {
            qWarning("Work that was kept for recovery cannot be read: %s", error.what());
        }
    }
    return found;
}

void Recovery::takeOver(const Leftover& leftover) const {
    std::error_code ignored;
    std::filesystem::rename(leftover.file, file_, ignored);
}

void Recovery::discard(const Leftover& leftover) {
    QFile::remove(qt(leftover.file.string()));
}

}  // namespace subhull::ui
