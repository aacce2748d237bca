#include "core/io/site_map.h"

#include <cmath>
#include <numbers>
#include <unordered_map>

#include "core/model/limits.h"

namespace subhull {
namespace {

using SitesByName = std::unordered_map<std::string, Site>;

/// Equirectangular about the mean latitude, which is to scale for a region.
void projectToKilometres(SitesByName& sites) {
    constexpr double kilometresPerDegree = 111.195;
    double latitude = 0;
    for (const auto& [name, site] : sites)
        latitude += site.position.value_or(Position{}).y / static_cast<double>(sites.size());
    const double shrink = std::cos(latitude * std::numbers::pi / 180);
    for (auto& [name, site] : sites) {
        const Position degrees = site.position.value_or(Position{});
        site.position = {degrees.x * kilometresPerDegree * shrink, degrees.y * kilometresPerDegree};
    }
}

SitesByName fromTable(const Table& table, std::string& unit) {
    if (table.columnCount() < 3) {
        table.fail(0, 0, "a row of coordinates has fewer than three cells", "Give the site, then x and y.");
    }
    const std::optional<int> longitude = table.findColumn({"lon", "long", "lng", "longitude"});
    const std::optional<int> latitude = table.findColumn({"lat", "latitude"});
    const bool geographic = longitude && latitude;
    const int x = geographic ? *longitude : table.findColumn({"x", "easting"}).value_or(1);
    const int y = geographic ? *latitude : table.findColumn({"y", "northing"}).value_or(2);
    const std::optional<int> description = table.findColumn({"name", "label", "description"});
    const int id = table.findColumn({"site", "id", "node", "item", "mote", "station"})
                       .value_or(x == 0 || y == 0 ? description.value_or(2) : 0);

    SitesByName sites;
    for (int row = 0; row < table.rowCount(); ++row) {
        const Position position{table.number(row, x), table.number(row, y)};
        if (std::abs(position.x) > (geographic ? 360 : limits::magnitude))
            table.fail(row, x, "the coordinate is out of range", "Correct it.");
        if (std::abs(position.y) > (geographic ? 90 : limits::magnitude))
            table.fail(row, y, "the coordinate is out of range", "Correct it.");
        Site site{position,
                  description && description != id ? std::string(table.cell(row, *description)) : std::string()};
        if (!sites.emplace(table.cell(row, id), std::move(site)).second) {
            table.fail(row, id, inQuotes(table.cell(row, id)) + " has coordinates twice", "Keep one row.");
        }
    }
    if (geographic) {
        projectToKilometres(sites);
        unit = "km";
    }
    return sites;
}

SitesByName fromInline(const JsonNode& coordinates) {
    SitesByName sites;
    for (const auto& [name, node] : coordinates.members()) {
        const std::vector<double> point = node.numbers();
        if (point.size() != 2 || std::max(std::abs(point[0]), std::abs(point[1])) > limits::magnitude) {
            node.fail("this is not a position", "Write [x, y].");
        }
        sites[name] = {Position{point[0], point[1]}};
    }
    return sites;
}

}  // namespace

Parameter coordinatesParameter() {
    return {"coordinates", "Coordinates",
            "For the picture only: a table of site, x, y (or lon, lat) and an optional name, or {site: [x, y]}",
            ParameterKind::DataFile, Presence::Optional};
}

SiteMap readSiteMap(const JsonNode& coordinates, const std::vector<std::string>& sites, BuildContext& context) {
    SiteMap map;
    const SitesByName known = blaming(coordinates, [&] {
        return coordinates.isObject() ? fromInline(coordinates)
                                      : fromTable(*context.table(coordinates, Table::Header::Optional), map.unit);
    });
    std::vector<std::string> missing;
    for (const std::string& name : sites) {
        const auto found = known.find(name);
        if (found == known.end()) missing.push_back(name);
        map.sites.push_back(found == known.end() ? Site{} : found->second);
    }
    if (!missing.empty()) {
        context.warnings.push_back(
            "There are no coordinates for " + inQuotes(missing.front()) +
            (missing.size() > 1 ? " and " + formatCount(std::ssize(missing) - 1) + " more" : "") +
            "; the picture shows them apart.");
    }
    return map;
}

}  // namespace subhull
