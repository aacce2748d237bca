#pragma once

#include <string>

#include "core/io/results/assessment.h"

namespace subhull {

/// A tabular that needs no package. Columns of numbers are set flush right, and text stays text.
[[nodiscard]] std::string latexTable(const TextTable& table);

}  // namespace subhull
