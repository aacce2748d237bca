#include "core/io/problem/examples.h"

#include <cstdlib>

#include <nlohmann/json.hpp>

namespace subhull {

namespace fs = std::filesystem;

namespace {

Example readExample(const JsonNode& entry, const JsonNode& group, const fs::path& folder) {
    entry.allowKeys({"problem", "credit", "source", "needs", "picture"});
    Warnings ignored;
    Example example{.problem = readProblemFile(folder / entry.at("problem").text(), ignored),
                    .credit = entry.at("credit").text(),
                    .topic = group.at("topic").text(),
                    .question = group.at("question").text()};
    example.picture = folder / "pictures" / example.problem.path.stem();
    if (const std::optional<JsonNode> needs = entry.find("needs")) {
        example.source = entry.at("source").text();
        example.picture.replace_filename(entry.at("picture").text());
        for (const auto& [key, path] : needs->members()) example.needs.push_back({key, path.text()});
    }
    return example;
}

}  // namespace

fs::path sampleFolder() {
    std::error_code ignored;
    return fs::weakly_canonical(
        fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path() / "share/subhull/sample_data", ignored);
}

std::vector<Example> loadExamples(const fs::path& folder) {
    const fs::path index = folder / "examples.json";
    Warnings ignored;
    const Json json = parseJson(readTextFile(index, ignored), index);
    return inFile(index, [&] {
        std::vector<Example> examples;
        for (const JsonNode& group : JsonNode(json, "").elements()) {
            group.allowKeys({"topic", "question", "examples"});
            for (const JsonNode& entry : group.at("examples").elements())
                examples.push_back(readExample(entry, group, folder));
        }
        return examples;
    });
}

std::optional<fs::path> findNeededFile(const Example& example) {
    const char* folder = std::getenv("SUBHULL_DATA");  // NOLINT(concurrency-mt-unsafe): nothing here sets variables
    if (folder == nullptr || example.needs.empty()) return std::nullopt;
    std::error_code ignored;
    const fs::path file = fs::absolute(folder / example.needs.front().path, ignored);
    return fs::exists(file, ignored) ? std::optional(file) : std::nullopt;
}

ProblemFile withNeededFile(const Example& example, const fs::path& mainFile) {
    ProblemFile problem = example.problem;
    std::error_code ignored;
    for (const NeededFile& needed : example.needs) {
        const fs::path file =
            &needed == example.needs.data() ? mainFile : mainFile.parent_path() / needed.path.filename();
        if (fs::exists(file, ignored) || file == mainFile) {
            problem.objective.setText(needed.key, fs::absolute(file, ignored).string());
        } else {
            problem.objective.remove(needed.key);
        }
    }
    return problem;
}

}  // namespace subhull
