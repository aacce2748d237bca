#include "core/io/runs/kept_runs.h"

#include <nlohmann/json.hpp>

#include "core/io/results/result_json.h"
#include "core/io/text/text_file.h"
#include "core/model/limits.h"
#include "core/model/text.h"

namespace subhull {

std::vector<KeptRun> readKeptRuns(const JsonNode& root, const std::filesystem::path& path, Warnings& warnings) {
    std::vector<KeptRun> runs;
    const auto add = [&](const JsonNode& problem, const JsonNode& run) {
        runs.push_back({problemFromJson(problem), readSavedRun(run)});
        runs.back().file.path = path;
    };
    const auto orWarn = [&](const auto& read) {
        try {
            read();
        } catch (const InputError& error) {
            warnings.push_back("A saved run cannot be read, and Save will leave it out: " + error.fault().setting +
                               ": " + error.fault().cause + ".");
        }
    };
    std::vector<JsonNode> entries;
    if (const std::optional<JsonNode> list = root.find("runs")) orWarn([&] { entries = list->elements(); });
    for (const JsonNode& entry : entries) {
        orWarn([&] {
            entry.allowKeys({"problem", "run"});
            add(entry.at("problem"), entry.at("run"));
        });
    }
    if (const std::optional<JsonNode> run = root.find("run")) inFile(path, [&] { add(root, *run); });
    return runs;
}

ProblemFile saveWithRuns(ProblemFile file, std::span<const KeptRun> runs, const std::filesystem::path& path) {
    if (runs.empty()) return saveProblemFile(std::move(file), path);
    file = movedTo(std::move(file), path);
    std::string text = prettyJson(problemJson(file));
    text.erase(text.rfind("\n}"));
    text += ",\n  \"runs\": [";
    for (const KeptRun& kept : runs) {
        text += &kept == runs.data() ? "\n    " : ",\n    ";
        text += oneLine({{"problem", problemJson(movedTo(kept.file, path))}, {"run", runJson(kept.run)}});
        if (std::ssize(text) >= limits::fileBytes)
            throw InputError({.file = path.string(),
                              .cause = "with its runs the file would pass the limit of " +
                                       formatCount(limits::fileBytes / 1'000'000) + " MB, and could not be opened",
                              .remedy = "Remove some from the list of runs."});
    }
    writeTextFile(path, text + "\n  ]\n}\n");
    return file;
}

}  // namespace subhull
