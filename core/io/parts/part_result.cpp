#include "core/io/parts/part_result.h"

#include <nlohmann/json.hpp>

#include "core/io/results/result_json.h"

namespace subhull {
namespace {

PartResult partResultFrom(const JsonNode& root, bool worstCases) {
    const auto numberOrNull = [&](const char* key) {
        return root.at(key).isNull() ? std::nullopt : std::optional(root.at(key).number());
    };
    const auto countOf = [](const JsonNode& node) { return node.integer(0, std::int64_t{1} << 48U); };
    PartResult part;
    Result& result = part.result;
    result.status = root.at("status").as<Status>();
    if (result.status == Status::Limit) result.limit = root.at("limit").as<Limit>();
    part.state = result.limit ? PartState::Stopped : PartState::Finished;
    result.objective = numberOrNull("objective");
    result.bound = numberOrNull("bound");
    result.time = Seconds(root.at("seconds").number());
    result.nodes = countOf(root.at("nodes"));
    for (const auto& [family, count] : root.at("cuts").members()) result.cuts.push_back({family, countOf(count)});
    if (result.objective) part.solutions.push_back(readSolution(root.at(worstCases ? "worst_case" : "solution")));
    if (const std::optional<JsonNode> list = root.find("solutions"); list && !worstCases) {
        for (const JsonNode& each : list->elements()) part.solutions.push_back(readSolution(each.at("solution")));
    }
    const JsonNode stamp = root.at("part");
    part.options = {.gap = stamp.at("gap").number(),
                    .absoluteGap = stamp.at("absolute_gap").number(),
                    .solutions = static_cast<int>(stamp.at("solutions").integer(1, std::numeric_limits<int>::max()))};
    return part;
}

PartResult readResultFile(const std::filesystem::path& path, const std::string& statement, const std::string& data,
                          bool worstCases) {
    // A shell makes the file as soon as the job starts.
    std::error_code failure;
    if (std::filesystem::file_size(path, failure) == 0 || failure) return {PartState::Missing};
    try {
        Warnings ignored;
        const Json json = parseJson(readTextFile(path, ignored), path);
        const JsonNode root(json, "");
        static_cast<void>(root.at("status").as<Status>());
        if (!root.find("part") || root.at("part").at("checksum").text() != resultChecksum(root, statement, data))
            return {PartState::Stale};
        return partResultFrom(root, worstCases);
    } catch (const InputError&) {
        return {PartState::Garbled};
    }
}

}  // namespace

PartResult readPartResult(const std::filesystem::path& part, const std::string& statement, const std::string& data,
                          bool worstCases) {
    PartResult result =
        readResultFile(std::filesystem::path(part).replace_extension(".result"), statement, data, worstCases);
    if (result.state == PartState::Finished) return result;
    PartResult other = readResultFile(part.string() + ".result", statement, data, worstCases);
    return other.state == PartState::Finished || result.state == PartState::Missing ? other : result;
}

}  // namespace subhull
