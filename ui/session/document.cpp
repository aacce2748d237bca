#include "ui/session/document.h"

#include <algorithm>

#include "core/functions/amount_function.h"
#include "ui/views/graph_layout.h"
#include "core/io/catalogue.h"
#include "core/model/text.h"

namespace subhull::ui {
namespace {

/// Runs `action`, and returns what it failed with.
template <typename Action>
std::optional<Fault> faultOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.fault();
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        return Fault{.cause = std::string("the data could not be read: ") + error.what()};
    }
    return std::nullopt;
}

/// A person at the form has left a field empty, and knows nothing of keys.
void askInFormWords(Fault& fault, const ObjectiveSettings& objective) {
    for (const Parameter& parameter : objective.kind().parameters) {
        if (fault.setting != "objective." + parameter.key || objective.node().find(parameter.key) ||
            parameter.presence == Presence::Optional)
            continue;
        fault.cause = inQuotes(parameter.label) + " is still empty";
        fault.remedy = parameter.kind == ParameterKind::DataFile ? "Choose a file." : "Fill it in.";
    }
}

Prepared readObjective(const ProblemFile& file, Warnings warnings, TableCache& cache, WorkMeter& meter) {
    BuildContext context(cache, meter);
    context.forDisplay = true;
    context.warnings = std::move(warnings);
    Prepared prepared{.settings = file.objective};
    prepared.fault = faultOf([&] {
        Objective objective = buildObjective(file, context);
        layOutScene(context.scene, static_cast<int>(objective.items().size()), meter);
        prepared.stated = std::move(objective);
    });
    if (prepared.fault) askInFormWords(*prepared.fault, file.objective);
    prepared.scene = std::make_shared<Scene>(std::move(context.scene));
    prepared.warnings = std::move(context.warnings);
    prepared.sources = std::move(context.sources);
    return prepared;
}

Prepared prepareFile(const ProblemFile& file, const Prepared& before, const Warnings& warnings, TableCache& cache,
                     WorkMeter& meter) {
    const bool unchanged = before.stated && before.settings == file.objective &&
                           std::ranges::all_of(before.sources, &FileStamp::isCurrent);
    Prepared prepared = unchanged ? before : readObjective(file, warnings, cache, meter);
    prepared.problem.reset();
    if (!prepared.stated) return prepared;
    prepared.objective = prepared.stated;
    prepared.variables.clear();
    prepared.fault = faultOf([&] {
        std::vector<Variable> variables = file.variables.of(*prepared.stated);
        if (!variables.empty())
            prepared.objective = inFile(file.path, [&] { return overVariables(*prepared.stated, variables); });
        prepared.variables = std::move(variables);
        prepared.problem = buildProblem(file, *prepared.stated);
    });
    return prepared;
}

}  // namespace

Document::Document(QObject* parent) : QObject(parent) {
    pool_.setMaxThreadCount(1);
    pause_.setSingleShot(true);
    pause_.setInterval(150);  // Lets typing finish.
    connect(&pause_, &QTimer::timeout, this, &Document::prepare);
}

Document::~Document() {
    cancelJob();
    pool_.waitForDone();
}

void Document::open(const std::filesystem::path& path) {
    const bool interrupted = busy_ && file_;
    startJob([this, path, interrupted](WorkMeter& /*meter*/) -> Finish {
        try {
            Warnings warnings;
            ProblemFile file = readProblemFile(std::filesystem::absolute(path), warnings);
            return [this, file = std::move(file), warnings] { replace(file, true, warnings); };
        } catch (const std::exception& error) {
            return [this, interrupted, message = QString::fromUtf8(error.what())] {
                if (interrupted) prepare();
                emit openFailed(message);
            };
        }
    });
}

void Document::adopt(ProblemFile file) {
    replace(std::move(file), false, {});
}

void Document::replace(ProblemFile file, bool ownFile, Warnings warnings) {
    saved_ = file_ = std::move(file);
    hasOwnFile_ = ownFile;
    fileWarnings_ = std::move(warnings);
    prepared_ = std::make_shared<Prepared>();
    prepare();
    emit replaced();
    emit edited();
}

void Document::edit(const std::function<void(ProblemFile&)>& change) {
    ProblemFile changed = file();
    change(changed);
    if (changed == file()) return;
    file_ = std::move(changed);
    cancelJob();
    busy_ = true;
    pause_.start();
    emit edited();
}

void Document::prepare() {
    startJob([this, snapshot = file(), before = prepared_, warnings = fileWarnings_](WorkMeter& meter) -> Finish {
        return [this,
                prepared = std::make_shared<const Prepared>(prepareFile(snapshot, *before, warnings, cache_, meter))] {
            prepared_ = prepared;
            emit preparedChanged();
        };
    });
}

void Document::save(const std::filesystem::path& path) {
    saved_ = file_ = saveProblemFile(file(), std::filesystem::absolute(path));
    hasOwnFile_ = true;
    emit edited();
}

void Document::startJob(std::function<Finish(WorkMeter&)> job) {
    cancelJob();
    busy_ = true;
    pool_.start([this, job = std::move(job), cancelled = cancel_.get_token()] {
        WorkMeter meter = WorkMeter::cancellable(cancelled);
        Finish finish;
        try {
            meter.spend(0);
            finish = job(meter);
        } catch (const Cancelled&) {
            return;
        }
        const auto deliver = [this, finish, cancelled] {
            if (cancelled.stop_requested()) return;
            busy_ = false;
            finish();
        };
        QMetaObject::invokeMethod(this, deliver, Qt::QueuedConnection);
    });
}

void Document::cancelJob() {
    pause_.stop();
    cancel_.request_stop();
    cancel_ = {};
}

}  // namespace subhull::ui
