#include "app/cli/commands.h"

#include <iostream>

#include <subhull/solve.h>

#include "app/cli/interrupt.h"
#include "app/cli/report.h"
#include "core/io/problem_file.h"
#include "core/io/result_json.h"
#include "core/io/wording.h"

namespace subhull::cli {
namespace {

ExitCode exitCodeOf(Status status) {
    if (status == Status::Limit) return ExitCode::Limit;
    return status == Status::Optimal ? ExitCode::Optimal : ExitCode::Infeasible;
}

/// A problem file with its data read, and its warnings printed.
struct Input {
    Input(const std::filesystem::path& path, WorkMeter& meter)
        : context(cache, meter),
          file(readProblemFile(path, context.warnings)),
          objective(buildObjective(file, context)) {
        for (const std::string& warning : context.warnings) std::cerr << "warning: " << printable(warning) << '\n';
        cache = {};
    }

    TableCache cache;
    BuildContext context;
    ProblemFile file;
    Objective objective;
};

void flushOutput() {
    if (!std::cout.flush()) throw std::runtime_error("the result could not be written to standard output");
}

Result solveFile(const SolveRequest& request, const std::stop_token& stop) {
    WorkMeter meter = WorkMeter::cancellable(stop);
    Input input(request.file, meter);
    request.applyFlags(input.file.options);
    const Problem problem = buildProblem(input.file, input.objective);
    const auto solveWith = [&](const ProgressCallback& onProgress) {
        Result result = inFile(request.file, [&] { return solve(problem, input.file.options, onProgress, stop); });
        addNotes(input.context.scene, input.objective, result);
        return result;
    };
    if (request.json) return solveWith({});

    printProblem(std::cout, problem);
    ProgressTable table(std::cout);
    Result result = solveWith([&](const Progress& progress) { table.add(progress); });
    table.finish();
    printSummary(std::cout, problem, result);
    return result;
}

}  // namespace

ExitCode runSolve(const SolveRequest& request) {
    const Interrupt interrupt;
    Result result;
    try {
        result = solveFile(request, interrupt.token());
    } catch (const Cancelled&) {
        std::cerr << "Stopped while reading the problem.\n";
        result.limit = Limit::Interrupt;
    }
    if (request.json) std::cout << toJson(result) << '\n';
    flushOutput();
    return exitCodeOf(result.status);
}

ExitCode runCheck(const CheckRequest& request) {
    WorkMeter meter;
    const Input input(request.file, meter);
    const CheckReport report = inFile(request.file, [&] {
        return check(input.objective, input.file.variables.of(input.objective), request.options);
    });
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
