#include "core/io/parts/part_file.h"

#include <nlohmann/json.hpp>

#include "core/analysis/plan_judge.h"
#include "core/io/results/result_json.h"
#include "core/io/results/run_file.h"
#include "core/model/recheck.h"

namespace subhull {
namespace {

PartTag readTag(const JsonNode& node, std::size_t constraintCount) {
    node.allowKeys({"number", "of", "constraints", "inherited", "known", "bound", "data", "split", "seal"});
    const auto whole = [&](const char* key, std::int64_t least, std::int64_t most) {
        return static_cast<int>(node.at(key).integer(least, most));
    };
    PartTag tag{.count = whole("of", 1, PartTag::mostParts),
                .ownConstraints = whole("constraints", 0, static_cast<std::int64_t>(constraintCount)),
                .data = node.at("data").text(),
                .split = node.at("split").text(),
                .seal = node.at("seal").text()};
    tag.number = whole("number", 1, tag.count);
    tag.inheritedConstraints = whole("inherited", 0, static_cast<std::int64_t>(constraintCount) - tag.ownConstraints);
    for (const JsonNode& plan : node.at("known").elements()) tag.known.push_back(readSolution(plan));
    if (!node.at("bound").isNull()) tag.bound = node.at("bound").number();
    return tag;
}

Json tagJson(const PartTag& tag) {
    Json known = Json::array();
    for (const Solution& plan : tag.known) known.push_back(solutionJson(plan));
    return {{"number", tag.number},
            {"of", tag.count},
            {"constraints", tag.ownConstraints},
            {"inherited", tag.inheritedConstraints},
            {"known", std::move(known)},
            {"bound", tag.bound ? jsonNumber(*tag.bound) : Json()},
            {"data", tag.data},
            {"split", tag.split},
            {"seal", tag.seal}};
}

ProblemFile withoutLastConstraints(ProblemFile file, int count) {
    file.constraints.erase(file.constraints.end() - count, file.constraints.end());
    return file;
}

/// With sorted keys, and one form for each number, so that a tool may reformat it.
nlohmann::json canonical(const Json& json) {
    if (json.is_number()) return json.get<double>() + 0.0;
    if (!json.is_structured()) return json;
    nlohmann::json sorted = json.is_array() ? nlohmann::json::array() : nlohmann::json::object();
    for (const auto& [key, value] : json.items())
        json.is_array() ? sorted.push_back(canonical(value)) : void(sorted[key] = canonical(value));
    return sorted;
}

}  // namespace

std::string checksumOf(const Json& json) {
    std::uint64_t hash = 0xcbf29ce484222325;  // FNV-1a
    for (const unsigned char byte : canonical(json).dump(-1, ' ', false, Json::error_handler_t::replace))
        hash = (hash ^ byte) * 0x100000001b3;
    return std::to_string(hash);
}

std::string statementDigest(ProblemFile file) {
    file.options = {};
    file.title.clear();
    file.description.clear();
    file.map = {};
    file.mapFiles([](const std::string& written) { return std::filesystem::path(written).filename().string(); });
    // As text, since the order of the items counts: it decides the samples of a sampled objective.
    return checksumOf(oneLine(problemJson(file)));
}

std::string PartFile::seal() const {
    Json sealed = tagJson(*tag);
    sealed.erase("known");
    sealed["seal"] = statementDigest(file);
    return checksumOf(sealed);
}

ProblemFile PartFile::parent() const {
    return withoutLastConstraints(file, tag->ownConstraints);
}

ProblemFile PartFile::original() const {
    return withoutLastConstraints(file, tag->ownConstraints + tag->inheritedConstraints);
}

PartFile readPartFile(const std::filesystem::path& path, Warnings& warnings) {
    const Json json = parseJson(readTextFile(path, warnings), path);
    return inFile(path, [&] {
        const JsonNode root(json, "");
        PartFile part{problemFromJson(root)};
        part.file.path = path;
        if (const std::optional<JsonNode> tag = root.find("part"))
            part.tag = readTag(*tag, part.file.constraints.size());
        return part;
    });
}

Json partFileJson(const PartFile& part) {
    Json json = problemJson(part.file);
    if (part.tag) json["part"] = tagJson(*part.tag);
    return json;
}

std::string resultChecksum(const JsonNode& result, const std::string& statement, const std::string& data) {
    Json covered{statement, data, result.at("part").at("gap").json(), result.at("part").at("absolute_gap").json(),
                 result.at("part").at("solutions").json()};
    for (const char* key :
         {"status", "limit", "objective", "bound", "solution", "solutions", "worst_case", "nodes", "cuts"})
        covered.push_back(result.find(key) ? result.at(key).json() : Json());
    return checksumOf(covered);
}

void stampAsPart(Outcome& outcome, const ProblemFile& file, const std::string& data) {
    Json result = outcomeJson(outcome);
    result["part"] = {{"gap", file.options.gap},
                      {"absolute_gap", file.options.absoluteGap},
                      {"solutions", file.options.solutions.value_or(1)}};
    const std::string checksum = resultChecksum({result, ""}, statementDigest(file), data);
    result["part"]["checksum"] = checksum;
    outcome.figures["part"] = std::make_shared<const Json>(std::move(result["part"]));
}

Outcome solvePart(const PartFile& part, const Problem& problem, const BuildContext& context, Tuning tuning,
                  const ProgressCallback& onProgress, const std::stop_token& stop) {
    const ProblemFile original = part.original();
    const std::string data = digestOf(original, context.sources);
    Options options = part.file.options;
    options.findConflict = false;
    PlanJudge judge(buildProblem(original, problem.objective, context.scene));
    for (RankedSolution& plan : judge.best(part.tag->known, options.solutions.value_or(1)))
        tuning.known.push_back(std::move(plan.solution));

    Outcome outcome = solveAndExplain(problem, context.scene, options, tuning, onProgress, stop);
    std::string note = "This is part " + formatCount(part.tag->number) + " of " + formatCount(part.tag->count) + ".";
    if (tuning.known.empty() && !part.tag->known.empty()) {
        note += " The plan handed to it breaks a constraint, so it was not used.";
    } else if (outcome.solution && !tuning.known.empty() && !satisfiesAll(*outcome.solution, problem.constraints)) {
        note += " The solution is the one handed to it, and lies in another part; this one " +
                std::string(outcome.limit ? "has yielded" : "holds") + " none better.";
    }
    outcome.notes.push_back(note);
    outcome.findings.push_back(note);
    stampAsPart(outcome, part.file, data);
    return outcome;
}

}  // namespace subhull
