#pragma once

#include <subhull/objectives.h>

#include "core/engine/function.h"
#include "core/io/problem/scene.h"
#include "core/model/names.h"
#include "core/model/row.h"

namespace subhull {

// Faulty and missing readings. A missing one is NaN.

/// Readings that a working sensor is unlikely to have given.
struct Suspects {
    /// A round range that holds the others.
    Range plausible;
    std::string description;
};

/// Those far outside the middle of `values`, or impossible for the quantity that `name` suggests. Unset if there are
/// none.
[[nodiscard]] std::optional<Suspects> findSuspects(const std::string& name, std::vector<double> values);

/// What to do where a chosen site has no valid reading in a row.
enum class MissingReadings {
    Refuse,
    Drop,  ///< First the sites with the most gaps, as many as keeps the most readings; then the rows that still have
           ///< one.
    DropRows,
    DropSites,
    Previous,  ///< Repeat the sensor's last reading; rows before its first are dropped, as is a site that has none.
};

template <>
inline constexpr auto spellings<MissingReadings> = std::array{"refuse", "drop", "drop_rows", "drop_sites", "previous"};

/// Leaves no gap in `readings`, and takes the dropped sites out of `sites`.
[[nodiscard]] DataUse closeGaps(std::vector<TypeReadings>& readings, std::vector<std::string>& sites,
                                MissingReadings rule, WorkMeter& meter);

/// Such as "Used 645 of 1,008 rows and 51 of 52 sites; dropped site 15."
[[nodiscard]] std::string describeDataUse(const DataUse& use);

}  // namespace subhull
