#include "core/io/results/run_file.h"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "core/io/recordings/recording_json.h"
#include "core/io/results/result_json.h"
#include "core/io/sensors/validation_json.h"

namespace subhull {
namespace {

constexpr std::int64_t mostCount = std::int64_t{1} << 53U;

std::optional<double> numberOrNull(const JsonNode& parent, const std::string& key) {
    const std::optional<JsonNode> node = parent.find(key);
    return node && !node->isNull() ? std::optional(node->number()) : std::nullopt;
}

int count(const JsonNode& node) {
    return static_cast<int>(node.integer(0, 2'000'000'000));
}

Standing readStanding(const JsonNode& node) {
    Standing standing{Seconds(node.at("seconds").number()),
                      numberOrNull(node, "objective"),
                      numberOrNull(node, "bound"),
                      node.at("nodes").integer(0, mostCount),
                      {},
                      numberOrNull(node, "greedy")};
    if (standing.time < Seconds(0) || standing.time > Seconds(1e10))
        node.at("seconds").fail("this is not the time of a solve", "Solve the problem again.");
    for (const auto& [family, cuts] : node.at("cuts").members())
        standing.cuts.push_back({family, cuts.integer(0, mostCount)});
    return standing;
}

std::optional<Solution> solutionOrNull(const std::optional<JsonNode>& node) {
    return node && !node->isNull() ? std::optional(readSolution(*node)) : std::nullopt;
}

std::vector<TextTable> readTables(const std::optional<JsonNode>& list) {
    std::vector<TextTable> tables;
    for (const JsonNode& node : list ? list->elements() : std::vector<JsonNode>()) {
        TextTable& table = tables.emplace_back(TextTable{node.at("title").text(), node.at("columns").names()});
        for (const JsonNode& row : node.at("rows").elements()) {
            if (table.rows.emplace_back(row.names()).size() != table.columns.size())
                row.fail("the row is not as wide as its table", "Solve the problem again.");
        }
    }
    return tables;
}

Outcome readOutcome(const JsonNode& node) {
    Outcome outcome{{readStanding(node)}};
    outcome.status = node.at("status").as<Status>();
    if (outcome.status == Status::Limit) outcome.limit = node.at("limit").as<Limit>();
    outcome.solution = solutionOrNull(node.find("solution"));
    if (const std::optional<JsonNode> list = node.find("solutions")) {
        outcome.solutions.emplace();
        for (const JsonNode& entry : list->elements())
            outcome.solutions->push_back({entry.at("objective").number(), readSolution(entry.at("solution"))});
    }
    outcome.worstCase = solutionOrNull(node.find("worst_case"));
    if (const std::optional<JsonNode> value = node.find("estimate"))
        outcome.estimate = {value->at("mean").number(), value->at("low").number(), value->at("high").number(),
                            count(value->at("samples"))};
    if (const std::optional<JsonNode> value = node.find("validation")) outcome.validation = validationFromJson(*value);
    if (const std::optional<JsonNode> value = node.find("approach")) outcome.approach = value->as<Approach>();
    if (const std::optional<JsonNode> value = node.find("question")) outcome.question = value->text();
    if (const std::optional<JsonNode> value = node.find("assumptions")) outcome.assumptions = value->names();
    if (const std::optional<JsonNode> value = node.find("labels")) {
        for (const auto& [item, label] : value->members()) outcome.labels[item] = label.text();
    }
    for (const char* key : {"service", "limits"}) {
        if (const std::optional<JsonNode> value = node.find(key))
            outcome.figures[key] = std::make_shared<const Json>(value->json());
    }
    if (const std::optional<JsonNode> value = node.find("notes")) outcome.notes = value->names();
    if (const std::optional<JsonNode> value = node.find("conflict")) {
        outcome.conflict = {{}, value->at("descriptions").names(), value->at("smallest").flag()};
        for (const JsonNode& index : value->at("constraints").elements())
            outcome.conflict->constraints.push_back(count(index));
    }
    if (const std::optional<JsonNode> value = node.find("data")) {
        outcome.dataUse = {count(value->at("rows_used")),        count(value->at("rows_dropped")),
                           count(value->at("sites_used")),       value->at("dropped_site_names").names(),
                           count(value->at("readings_invalid")), count(value->at("readings_filled"))};
    }
    return outcome;
}

}  // namespace

std::string digestOf(const ProblemFile& file, std::span<const FileStamp> sources) {
    // FNV-1a, which is the same everywhere and in every release.
    std::uint64_t hash = 0xcbf29ce484222325;
    const auto add = [&](std::string_view bytes) {
        for (const unsigned char byte : bytes) hash = (hash ^ byte) * 0x100000001b3;
    };
    ProblemFile question{file.objective, file.sense, file.constraints, file.robust, file.variables};
    question.rules = file.rules;
    std::vector<std::filesystem::path> files;
    question.mapFiles([&](const std::string& written) {
        files.push_back(file.path.parent_path() / written);
        return std::string();
    });
    if (!std::ranges::all_of(sources, &FileStamp::isCurrent)) return {};
    add(oneLine(problemJson(question)));
    for (const std::filesystem::path& data : files) add(readBytes(data));
    return std::to_string(hash);
}

SavedRun readSavedRun(const JsonNode& run) {
    run.allowKeys({"result", "contributions", "findings", "tables", "trace", "digest", "greedy_solution", "recording"});
    SavedRun saved{readOutcome(run.at("result")), {}, run.at("digest").text()};
    saved.outcome.contributions = run.at("contributions").numbers();
    saved.outcome.findings = run.at("findings").names();
    saved.outcome.tables = readTables(run.find("tables"));
    if (saved.outcome.contributions.size() != saved.outcome.solution.value_or(Solution()).size())
        run.at("contributions").fail("there is not one for each choice", "Solve the problem again.");
    saved.outcome.greedySolution = solutionOrNull(run.find("greedy_solution"));
    for (const JsonNode& sample : run.at("trace").elements()) {
        Standing standing = readStanding(sample);
        if (!saved.trace.empty()) standing.time = std::max(standing.time, saved.trace.back().time);
        saved.trace.push_back(std::move(standing));
    }
    if (const std::optional<JsonNode> node = run.find("recording"))
        saved.recording = std::make_shared<const Recording>(readRecording(*node));
    return saved;
}

Json runJson(const SavedRun& run) {
    Json json{{"result", outcomeJson(run.outcome)},
              {"contributions", run.outcome.contributions},
              {"findings", run.outcome.findings},
              {"digest", run.digest},
              {"trace", traceJson(run.trace)}};
    for (const auto& [title, columns, rows] : run.outcome.tables)
        json["tables"].push_back({{"title", title}, {"columns", columns}, {"rows", rows}});
    if (run.outcome.greedySolution) json["greedy_solution"] = solutionJson(*run.outcome.greedySolution);
    if (run.recording && run.recording->ground) json["recording"] = recordingJson(*run.recording);
    return json;
}

void saveRunFile(const ProblemFile& file, const SavedRun& run, const std::filesystem::path& path) {
    Json json = problemJson(movedTo(file, path));
    json["run"] = runJson(run);
    writeTextFile(path, prettyJson(json));
}

}  // namespace subhull
