#include "app/cli/commands.h"

#include <iostream>

#include <nlohmann/json.hpp>

#include <subhull/solve.h>

#include "app/cli/interrupt.h"
#include "app/cli/report.h"
#include "app/cli/terminal.h"
#include "core/engine/recording/recorder.h"
#include "core/io/exporting/csv.h"
#include "core/io/parts/merge.h"
#include "core/io/problem/examples.h"
#include "core/io/problem/problem_file.h"
#include "core/io/results/result_json.h"
#include "core/io/results/wording.h"
#include "core/io/sensors/sweep_errors.h"
#include "core/model/trace.h"

namespace subhull::cli {
namespace {

ExitCode exitCodeOf(Status status) {
    if (status == Status::Limit) return ExitCode::Limit;
    return status == Status::Optimal ? ExitCode::Optimal : ExitCode::Infeasible;
}

void printWarnings(const Warnings& warnings) {
    for (const std::string& warning : warnings) std::cerr << "warning: " << printable(warning) << '\n';
}

/// A problem file with its data read, and its warnings printed.
struct Input {
    Input(const std::filesystem::path& path, WorkMeter& meter)
        : context(cache, meter), part(readPartFile(path, context.warnings)), objective(buildObjective(file, context)) {
        printWarnings(context.warnings);
        cache = {};
    }

