#pragma once

#include <filesystem>
#include <functional>

#include <subhull/check.h>
#include <subhull/options.h>

namespace subhull::cli {

/// Programs rely on these.
enum class ExitCode { Optimal = 0, Fault = 1, BadInput = 2, Infeasible = 3, Limit = 4, Counterexample = 5 };

struct SolveRequest {
    std::filesystem::path file;
    bool json = false;
    /// Lays the flags over the file's options.
    std::function<void(Options&)> applyFlags;
};

struct CheckRequest {
    std::filesystem::path file;
    bool json = false;
    CheckOptions options;
};

// Both throw InputError.
[[nodiscard]] ExitCode runSolve(const SolveRequest& request);
/// Ends in Counterexample if the objective is neither submodular nor supermodular.
[[nodiscard]] ExitCode runCheck(const CheckRequest& request);

}  // namespace subhull::cli
