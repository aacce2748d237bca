#include <algorithm>
#include <cmath>

#include "core/io/recordings/recording_json.h"
#include "core/io/results/result_json.h"

namespace subhull {
namespace {

/// Far above what a solve records, and still quick to show.
constexpr std::size_t mostEntries = 20'000;
/// Sums of all counts stay within 64 bits.
constexpr std::int64_t mostTallied = std::int64_t{1} << 48U;
/// Sums of a few stay finite.
constexpr double largestNumber = 1e300;

void require(bool holds, const JsonNode& node, const std::string& cause) {
    if (!holds) node.fail(cause, {});
}

double readValue(const JsonNode& node) {
    require(std::abs(node.number()) <= largestNumber, node, "the number is too large");
    return node.number();
}

std::optional<double> readOptional(const JsonNode& node) {
    return node.isNull() ? std::nullopt : std::optional(readValue(node));
}

std::vector<double> readValues(const JsonNode& node, std::size_t count) {
    require(node.size() == count, node, "the list should have " + counted(static_cast<std::int64_t>(count), "number"));
    std::vector<double> values;
    for (const JsonNode& each : node.elements()) values.push_back(readValue(each));
    return values;
}

int readPosition(const JsonNode& node, std::int64_t count) {
    require(count > 0, node, "there is nothing that it could name");
    return static_cast<int>(node.integer(0, count - 1));
}

std::vector<int> readPositions(const JsonNode& node, int count) {
    std::vector<int> positions;
    for (const JsonNode& each : node.elements()) positions.push_back(readPosition(each, count));
    std::vector<int> sorted = positions;
    std::ranges::sort(sorted);
    require(std::ranges::adjacent_find(sorted) == sorted.end(), node, "a position is listed twice");
    return positions;
}

std::vector<JsonNode> readEntries(const JsonNode& node) {
    require(node.size() <= mostEntries, node, "the list is longer than any solve records");
    return node.elements();
}

template <typename Enum>
Enum readCause(const JsonNode& node, std::span<const CauseWords> words) {
    std::vector<std::string> keys;
    for (const CauseWords& each : words) keys.emplace_back(each.key);
    return static_cast<Enum>(node.oneOf(keys));
}

/// Reads the times of one list.
class Times {
public:
    Seconds next(const JsonNode& node) {
        const Seconds time(node.number());
        require(time >= last_ && time <= Seconds(1e10), node, "the time is not in the order of a solve");
        return last_ = time;
    }

private:
    Seconds last_{};
};

Row readRow(const JsonNode& node, int columnCount) {
    Row row{.columns = readPositions(node.at("columns"), columnCount),
            .lower = readOptional(node.at("lower")).value_or(-infinity),
            .upper = readOptional(node.at("upper")).value_or(infinity)};
    row.coefficients = readValues(node.at("coefficients"), row.columns.size());
    require(std::ranges::count(row.coefficients, 0) == 0, node.at("coefficients"), "a coefficient is 0");
    require(row.lower <= row.upper, node, "its lower bound is above its upper");
    return row;
}

Master readMaster(const JsonNode& node, int elementCount) {
    Master master{.elementCount = elementCount, .constant = readValue(node.at("constant"))};
    const std::size_t count = std::max<std::size_t>(node.at("lower").size(), elementCount);
    const std::vector<double> lower = readValues(node.at("lower"), count);
    const std::vector<double> upper = readValues(node.at("upper"), count);
    const std::vector<double> objective = readValues(node.at("objective"), count);
    const std::vector<double> unit = readValues(node.at("unit"), count);
    for (std::size_t i = 0; i < count; ++i) master.columns.push_back({lower[i], upper[i], objective[i], unit[i]});
    for (const JsonNode& row : node.at("rows").elements()) master.rows.push_back(readRow(row, master.columnCount()));
    return master;
}

std::optional<int> readNodePosition(const JsonNode& node, const Recording& recording) {
    return node.isNull() ? std::nullopt : std::optional(readPosition(node, std::ssize(recording.nodes)));
}

Solution readChoices(const JsonNode& node, const Ground& ground) {
    Solution solution = readSolution(node);
    for (const Choice& choice : solution)
        require(ground.find(choice).has_value(), node, inQuotes(choice.item) + " is no decision of the recording");
    return solution;
}

void readIncumbents(const JsonNode& list, Recording& recording) {
    for (Times times; const JsonNode& node : readEntries(list)) {
        recording.incumbents.push_back(
            {times.next(node.at("seconds")), readValue(node.at("objective")),
             readCause<Finder>(node.at("found_by"), finderWords),
             std::make_shared<const Solution>(readChoices(node.at("solution"), *recording.ground)),
             readNodePosition(node.at("node"), recording)});
    }
}

void readRounds(const JsonNode& list, Recording& recording) {
    for (Times times; const JsonNode& node : readEntries(list)) {
        require(node.size() == 4, node, "a round is a list of 4 values");
        recording.rounds.push_back({times.next(node.at(0)), node.at(1).integer(0, mostTallied),
                                    readOptional(node.at(2)), node.at(3).integer(0, mostTallied)});
    }
}

Inequality readInequality(const JsonNode& node) {
    Inequality inequality{node.at("family").text(), readValue(node.at("constant"))};
    const std::vector<std::string> items = node.at("items").names();
    const std::vector<std::string> types = node.at("types").names();
    require(types.size() == items.size(), node.at("types"), "there is not one for each item");
    for (std::size_t i = 0; const double coefficient : readValues(node.at("coefficients"), items.size())) {
        inequality.terms.push_back({items[i], types[i], coefficient});
        ++i;
    }
    return inequality;
}

void readPasses(const JsonNode& list, Recording& recording) {
    for (Times times; const JsonNode& node : readEntries(list)) {
        RecordedPass pass{
            times.next(node.at("seconds")),
            {node.at("number").integer(0, mostTallied), readChoices(node.at("proposal"), *recording.ground),
             readValue(node.at("master_value")), readValue(node.at("true_value"))}};
        if (const std::optional<JsonNode> added = node.find("added")) pass.iteration.added = readInequality(*added);
        recording.passes.push_back(std::make_shared<const RecordedPass>(std::move(pass)));
    }
}

void readNodes(const JsonNode& list, Recording& recording) {
    for (Times times; const JsonNode& entry : readEntries(list)) {
        require(entry.size() == 8 || entry.size() == 11, entry, "a node is a list of 8 or 11 values");
        RecordedNode node{.parent = readNodePosition(entry.at(0), recording),
                          .opened = times.next(entry.at(1)),
                          .end = readCause<NodeEnd>(entry.at(2), nodeEndWords),
                          .ended = Times().next(entry.at(3)),
                          .bound = readOptional(entry.at(4)),
                          .cuts = entry.at(5).integer(0, mostTallied),
                          .searched = entry.at(6).integer(0, mostTallied),
                          .unlisted = entry.at(7).integer(0, mostTallied)};
        if (node.parent) node.depth = recording.nodes[*node.parent].depth + 1;
        if (entry.size() == 11) {
            node.decision = {readPosition(entry.at(8), recording.ground->elementCount()), entry.at(9).flag(),
                             readValue(entry.at(10))};
        }
        recording.nodes.push_back(node);
    }
}

void readProfiles(const JsonNode& list, Recording& recording) {
    for (Times times; const JsonNode& node : readEntries(list)) {
        TreeProfile& profile = recording.profiles.emplace_back(TreeProfile{times.next(node.at("seconds"))});
        for (std::size_t end = 0; end < nodeEndWords.size(); ++end) {
            const std::optional<JsonNode> counts = node.at("by_depth").find(std::string(nodeEndWords[end].key));
            if (!counts) continue;
            require(counts->size() <= TreeProfile::mostLevels, *counts, "there are too many depths");
            for (int depth = 0; const JsonNode& count : counts->elements())
                profile.at(depth++, static_cast<NodeEnd>(end)) = count.integer(0, mostTallied);
        }
    }
}

CutOccasion readOccasion(const JsonNode& node, const Recording& recording, Times& times) {
    CutOccasion occasion{.time = times.next(node.at("seconds")),
                         .node = readNodePosition(node.at("node"), recording),
                         .depth = static_cast<int>(node.at("depth").integer(0, std::numeric_limits<int>::max())),
                         .round = node.at("round").integer(0, mostTallied)};

    const int elementCount = recording.ground->elementCount();
    const std::vector<int> elements = readPositions(node.at("point").at("elements"), elementCount);
    const std::vector<double> values = readValues(node.at("point").at("values"), elements.size());
    for (std::size_t i = 0; i < elements.size(); ++i) occasion.point.push_back({elements[i], values[i]});
    if (const std::optional<JsonNode> within = node.find("within")) {
        const std::vector<int> narrowed = readPositions(within->at("elements"), elementCount);
        const std::vector<double> lower = readValues(within->at("lower"), narrowed.size());
        const std::vector<double> upper = readValues(within->at("upper"), narrowed.size());
        for (std::size_t i = 0; i < narrowed.size(); ++i) occasion.within.push_back({narrowed[i], lower[i], upper[i]});
    }
    return occasion;
}

void readCuts(const JsonNode& list, Recording& recording) {
    const int columnCount = recording.master ? recording.master->columnCount() : std::numeric_limits<int>::max();
    for (Times times; const JsonNode& round : readEntries(list)) {
        const auto occasion = std::make_shared<const CutOccasion>(readOccasion(round, recording, times));
        for (const JsonNode& node : round.at("cuts").elements()) {
            require(recording.cuts.size() < mostEntries, node, "there are more cuts than any solve records");
            RecordedCut cut{.occasion = occasion,
                            .family = node.at("family").text(),
                            .row = readRow(node.at("row"), columnCount),
                            .violation = readValue(node.at("violation")),
                            .isLocal = node.at("local").flag()};
            require(cut.row.lower > -infinity || cut.row.upper < infinity, node.at("row"), "it has no bound");
            if (const std::optional<JsonNode> set = node.find("set"))
                cut.generatingSet = readPositions(*set, recording.ground->elementCount());
            recording.cuts.push_back(std::make_shared<const RecordedCut>(std::move(cut)));
        }
    }
}

Recording readWhole(const JsonNode& node) {
    node.allowKeys({"items", "types", "sense", "amounts", "root_bound", "master", "incumbents", "root_rounds", "passes",
                    "nodes", "profiles", "cut_rounds"});
    Recording recording{.ground = std::make_shared<const Ground>(node.at("items").names(), node.at("types").names(),
                                                                 "item", node.path()),
                        .sense = node.at("sense").as<Sense>(),
                        .hasAmounts = node.at("amounts").flag(),
                        .rootBound = readOptional(node.at("root_bound"))};
    if (const JsonNode master = node.at("master"); !master.isNull())
        recording.master = std::make_shared<const Master>(readMaster(master, recording.ground->elementCount()));
    readNodes(node.at("nodes"), recording);
    readIncumbents(node.at("incumbents"), recording);
    readRounds(node.at("root_rounds"), recording);
    readPasses(node.at("passes"), recording);
    readProfiles(node.at("profiles"), recording);
    readCuts(node.at("cut_rounds"), recording);
    return recording;
}

}  // namespace

Recording readRecording(const JsonNode& node) {
    try {
        return readWhole(node);
    } catch (const InputError& error) {
        // Nobody writes a recording by hand, so advice on the value itself would not help.
        Fault fault = error.fault();
        fault.remedy =
            R"(The recording is damaged. Solve the problem again, or remove the key "recording" to open the run without it.)";
        throw InputError(std::move(fault));
    }
}

}  // namespace subhull