    TableCache cache;
    BuildContext context;
    PartFile part;
    ProblemFile& file = part.file;
    Objective objective;
};

/// A slip in a name should not cost a long solve.
void checkFolders(const std::map<Export, std::string>& exports) {
    for (const auto& [what, path] : exports) {
        std::error_code ignored;
        if (!path.empty() &&
            !std::filesystem::is_directory(std::filesystem::absolute(path, ignored).parent_path(), ignored))
            throw InputError(
                {.file = path, .cause = "its folder does not exist", .remedy = "Create it, or choose another place."});
    }
}

void checkExports(const std::map<Export, std::string>& exports, const Problem& problem, const Scene& scene) {
    for (const auto& [what, path] : exports) {
        if (!path.empty()) checkExport(what, problem, scene);
    }
}

/// Prints the result, and then writes the exports.
void deliver(const FinishedRun& run, const Request& request, const std::map<Export, std::string>& exports,
             const std::stop_token& stop) {
    request.json ? void(std::cout << oneLine(outcomeJson(run.outcome)) << '\n')
                 : printSummary(std::cout, run.problem, run.outcome);
    flushOutput();
    for (const auto& [what, path] : exports) {
        if (!path.empty()) inFile(path, [&, kind = what, &file = path] { writeExport(kind, run, file, stop); });
    }
}

Status mergeFolder(const Request& request, const std::map<Export, std::string>& exports, const std::stop_token& stop) {
    TableCache cache;
    WorkMeter meter = WorkMeter::cancellable(stop);
    BuildContext context(cache, meter);
    const Merged merged = mergeParts(request.file, request.applyFlags, context);
    printWarnings(context.warnings);
    checkExports(exports, merged.problem, context.scene);
    if (!request.json) printProblem(std::cout, merged.problem, context.scene);
    const Standing& last = merged.outcome;
    deliver({merged.file,
             merged.problem,
             merged.outcome,
             {&last, 1},
             context.sources,
             context.warnings,
             nullptr,
             {},
             &context.scene},
            request, exports, stop);
    return merged.outcome.status;
}

/// Runs a command that ends in a result, and gives one even if it is stopped before that.
template <typename Command>
ExitCode runToResult(Command command, const Request& request, const std::map<Export, std::string>& exports) {
    checkFolders(exports);
    const Interrupt interrupt;
    try {
        return exitCodeOf(command(request, exports, interrupt.token()));
    } catch (const Cancelled&) {
        std::cerr << "Stopped while reading the problem.\n";
        Result result;
        result.limit = Limit::Interrupt;
        if (request.json) std::cout << toJson(result) << '\n';
        return ExitCode::Limit;
    }
}

Status solveFile(const Request& request, const std::map<Export, std::string>& exports, const std::stop_token& stop) {
    WorkMeter meter = WorkMeter::cancellable(stop);
    Input input(request.file, meter);
    request.applyFlags(input.file.options);
    const Problem problem = buildProblem(input.file, input.objective, input.context.scene);
    checkExports(exports, problem, input.context.scene);
    if (!request.json) printProblem(std::cout, problem, input.context.scene);

    ProgressTable table(std::cout);
    Trace trace;
    CutLog cuts;
    Recorder recorder;
    const auto wants = [&](Export what) { return exports.contains(what) && !exports.at(what).empty(); };
    const Tuning tuning{.log = wants(Export::Master) ? &cuts : nullptr,
                        .recorder = wants(Export::Run) ? &recorder : nullptr};
    const auto onProgress = [&](const Progress& progress) {
        trace.add(progress);
        if (!request.json) table.add(progress);
    };
    const Outcome outcome = inFile(request.file, [&] {
        return input.part.tag
                   ? solvePart(input.part, problem, input.context, tuning, onProgress, stop)
                   : solveAndExplain(problem, input.context.scene, input.file.options, tuning, onProgress, stop);
    });
    table.finish();

    const FinishedRun run{input.file,
                          problem,
                          outcome,
                          trace.samples(),
                          input.context.sources,
                          input.context.warnings,
                          &cuts,
                          {},
                          &input.context.scene,
                          std::make_shared<const Recording>(recorder.snapshot())};
    deliver(run, request, exports, stop);
    return outcome.status;
}

}  // namespace

ExitCode runSolve(const Request& request, const std::map<Export, std::string>& exports) {
    return runToResult(solveFile, request, exports);
}

ExitCode runMerge(const Request& request, const std::map<Export, std::string>& exports) {
    return runToResult(mergeFolder, request, exports);
}

ExitCode runSplit(const Request& request, const SplitRequest& splitRequest) {
    const Interrupt interrupt;
    TableCache cache;
    WorkMeter meter = WorkMeter::cancellable(interrupt.token());
    BuildContext context(cache, meter);
    PartFile whole = readPartFile(request.file, context.warnings);
    request.applyFlags(whole.file.options);
    try {
        const Split split = splitProblem(whole, splitRequest, context);
        printWarnings(context.warnings);
        request.json ? void(std::cout << oneLine(splitJson(split)) << '\n')
                     : printSplit(std::cout, split, splitRequest);
    } catch (const Cancelled&) {
        std::cerr << "Stopped before any part was written.\n";
        return ExitCode::Limit;
    }
    flushOutput();
    return ExitCode::Optimal;
}

ExitCode runSweep(const Request& request, const SweepRequest& sweepRequest) {
    const Interrupt interrupt;
    TableCache cache;
    WorkMeter meter = WorkMeter::cancellable(interrupt.token());
    BuildContext context(cache, meter);
    ProblemFile file = readProblemFile(request.file, context.warnings);
    request.applyFlags(file.options);
    const SweepParameter parameter = findSweepParameter(file, sweepRequest.parameter);

    std::vector<SweepPoint> points;
    try {
        sweep(file, parameter, sweepRequest.values, context, [&](SweepPoint point) {
            if (points.empty()) printWarnings(context.warnings);
            if (!request.json && !sweepRequest.csv) printSweepPoint(std::cout, parameter, point, points.empty());
            points.push_back(std::move(point));
        });
    } catch (const Cancelled&) {
        std::cerr << "Stopped while reading the problem.\n";
    }
    const std::string needed = describeSensorsNeeded(parameter, points);
    if (!needed.empty() && !request.json && !sweepRequest.csv) std::cout << '\n' << needed << '\n';
    if (sweepRequest.csv) std::cout << sweepCsv(parameter.key, points);
    if (request.json) {
        Json json{{"parameter", parameter.key}, {"points", Json::array()}};
        for (const SweepPoint& point : points)
            json["points"].emplace_back(Json{{"value", jsonNumber(point.value)}}).update(outcomeJson(point.outcome));
        if (!needed.empty()) json["notes"] = {needed};
        std::cout << oneLine(json) << '\n';
    }
    flushOutput();
    const bool cutShort =
        points.size() < sweepRequest.values.size() ||
        std::ranges::any_of(points, [](const SweepPoint& point) { return point.outcome.limit.has_value(); });
    return cutShort ? ExitCode::Limit : ExitCode::Optimal;
}

void listExamples() {
    for (const Example& example : loadExamples()) {
        if (example.needs.empty()) std::cout << example.problem.path.string() << '\n';
    }
    flushOutput();
}

ExitCode runCheck(const Request& request, const CheckOptions& options) {
    WorkMeter meter;
    const Input input(request.file, meter);
    const CheckReport report = inFile(
        request.file, [&] { return checkAmounts(input.objective, input.file.variables.of(input.objective), options); });
    if (request.json) {
        std::cout << toJson(report) << '\n';
    } else {
        for (const std::string& line : describeCheck(report, input.objective, !input.file.variables.isEmpty()))
            std::cout << line << '\n';
    }
    flushOutput();
    return report.isSubmodular() || !report.notSupermodular ? ExitCode::Optimal : ExitCode::Counterexample;
}

}  // namespace subhull::cli
