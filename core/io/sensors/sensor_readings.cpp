#include "core/io/sensors/sensor_readings.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "core/io/places/site_map.h"
#include "core/io/readings/bins_json.h"
#include "core/io/readings/reading_faults.h"
#include "core/io/readings/readings.h"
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
void checkRuleTypes(const std::optional<JsonNode>& rules, const Readings& readings,
                    const std::vector<std::string>& chosen) {
    if (!rules) return;
    for (const auto& [type, rule] : rules->members()) {
        const auto differsInCase = [&type = type](const std::string& name) {
            return lowerCase(name) == lowerCase(type);
        };
        if (std::ranges::find(chosen, type) != chosen.end()) continue;
        if (std::ranges::any_of(chosen, differsInCase) || std::ranges::none_of(readings.types(), differsInCase)) {
            rule.fail("unknown type " + inQuotes(type), suggest(type, chosen, "types"));
        }
    }
}

/// A wide table is taken to be complete, unless the file says how some readings can be invalid.
MissingReadings gapRuleOf(const JsonNode& objective, const Readings& readings) {
    if (const std::optional<JsonNode> rule = objective.find("gaps")) return rule->as<MissingReadings>();
    if (!readings.isLong() && !objective.find("valid")) return MissingReadings::Refuse;
    return objective.find("sites") ? MissingReadings::DropRows : MissingReadings::Drop;
}

std::optional<Range> validRange(const JsonNode& objective, const std::string& type) {
    const std::optional<JsonNode> ranges = objective.find("valid");
    const std::optional<JsonNode> range = ranges ? ranges->find(type) : std::nullopt;
    if (!range) return std::nullopt;
    const std::vector<double> ends = range->numbers();
    if (ends.size() != 2 || ends[0] > ends[1]) range->fail("this is not a range", "Write [least, most].");
    return Range{ends[0], ends[1]};
}

void warnOfSuspects(const TypeReadings& readings, Warnings& warnings) {
    std::vector<double> all;
    for (const std::vector<double>& series : readings.values) all.insert(all.end(), series.begin(), series.end());
    if (const std::optional<Suspects> suspects = findSuspects(readings.type, std::move(all)))
        warnings.push_back(suspects->description + R"( They were used; "valid" can give the type a range.)");
}

/// From a result's {site: type}; with one type, also from {site: 1} or a list of sites.
Solution presentSensors(const JsonNode& node, const std::vector<std::string>& types) {
    const auto soleType = [&](const JsonNode& blamed) {
        if (types.size() > 1) blamed.fail("the sensor's type is missing", "Write {site: type}.");
        return types.front();
    };
    Solution plan;
    if (!node.isObject()) {
        for (const std::string& site : node.names()) plan.push_back({site, soleType(node)});
        return plan;
    }
    for (const auto& [site, type] : node.members()) {
        if (type.isNumber() && type.number() == 0) continue;
        plan.push_back({site, type.isNumber() ? soleType(type) : types[type.oneOf(types)]});
    }
    return plan;
}

SensorOptions optionsOf(const JsonNode& objective, const std::vector<std::string>& types) {
    SensorOptions options;
    if (const std::optional<JsonNode> noise = objective.find("noise")) options.noise = noise->number();
    if (const std::optional<JsonNode> holdout = objective.find("holdout")) options.holdout = holdout->number();
    if (const std::optional<JsonNode> present = objective.find("present"))
        options.present = presentSensors(*present, types);
    return options;
}

}  // namespace

