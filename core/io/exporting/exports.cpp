#include "core/io/exporting/exports.h"

#include <nlohmann/json.hpp>

#include "core/io/exporting/csv.h"
#include "core/io/exporting/geojson.h"
#include "core/io/results/result_json.h"
#include "core/model/text.h"

namespace subhull {
namespace {

std::string assignmentsText(const FinishedRun& run, const std::filesystem::path& path) {
    const Scene none;
    const Scene& scene = run.scene != nullptr ? *run.scene : none;
    checkExport(Export::Assignments, run.problem, scene);
    const ServicePlan plan(serviceOf(run.problem, scene).value(), run.outcome.solution.value_or(Solution()));
    const std::string ending = lowerCase(path.extension().string());
    return ending == ".geojson" || ending == ".json"
               ? assignmentsGeoJson(plan, run.problem, scene)
               : assignmentsCsv(plan, sitesOf(plan.view.market(), run.problem, scene));
}

}  // namespace

void checkExport(Export what, const Problem& problem, const Scene& scene) {
    if (what != Export::Assignments || serviceOf(problem, scene)) return;
    throw InputError({.cause = "this problem has no customers to assign",
                      .remedy = "Assignments are for service_cost, coverage, facility_location and detection."});
}

void writeExport(Export what, const FinishedRun& run, const std::filesystem::path& path, const std::stop_token& stop) {
    std::error_code ignored;
    const auto isTarget = [&](const FileStamp& source) {
        return std::filesystem::equivalent(source.file, path, ignored);
    };
    if (std::ranges::any_of(run.sources, isTarget) ||
        (what != Export::Run && std::filesystem::equivalent(run.file.path, path, ignored)))
        throw InputError({.file = path.string(),
                          .cause = "the export would replace the problem or its data",
                          .remedy = "Choose another name."});

    const bool asJson = lowerCase(path.extension().string()) == ".json";
    switch (what) {
        case Export::Choices:
            writeTextFile(path, asJson ? prettyJson(outcomeJson(run.outcome)) : solutionCsv(run.outcome));
            break;
        case Export::Convergence:
            writeTextFile(path, asJson ? prettyJson(traceJson(run.trace)) : convergenceCsv(run.trace));
            break;
        case Export::Assignments:
            writeTextFile(path, assignmentsText(run, path));
            break;
        case Export::Report:
            writeTextFile(path, reportHtml(run));
            break;
        case Export::Master:
            writeTextFile(path, masterLp(run, stop));
            break;
        case Export::Run:
            saveRunFile(
                run.file,
                {run.outcome, {run.trace.begin(), run.trace.end()}, digestOf(run.file, run.sources), run.recording},
                path);
    }
}

}  // namespace subhull
