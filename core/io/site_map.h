#pragma once

#include "core/io/build_context.h"
#include "core/io/catalogue.h"

namespace subhull {

/// The optional "coordinates" parameter that objectives with a map share.
[[nodiscard]] Parameter coordinatesParameter();

/// Reads a "coordinates" value: a table of site, x, y (or longitude and latitude, which become kilometres) and perhaps
/// a name, or inline {site: [x, y]}. Sites that it lacks get a warning.
[[nodiscard]] SiteMap readSiteMap(const JsonNode& coordinates, const std::vector<std::string>& sites,
                                  BuildContext& context);

}  // namespace subhull
