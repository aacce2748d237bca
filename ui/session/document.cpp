#include "ui/session/document.h"

#include <QApplication>
#include <QWidget>
#include <algorithm>

#include "core/io/problem/catalogue.h"
#include "core/model/text.h"
#include "core/problems/amounts/amount_function.h"
#include "ui/views/graph_layout.h"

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
    Prepared prepared{.settings = DataSettings(file)};
    prepared.fault = faultOf([&] {
        Objective objective = buildObjective(file, context);
        layOutScene(context.scene, static_cast<int>(objective.items().size()), meter);
        prepared.view = std::make_shared<const MapView>(context.scene);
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
    const bool unchanged = before.stated && before.settings == DataSettings(file) &&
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
        prepared.problem = buildProblem(file, *prepared.stated, *prepared.scene);
    });
    return prepared;
}

struct Reopening {
    std::vector<ReopenedRun> reopened;
    std::vector<KeptRun> waiting;
    std::optional<Fault> fault;
};

/// Runs that have the same data share one reading of it, also with `current`.
Reopening reopen(const std::vector<KeptRun>& runs, const Prepared& current, TableCache& cache, WorkMeter& meter) {
    Reopening result;
    for (const KeptRun& kept : runs) {
        const auto twin =
            std::ranges::find(result.reopened, std::optional(DataSettings(kept.file)),
                              [](const ReopenedRun& each) -> const auto& { return each.prepared.settings; });
        Prepared prepared =
            prepareFile(kept.file, twin != result.reopened.end() ? twin->prepared : current, {}, cache, meter);
        const std::optional<Fault> fault = prepared.fault ? prepared.fault : faultOf([&] {
            const Outcome& outcome = kept.run.outcome;
            for (const std::optional<Solution>& solution : {outcome.solution, outcome.worstCase})
                static_cast<void>(
                    prepared.problem->objective.function().ground().elements(solution.value_or(Solution())));
            prepared.digest = digestOf(kept.file, prepared.sources);
        });
        fault ? result.waiting.push_back(kept) : result.reopened.push_back({kept, std::move(prepared)});
        if (!result.fault) result.fault = fault;
    }
    return result;
}

}  // namespace

Document::Document(QObject* parent) : QObject(parent) {
    pause_.setSingleShot(true);
    pause_.setInterval(150);  // Lets typing finish.
    connect(&pause_, &QTimer::timeout, this, &Document::prepare);
}

void Document::replace(Opened opened) {
    restart(std::move(opened), {});
}

void Document::mirror(ProblemFile file, const Prepared& known) {
    restart({std::move(file)}, known);
}

void Document::restart(Opened opened, Prepared known) {
    file_ = std::move(opened.file);
    saved_ = opened.unsaved ? std::nullopt : file_;
    hasOwnFile_ = opened.origin == Origin::OwnFile;
    fileWarnings_ = std::move(opened.warnings);
    waiting_ = std::make_shared<std::vector<KeptRun>>(std::move(opened.runs));
    waitingFault_.reset();
    reopened_.clear();
    past_.clear();
    future_.clear();
    lastTypedIn_ = nullptr;
    prepared_ = std::make_shared<Prepared>(std::move(known));
    prepare();
    emit replaced();
    emit edited();
}

void Document::edit(const std::function<void(ProblemFile&)>& change) {
    constexpr std::size_t mostSteps = 200;
    constexpr int typingPause = 1000;
    ProblemFile changed = file();
    change(changed);
    if (changed == file()) return;

    const QWidget* focus = QApplication::focusWidget();
    const bool typing = focus != nullptr && (focus->inherits("QLineEdit") || focus->inherits("QAbstractSpinBox"));
    if (!typing || focus != lastTypedIn_ || sinceLastEdit_.hasExpired(typingPause)) past_.push_back(file());
    if (past_.size() > mostSteps) past_.erase(past_.begin());
    future_.clear();
    lastTypedIn_ = focus;
    sinceLastEdit_.start();
    become(std::move(changed));
}

void Document::editKind(const std::function<void(ProblemFile&)>& change) {
    lastTypedIn_ = nullptr;
    edit(change);
    emit rewound();
    emit edited();
}

void Document::travel(std::vector<ProblemFile>& from, std::vector<ProblemFile>& to) {
    if (from.empty()) return;
    to.push_back(file());
    ProblemFile earlier = std::move(from.back());
    from.pop_back();
    lastTypedIn_ = nullptr;
    file_ = earlier.path == file().path ? std::move(earlier) : movedTo(std::move(earlier), file().path);
    emit rewound();
    become(file());
}

void Document::redirectWaitingRuns(const ProblemFile& mended) {
    auto runs = std::make_shared<std::vector<KeptRun>>(*waiting_);
    for (KeptRun& kept : *runs) {
        if (DataSettings(kept.file) != DataSettings(file())) continue;
        std::tie(kept.file.objective, kept.file.rules, kept.file.map) =
            std::tie(mended.objective, mended.rules, mended.map);
    }
    waiting_ = std::move(runs);
}

void Document::become(ProblemFile file) {
    // An edit may say where missing data has gone. If it does more, the runs' digests will tell.
    if (!prepared_->stated && !waiting_->empty()) redirectWaitingRuns(file);
    file_ = std::move(file);
    worker_.cancel();
    pause_.start();
    emit edited();
}

void Document::prepare() {
    pause_.stop();
    // Runs that could not be read are tried again only while the problem itself is being mended.
    const bool triesRuns = !waiting_->empty() && !prepared_->problem;
    worker_.start([this, snapshot = file(), before = prepared_, warnings = fileWarnings_,
                   runs = triesRuns ? waiting_ : nullptr](WorkMeter& meter) -> Worker::Finish {
        auto prepared = std::make_shared<Prepared>(prepareFile(snapshot, *before, warnings, cache_, meter));
        auto reopening = runs ? std::make_shared<Reopening>(reopen(*runs, *prepared, cache_, meter)) : nullptr;
        return [this, prepared, reopening] {
            prepared_ = prepared;
            if (reopening) {
                std::ranges::move(reopening->reopened, std::back_inserter(reopened_));
                waiting_ = std::make_shared<std::vector<KeptRun>>(std::move(reopening->waiting));
                waitingFault_ = reopening->fault;
            }
            emit preparedChanged();
        };
    });
}

void Document::cancelReading() {
    if (!isBusy()) return;
    pause_.stop();
    worker_.cancel();
    prepared_ = std::make_shared<Prepared>(
        Prepared{.fault = Fault{.cause = "Reading the data was cancelled", .remedy = "Press Solve to read it again."}});
    emit preparedChanged();
}

void Document::markSaved(ProblemFile file) {
    saved_ = file_ = std::move(file);
    hasOwnFile_ = true;
    emit edited();
}

}  // namespace subhull::ui
