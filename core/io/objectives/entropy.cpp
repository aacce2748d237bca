#include "core/functions/entropy.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "core/io/bins_json.h"
#include "core/io/objectives/kinds.h"
#include "core/io/readings.h"
#include "core/io/site_map.h"
#include "core/model/limits.h"

namespace subhull {
namespace {

std::vector<int> chosenRows(const JsonNode& objective, int rowCount) {
    std::vector<int> rows;
    if (const std::optional<JsonNode> listed = objective.find("rows")) {
        for (const JsonNode& row : listed->elements()) rows.push_back(static_cast<int>(row.integer(1, rowCount)) - 1);
        if (rows.empty()) listed->fail("no row is chosen", "List at least one, or leave the key out to use all.");
    } else {
        rows.resize(rowCount);
        std::iota(rows.begin(), rows.end(), 0);
    }
    return rows;
}

/// Every site that has any of the types, in the order of the data.
std::vector<std::string> offeredSites(const Readings& readings, std::span<const std::size_t> types) {
    std::vector<std::string> sites;
    std::set<std::string_view> seen;
    for (const std::size_t type : types) {
        for (const std::string& site : readings.sites(type)) {
            if (seen.insert(site).second) sites.push_back(site);
        }
    }
    return sites;
}

/// A rule for a type that is not chosen is kept for later; one for no type at all is a slip.
void checkBinnedTypes(const JsonNode& objective, const Readings& readings, const std::vector<std::string>& chosen) {
    const std::optional<JsonNode> bins = objective.find("bins");
    if (!bins) return;
    for (const auto& [type, rule] : bins->members()) {
        const auto differsInCase = [&type = type](const std::string& name) {
            return lowerCase(name) == lowerCase(type);
        };
        if (std::ranges::find(chosen, type) != chosen.end()) continue;
        if (std::ranges::any_of(chosen, differsInCase) || std::ranges::none_of(readings.types(), differsInCase)) {
            rule.fail("unknown type " + inQuotes(type), suggest(type, chosen, "types"));
        }
    }
}

Objective build(const JsonNode& objective, BuildContext& context) {
    const Readings readings(objective.at("readings"), context);
    DataOutline& outline = context.scene.outline;
    outline.offeredNames["types"] = readings.types();
    outline.rowCount = readings.rowCount();

    const JsonNode typeList = objective.at("types");
    std::vector<std::size_t> types;
    for (const JsonNode& name : typeList.elements()) types.push_back(readings.findType(name));
    if (types.empty()) typeList.fail("no sensor type is chosen", "Choose at least one.");
    const std::vector<std::string> typeNames = typeList.names();
    outline.offeredNames["sites"] = offeredSites(readings, types);

    const std::optional<JsonNode> siteList = objective.find("sites");
    const std::vector<std::string> sites = siteList ? siteList->names() : outline.offeredNames["sites"];
    if (siteList && sites.empty())
        siteList->fail("no site is chosen", "List at least one, or leave the key out to use all.");
    const std::vector<int> rows = chosenRows(objective, readings.rowCount());
    if (std::ssize(rows) * std::ssize(sites) > limits::tableCells / std::ssize(types)) {
        objective.fail("rows times sites times types pass the limit of " + formatCount(limits::tableCells),
                       "Choose fewer.");
    }
    checkBinnedTypes(objective, readings, typeNames);

    std::vector<TypeReadings> values;
    for (std::size_t i = 0; i < types.size(); ++i) {
        const Binning bins = readBinning(objective, typeNames[i]);
        const bool categories = std::holds_alternative<Categories>(bins);
        values.push_back(
            {typeNames[i], readings.values(types[i], sites, objective.path() + ".sites", rows, categories), bins});
        if (context.forDisplay) outline.histograms[typeNames[i]] = histogram(values.back(), sites);
    }
    outline.summary = counted(std::ssize(sites), "site") + ", " + counted(std::ssize(rows), "row");
    readSiteMap(objective, sites, context);
    return makeEntropy(sites, values, context.meter());
}

}  // namespace

ObjectiveKind entropyKind() {
    return {
        .name = "entropy",
        .title = "Multi-type sensor placement",
        .formula = "The joint entropy of the chosen sensors' binned readings: H = -sum of p log2 p over their patterns",
        .choiceNoun = "sensor",
        .parameters =
            {{"readings", "Readings",
              "A table with one row per time step and columns TYPE_SITE, or {type: {site: [values]}}",
              ParameterKind::DataFile},
             coordinatesParameter(),
             {"types", "Sensor types", "The kinds of sensor; a site holds at most one (k)", ParameterKind::Types},
             {"sites", "Sites", "The candidate sites (N); default: all", ParameterKind::Names, Presence::Optional},
             {"rows", "Rows", "The data rows to use, counted from 1; default: all", ParameterKind::Rows,
              Presence::Optional},
             {"bins", "Bins", R"(For each type {"width": w} or {"count": b}; without one, each value is a category)",
              ParameterKind::Bins, Presence::Optional}},
        .build = build};
}

}  // namespace subhull
