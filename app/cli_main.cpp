#include <iostream>
#include <map>

#include <CLI/CLI.hpp>

#include <subhull/subhull.h>

#include "app/cli/commands.h"
#include "app/cli/report.h"
#include "core/model/names.h"
#include "core/model/option_table.h"

namespace {

using namespace subhull;
using cli::ExitCode;

/// The flags that override a problem file's options.
class OptionFlags {
public:
    explicit OptionFlags(CLI::App& command) {
        for (const NumericOption& option : numericOptions()) {
            command.add_option(option.flag(), numbers_[&option], option.help)->type_name(option.whole ? "N" : "NUMBER");
        }
        command.add_option("--method", method_, "Branch and cut, the tutorial's Algorithm 1, or enumeration")
            ->check(CLI::IsMember(namesOf<Method>()));
        command.add_option("--tree", tree_, "Who manages the tree of the auto method")
            ->check(CLI::IsMember(namesOf<Tree>()));
        std::vector<std::string> kinds = namesOf<CutKind>();
        kinds.emplace_back("none");
        command
            .add_option("--cuts", cuts_,
                        "For concave and mean-risk minimization: only these families (as in lepi,lsi), and no LP-free search")
            ->delimiter(',')
            ->allow_extra_args(false)
            ->check(CLI::IsMember(kinds));
    }

    void check() const {
        for (const auto& [option, value] : numbers_) {
            if (value) option->check(*value, option->flag());
        }
    }

    void apply(Options& options) const {
        for (const auto& [option, value] : numbers_) {
            if (value) option->set(options, *value);
        }
        options.method = fromName<Method>(method_).value_or(options.method);
        options.tree = fromName<Tree>(tree_).value_or(options.tree);
        if (!cuts_.empty()) options.cuts.emplace();
        for (const std::string& name : cuts_) {
            if (const std::optional<CutKind> kind = fromName<CutKind>(name)) options.cuts->insert(*kind);
        }
    }

private:
    std::map<const NumericOption*, std::optional<double>> numbers_;
    std::string method_;
    std::string tree_;
    std::vector<std::string> cuts_;
};

ExitCode run(int argc, char** argv) {
    CLI::App app("Subhull solves generalized submodular problems exactly.", "subhull-cli");
    app.set_version_flag("--version", "subhull-cli " + std::string(version()));
    app.require_subcommand(1);
    app.footer(
        "Exit codes: 0 optimal, 2 bad input or usage, 3 infeasible, 4 stopped at a limit, 1 a fault of the program.");

    CLI::App& solve =
        *app.add_subcommand("solve", "Solve a problem file. Ctrl-C stops with the best solution and a valid bound.");
    cli::SolveRequest request;
    std::string file;
    solve.add_option("file", file, "The problem file (JSON)")->required()->type_name("FILE");
    solve.add_flag("--json", request.json, "Print the result as one JSON object, and nothing else");
    OptionFlags flags(solve);

    CLI::App& check = *app.add_subcommand(
        "check",
        "Look for counterexamples to submodularity and monotonicity. Exit 5 if it is neither sub- nor supermodular.");
    cli::CheckRequest checkRequest;
    check.add_option("file", file, "The problem file (JSON)")->required()->type_name("FILE");
    check.add_flag("--json", checkRequest.json, "Print the report as one JSON object");
    check
        .add_option("--samples", checkRequest.options.samples,
                    "How many random tests, if there are too many solutions for all")
        ->check(CLI::Range(1, 1'000'000'000))
        ->capture_default_str();
    check.add_option("--seed", checkRequest.options.seed, "Of the random tests")->capture_default_str();

    const CLI::App& objectives =
        *app.add_subcommand("objectives", "List the objectives of a problem file and their keys.");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitCode::Optimal : ExitCode::BadInput;
    }
    if (objectives) {
        std::cout << cli::objectivesHelp();
        return ExitCode::Optimal;
    }
    checkRequest.file = file;
    if (check) return cli::runCheck(checkRequest);
    flags.check();
    request.file = file;
    request.applyFlags = [&](Options& options) { flags.apply(options); };
    return cli::runSolve(request);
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
