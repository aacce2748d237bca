#include <iostream>
#include <map>

#include <CLI/CLI.hpp>

#include <subhull/subhull.h>

#include "app/cli/commands.h"
#include "app/cli/evaluate_command.h"
#include "app/cli/inspect_command.h"
#include "app/cli/option_flags.h"
#include "app/cli/report.h"
#include "core/model/number_checks.h"

namespace {

using namespace subhull;
using cli::ExitCode;
using cli::OptionFlags;

/// A command on one file.
CLI::App& addCommand(CLI::App& app, const std::string& name, const std::string& help, const std::string& fileHelp,
                     cli::Request& request) {
    CLI::App& command = *app.add_subcommand(name, help);
    command.add_option("file", request.file, fileHelp)->required()->type_name("FILE");
    command.add_flag("--json", request.json, "Print one JSON object, and nothing else");
    return command;
}

/// Those that show how a solve went are left out unless the command `solves`.
void addExportFlags(CLI::App& command, std::map<Export, std::string>& exports, bool solves) {
    for (const auto& [what, flag, help] :
         {std::tuple(Export::Choices, "--solution", "Write the solution as CSV, or as JSON if FILE ends in .json"),
          std::tuple(Export::Convergence, "--convergence", "Write the bounds and counts over time, likewise"),
          std::tuple(Export::Assignments, "--assignments",
                     "Write who is served by which site as CSV, or as GeoJSON if FILE ends in .geojson"),
          std::tuple(Export::Report, "--report", "Write a one-file HTML report"),
          std::tuple(Export::Master, "--lp", "Write the final master problem in the LP format"),
          std::tuple(Export::Run, "--save-run", "Write the problem with its result and plots, for the window")}) {
        if (solves || (what != Export::Convergence && what != Export::Master))
            command.add_option(flag, exports[what], help)->type_name("FILE");
    }
}

void addSplitFlags(CLI::App& command, SplitRequest& request) {
    command.add_option("--parts", request.parts, "At most this many; several for each core even out the load")
        ->required()
        ->check(CLI::Range(1, PartTag::mostParts))
        ->type_name("N");
    command.add_option("--into", request.folder, "The folder for the parts")->required()->type_name("DIR");
    command
        .add_option_function<double>(
            "--search-time",
            [&request](double seconds) {
                requireInRange(seconds, "--search-time");
                request.searchTime = Seconds(seconds);
            },
            "Seconds to look for a good plan first; by default about 2, counted so that the split is repeatable")
        ->check(CLI::NonNegativeNumber)
        ->type_name("NUMBER");
}

/// The values of a sweep, as a list or as a range.
class SweepFlags {
public:
    explicit SweepFlags(CLI::App& command) {
        command
            .add_option(
                "--parameter", request_.parameter,
                "budget, limits, a key of the objective such as confidence, or a place such as constraints[0].at_most")
            ->capture_default_str();
        CLI::Option* values =
            command.add_option("--values", request_.values, "Such as 1,2,5")->delimiter(',')->allow_extra_args(false);
        CLI::Option* from = command.add_option("--from", from_, "The first value")->excludes(values);
        CLI::Option* to = command.add_option("--to", to_, "The last value")->needs(from);
        from->needs(to);
        command.add_option("--step", step_, "Between them")->capture_default_str()->needs(from);
        command.add_flag("--csv", request_.csv, "Print a CSV table, and nothing else")->excludes("--json");
    }

    [[nodiscard]] cli::SweepRequest request() const {
        cli::SweepRequest request = request_;
        if (from_) request.values = sweepValues(*from_, to_, step_);
        if (request.values.empty())
            throw InputError({.cause = "the sweep has no values", .remedy = "Give --values, or --from and --to."});
        for (const double value : request.values) requireInRange(value, "--values");
        return request;
    }

private:
    cli::SweepRequest request_;
    std::optional<double> from_;
    double to_ = 0;
    double step_ = 1;
};

ExitCode run(int argc, char** argv) {
    CLI::App app("Subhull solves generalized submodular problems exactly.", "subhull-cli");
    app.set_version_flag("--version", "subhull-cli " + std::string(version()));
    app.require_subcommand(1);
    app.footer(
        "Exit codes: 0 optimal, 2 bad input or usage, 3 infeasible, 4 stopped at a limit, 1 a fault of the program.");
    cli::Request request;
    const std::string problemHelp = "The problem file (JSON)";

    CLI::App& solve =
        addCommand(app, "solve", "Solve a problem file. Ctrl-C stops with the best solution and a valid bound.",
                   problemHelp, request);
    OptionFlags solveOptions(solve);
    std::map<Export, std::string> exports;
    addExportFlags(solve, exports, true);

    CLI::App& sweep =
        addCommand(app, "sweep", "Solve a problem file for each value of one number. Limits apply to each solve.",
                   problemHelp, request);
    SweepFlags sweepFlags(sweep);
    OptionFlags sweepOptions(sweep);

    CLI::App& split = addCommand(
        app, "split", "Divide a problem into parts that can be solved apart. Options are written into each part.",
        problemHelp, request);
    SplitRequest splitRequest;
    addSplitFlags(split, splitRequest);
    OptionFlags splitOptions(split);

    CLI::App& merge =
        addCommand(app, "merge", "Give the result for a split problem, from each part's --json output in NAME.result.",
                   "The folder of the parts", request);
    merge.get_option("file")->type_name("DIR");
    OptionFlags mergeOptions(merge, {"gap", "absolute_gap"});
    addExportFlags(merge, exports, false);

    cli::addInspectCommand(app);
    cli::addEvaluateCommand(app);

    CLI::App& check = addCommand(
        app, "check",
        "Look for counterexamples to submodularity and monotonicity. Exit 5 if it is neither sub- nor supermodular.",
        problemHelp, request);
    CheckOptions checkOptions;
    check
        .add_option("--samples", checkOptions.samples, "How many random tests, if there are too many solutions for all")
        ->check(CLI::Range(1, 1'000'000'000))
        ->capture_default_str();
    check.add_option("--seed", checkOptions.seed, "Of the random tests")->capture_default_str();

    const CLI::App& objectives =
        *app.add_subcommand("objectives", "List the objectives of a problem file and their keys.");
    const CLI::App& examples = *app.add_subcommand("examples", "List the paths of the example problems.");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitCode::Optimal : ExitCode::BadInput;
    }
    if (objectives) std::cout << cli::objectivesHelp();
    if (examples) cli::listExamples();
    if (check) return cli::runCheck(request, checkOptions);
    if (!solve && !sweep && !split && !merge) return ExitCode::Optimal;

    const OptionFlags& flags = solve ? solveOptions : sweep ? sweepOptions : split ? splitOptions : mergeOptions;
    flags.check();
    request.applyFlags = [&](Options& options) { flags.apply(options); };
    if (split) return cli::runSplit(request, splitRequest);
    if (merge) return cli::runMerge(request, exports);
    return solve ? cli::runSolve(request, exports) : cli::runSweep(request, sweepFlags.request());
}

}  // namespace

int main(int argc, char** argv) {
    ExitCode code = ExitCode::Fault;
    try {
        code = run(argc, argv);
    } catch (const InputError& error) {
        std::cerr << "error: " << error.what() << '\n';
        code = ExitCode::BadInput;
    } catch (const std::exception& error) {
        std::cerr << "internal error: " << error.what() << '\n';
    }
    return static_cast<int>(code);
}
