#pragma once

#include "core/engine/lp/cut_log.h"
#include "core/io/results/run_file.h"

namespace subhull {

/// A picture for the report.
struct Figure {
    std::string title;
    std::string pngBase64;
};

/// A solve that has ended, with all that its exports are made from. It refers to things that must outlive it.
struct FinishedRun {
    const ProblemFile& file;
    const Problem& problem;
    const Outcome& outcome;
    std::span<const Standing> trace;
    std::span<const FileStamp> sources{};
    std::span<const std::string> warnings{};
    /// May be null.
    const CutLog* cuts = nullptr;
    std::span<const Figure> figures{};
    /// May be null; the report then has no map.
    const Scene* scene = nullptr;
    /// May be null; a saved run then replays only its bounds.
    std::shared_ptr<const Recording> recording{};
};

enum class Export {
    Choices,      ///< The solution: JSON if the file's name ends in .json, otherwise CSV.
    Convergence,  ///< Likewise.
    Report,
    Master,
    Run,
    Assignments,  ///< Who is served by which site: GeoJSON if the name ends in .geojson or .json, otherwise CSV.
};

/// Throws InputError if the problem can have no such export, whatever its solution.
void checkExport(Export what, const Problem& problem, const Scene& scene);

/// Throws InputError; only the master can take long, and obeys `stop`.
void writeExport(Export what, const FinishedRun& run, const std::filesystem::path& path, const std::stop_token& stop);

/// One page with no script, and nothing fetched from elsewhere.
[[nodiscard]] std::string reportHtml(const FinishedRun& run);

/// In CPLEX's LP format. `cuts` may be null.
[[nodiscard]] std::string masterLp(const Problem& problem, const Options& options, const Result& result,
                                   const CutLog* cuts, const std::stop_token& stop);
[[nodiscard]] inline std::string masterLp(const FinishedRun& run, const std::stop_token& stop) {
    return masterLp(run.problem, run.file.options, run.outcome, run.cuts, stop);
}

}  // namespace subhull
