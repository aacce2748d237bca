#pragma once

#include <filesystem>
#include <functional>

#include <subhull/check.h>
#include <subhull/options.h>

#include "core/io/exporting/exports.h"
#include "core/io/parts/split.h"

namespace subhull::cli {

/// Programs rely on these.
enum class ExitCode { Optimal = 0, Fault = 1, BadInput = 2, Infeasible = 3, Limit = 4, Counterexample = 5 };

/// What every command on a file takes.
struct Request {
    std::string file;
    bool json = false;
    /// Lays the flags over the file's options.
    std::function<void(Options&)> applyFlags{};
};

struct SweepRequest {
    std::string parameter = "budget";
    std::vector<double> values{};
    bool csv = false;
};

// All throw InputError.

/// `exports` are paths; an empty one is not wanted.
[[nodiscard]] ExitCode runSolve(const Request& request, const std::map<Export, std::string>& exports);
[[nodiscard]] ExitCode runSplit(const Request& request, const SplitRequest& splitRequest);
/// The request's file is the folder of the parts.
[[nodiscard]] ExitCode runMerge(const Request& request, const std::map<Export, std::string>& exports);
/// Ends in Counterexample if the objective is neither submodular nor supermodular.
[[nodiscard]] ExitCode runCheck(const Request& request, const CheckOptions& options);
/// Ends in Limit if any solve does.
[[nodiscard]] ExitCode runSweep(const Request& request, const SweepRequest& sweepRequest);
/// Those that are shipped whole.
void listExamples();

}  // namespace subhull::cli
