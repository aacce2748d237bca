#include <cmath>

#include <nlohmann/json.hpp>

#include "core/io/recordings/recording_json.h"
#include "core/io/results/result_json.h"

namespace subhull {
namespace {

/// Null stands for a missing number, and for an infinite one.
Json finiteOrNull(std::optional<double> value) {
    return value && std::isfinite(*value) ? jsonNumber(*value) : Json();
}

template <typename Entries, typename Write>
Json listOf(const Entries& entries, Write write) {
    Json list = Json::array();
    for (const auto& entry : entries) list.push_back(std::invoke(write, entry));
    return list;
}

Json rowJson(const Row& row) {
    return {{"columns", row.columns},
            {"coefficients", listOf(row.coefficients, jsonNumber)},
            {"lower", finiteOrNull(row.lower)},
            {"upper", finiteOrNull(row.upper)}};
}

Json masterJson(const Master& master) {
    const auto each = [&](double Column::* field) {
        return listOf(master.columns, [&](const Column& column) { return jsonNumber(column.*field); });
    };
    return {{"constant", master.constant},   {"lower", each(&Column::lower)},
            {"upper", each(&Column::upper)}, {"objective", each(&Column::objective)},
            {"unit", each(&Column::unit)},   {"rows", listOf(master.rows, rowJson)}};
}

Json incumbentJson(const Incumbent& incumbent) {
    return {{"seconds", incumbent.time.count()},
            {"objective", incumbent.objective},
            {"found_by", wordsOf(incumbent.finder).key},
            {"node", incumbent.node ? Json(*incumbent.node) : Json()},
            {"solution", solutionJson(*incumbent.solution)}};
}

Json roundJson(const RootRound& round) {
    return Json::array({round.time.count(), round.number, finiteOrNull(round.bound), round.cuts});
}

Json passJson(const std::shared_ptr<const RecordedPass>& pass) {
    const Iteration& iteration = pass->iteration;
    Json json{{"seconds", pass->time.count()},
              {"number", iteration.number},
              {"proposal", solutionJson(iteration.proposal)},
              {"master_value", iteration.masterValue},
              {"true_value", iteration.trueValue}};
    if (const std::optional<Inequality>& added = iteration.added) {
        json["added"] = {{"family", added->family},
                         {"constant", added->constant},
                         {"items", listOf(added->terms, &LinearTerm::item)},
                         {"types", listOf(added->terms, &LinearTerm::type)},
                         {"coefficients", listOf(added->terms, &LinearTerm::coefficient)}};
    }
    return json;
}

Json occasionJson(const CutOccasion& occasion) {
    Json json{{"seconds", occasion.time.count()},
              {"node", occasion.node ? Json(*occasion.node) : Json()},
              {"depth", occasion.depth},
              {"round", occasion.round},
              {"point",
               {{"elements", listOf(occasion.point, &ElementValue::element)},
                {"values", listOf(occasion.point, &ElementValue::value)}}}};
    if (!occasion.within.empty()) {
        json["within"] = {{"elements", listOf(occasion.within, &ElementRange::element)},
                          {"lower", listOf(occasion.within, &ElementRange::lower)},
                          {"upper", listOf(occasion.within, &ElementRange::upper)}};
    }
    return json;
}

/// By round.
Json cutsJson(const Recording& recording) {
    Json rounds = Json::array();
    for (const CutOccasion* last = nullptr; const std::shared_ptr<const RecordedCut>& cut : recording.cuts) {
        if (std::exchange(last, cut->occasion.get()) != cut->occasion.get()) rounds.push_back(occasionJson(*last));
        Json json{{"family", cut->family},
                  {"violation", cut->violation},
                  {"local", cut->isLocal},
                  {"row", rowJson(cut->row)}};
        if (cut->generatingSet) json["set"] = *cut->generatingSet;
        rounds.back()["cuts"].push_back(std::move(json));
    }
    return rounds;
}

/// A list for each, since they are many: see docs/watching.md.
Json nodeJson(const RecordedNode& node) {
    Json json = Json::array({node.parent ? Json(*node.parent) : Json(), node.opened.count(), wordsOf(node.end).key,
                             node.ended.count(), finiteOrNull(node.bound), node.cuts, node.searched, node.unlisted});
    if (node.decision) {
        json.push_back(node.decision->element);
        json.push_back(node.decision->up);
        json.push_back(jsonNumber(node.decision->limit));
    }
    return json;
}

Json profileJson(const TreeProfile& profile) {
    Json ends = Json::object();
    for (std::size_t end = 0; end < nodeEndWords.size(); ++end) {
        if (profile.count(static_cast<NodeEnd>(end)) == 0) continue;
        ends[std::string(nodeEndWords[end].key)] =
            listOf(profile.levels, [end](const TreeProfile::Tally& level) { return level[end]; });
    }
    return {{"seconds", profile.time.count()}, {"by_depth", std::move(ends)}};
}

}  // namespace

Json recordingJson(const Recording& recording) {
    return {{"items", recording.ground->items()},
            {"types", recording.ground->types()},
            {"sense", nameOf(recording.sense)},
            {"amounts", recording.hasAmounts},
            {"root_bound", finiteOrNull(recording.rootBound)},
            {"master", recording.master ? masterJson(*recording.master) : Json()},
            {"incumbents", listOf(recording.incumbents, incumbentJson)},
            {"root_rounds", listOf(recording.rounds, roundJson)},
            {"passes", listOf(recording.passes, passJson)},
            {"nodes", listOf(recording.nodes, nodeJson)},
            {"profiles", listOf(recording.profiles, profileJson)},
            {"cut_rounds", cutsJson(recording)}};
}

}  // namespace subhull
