#pragma once

#include "core/io/importing/inspection.h"

namespace subhull {

/// Looks at every cell, and guesses the roles that the table's settings leave open.
[[nodiscard]] std::vector<ColumnSurvey> surveyColumns(const Table& table, Warnings& warnings, WorkMeter& meter);

[[nodiscard]] std::vector<int> columnsIn(std::span<const ColumnSurvey> columns, Role role);

}  // namespace subhull