SensorReadings readSensors(const JsonNode& objective, ReadingUse purpose, BuildContext& context) {
    Readings readings(objective.at("readings"), objective.find("time_step"), context);
    DataOutline& outline = context.scene.outline;
    outline.offeredNames["types"] = readings.types();
    outline.rowCount = readings.rowCount();

    const JsonNode typeList = objective.at("types");
    std::vector<std::size_t> types;
    for (const JsonNode& name : typeList.elements()) types.push_back(readings.findType(name));
    if (types.empty()) typeList.fail("no sensor type is chosen", "Choose at least one.");
    const std::vector<std::string> typeNames = typeList.names();
    readings.noteUnusedTypes(types);
    outline.offeredNames["sites"] = offeredSites(readings, types);

    const std::optional<JsonNode> siteList = objective.find("sites");
    std::vector<std::string> sites = siteList ? siteList->names() : outline.offeredNames["sites"];
    if (siteList && sites.empty())
        siteList->fail("no site is chosen", "List at least one, or leave the key out to use all.");
    const std::vector<int> rows = chosenRows(objective, readings.rowCount());
    if (std::ssize(rows) * std::ssize(sites) > limits::tableCells / std::ssize(types)) {
        objective.fail("rows times sites times types pass the limit of " + formatCount(limits::tableCells),
                       "Choose fewer.");
    }
    for (const char* key : {"bins", "valid"}) checkRuleTypes(objective.find(key), readings, typeNames);

    SensorOptions options = optionsOf(objective, typeNames);
    const bool takesWords = purpose == ReadingUse::Binned && options.holdout == 0;
    const MissingReadings gaps = gapRuleOf(objective, readings);
    std::vector<TypeReadings> values;
    for (std::size_t i = 0; i < types.size(); ++i) {
        const Binning bins = readBinning(objective, typeNames[i]);
        const std::optional<Range> valid = validRange(objective, typeNames[i]);
        ReadingRules rules{.categories = takesWords && std::holds_alternative<Categories>(bins),
                           .allowGaps = gaps != MissingReadings::Refuse};
        if (valid) rules.valid = *valid;
        values.push_back(
            {typeNames[i], readings.values(types[i], sites, objective.path() + ".sites", rows, rules), bins});
        if (!valid && !rules.categories) warnOfSuspects(values.back(), context.warnings);
    }
    if (gaps != MissingReadings::Refuse) {
        DataUse& use = context.scene.use.emplace(closeGaps(values, sites, gaps, context.meter()));
        use.readingsInvalid = readings.invalidCount();
        if (use.rowsUsed == 0 || use.sitesUsed == 0) {
            throw InputError({.setting = objective.path() + ".gaps",
                              .cause = "the rule " + inQuotes(nameOf(gaps)) + " leaves no complete row",
                              .remedy = R"(Try "drop" or "previous", a longer time step, or wider valid ranges.)"});
        }
        if (use.rowsDropped > 0 || !use.sitesDropped.empty() || use.readingsFilled > 0)
            context.warnings.push_back(describeDataUse(use));
    }
    for (std::size_t i = 0; context.forDisplay && purpose == ReadingUse::Binned && i < values.size(); ++i)
        outline.histograms[typeNames[i]] = histogram(values[i], sites);
    outline.summary =
        counted(std::ssize(sites), "site") + ", " + counted(std::ssize(values.front().values.front()), "row");
    readSiteMap(objective, sites, context);
    return {std::move(sites), std::move(values), std::move(options)};
}

std::vector<Parameter> sensorParameters(ReadingUse purpose) {
    std::vector<Parameter> parameters{
        {"readings", "Readings",
         "A table with a row per time step and columns TYPE_SITE; a table with a row per site and time; or {type: "
         "{site: [values]}}",
         ParameterKind::DataFile},
        coordinatesParameter(),
        {"types", "Sensor types", "The kinds of sensor; a site holds at most one (k)", ParameterKind::Types},
        {"sites", "Sites", "The candidate sites (N); default: all", ParameterKind::Names, Presence::Optional},
        {"rows", "Rows", "The data rows to use, counted from 1; default: all", ParameterKind::Rows, Presence::Optional},
        {"bins", "Bins", R"(For each type {"width": w} or {"count": b}; without one, each value is a category)",
         ParameterKind::Bins, Presence::Optional},
        {"time_step",
         "Time step",
         "For a row per site and time: readings within so many seconds are averaged",
         ParameterKind::Number,
         Presence::Optional,
         {},
         "from the file"},
        {"valid", "Valid ranges", "{type: [least, most]}; a reading outside counts as missing",
         ParameterKind::RangeByName, Presence::Optional},
        {"gaps", "Gaps",
         "What to do about missing readings. drop: the worst sites, then incomplete rows, keeping the most "
         "readings; previous: repeat the last reading. Default: refuse for a wide table without valid ranges, "
         "drop_rows if the sites are listed, else drop",
         ParameterKind::Choice, Presence::Optional, namesOf<MissingReadings>(), "by the table"},
        {"holdout",
         "Hold out",
         "The share of the last rows, from 0 to below 1, that is kept back to test how well the plan predicts",
         ParameterKind::Number,
         Presence::Optional,
         {},
         "0"},
        {"present", "Present sensors", "{site: type}: the sensors that stand today, to be rated beside the best plan",
         ParameterKind::ValueByName, Presence::Optional}};
    if (purpose == ReadingUse::Numeric) {
        *std::ranges::find(parameters, "bins", &Parameter::key) = {
            "noise",
            "Noise",
            "Each sensor's own noise as a share of its variance, from 0",
            ParameterKind::Number,
            Presence::Optional,
            {},
            "0.01"};
    }
    return parameters;
}

}  // namespace subhull
