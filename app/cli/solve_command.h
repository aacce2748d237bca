#pragma once

#include <filesystem>
#include <functional>

#include <subhull/options.h>

namespace subhull::cli {

/// Programs rely on these.
enum class ExitCode { Optimal = 0, Fault = 1, BadInput = 2, Infeasible = 3, Limit = 4 };

struct SolveRequest {
    std::filesystem::path file;
    bool json = false;
    /// Lays the flags over the file's options.
    std::function<void(Options&)> applyFlags;
};

/// Throws InputError.
[[nodiscard]] ExitCode runSolve(const SolveRequest& request);

}  // namespace subhull::cli
