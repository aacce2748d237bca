#pragma once

// What the window needs, beyond the problem itself, to draw it and to offer choices. Plain values.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/functions/binning.h"

namespace subhull {

struct Position {
    double x = 0;
    double y = 0;  ///< Upwards.
};

struct Site {
    std::optional<Position> position{};
    std::string description{};  ///< Such as a station's name.
};

/// Where the items are.
struct SiteMap {
    /// By item; empty if nothing is known of any.
    std::vector<Site> sites{};
    std::string unit{};  ///< Of the positions, if known.
};

/// What the data offers. It is filled as far as reading got, so the form can help to mend a fault.
struct DataOutline {
    /// By the key of a parameter of the kind Names or Types.
    std::map<std::string, std::vector<std::string>> offeredNames{};
    int rowCount = 0;
    std::map<std::string, std::vector<HistogramBar>> histograms{};  ///< By type.
    std::string summary{};                                          ///< Such as "34 sites, 120 rows".
};

struct Scene {
    DataOutline outline{};
    SiteMap map{};
};

}  // namespace subhull
