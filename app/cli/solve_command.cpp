#include "app/cli/solve_command.h"

#include <iostream>

#include <subhull/solve.h>

#include "app/cli/interrupt.h"
#include "app/cli/report.h"
#include "core/io/problem_file.h"

namespace subhull::cli {
namespace {

ExitCode exitCodeOf(Status status) {
    if (status == Status::Limit) return ExitCode::Limit;
    return status == Status::Optimal ? ExitCode::Optimal : ExitCode::Infeasible;
}

Result solveFile(const SolveRequest& request, const std::stop_token& stop) {
    WorkMeter meter = WorkMeter::cancellable(stop);
    LoadedProblem loaded = loadProblem(request.file, meter);
    request.applyFlags(loaded.options);
    for (const std::string& warning : loaded.warnings) std::cerr << "warning: " << printable(warning) << '\n';
    const auto solveWith = [&](const ProgressCallback& onProgress) {
        return inFile(request.file, [&] { return solve(loaded.problem, loaded.options, onProgress, stop); });
    };
    if (request.json) return solveWith({});

    printProblem(std::cout, loaded.problem);
    ProgressTable table(std::cout);
    Result result = solveWith([&](const Progress& progress) { table.add(progress); });
    table.finish();
    printSummary(std::cout, loaded.problem, result);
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
    if (!std::cout.flush()) throw std::runtime_error("the result could not be written to standard output");
    return exitCodeOf(result.status);
}

}  // namespace subhull::cli
