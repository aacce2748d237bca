#pragma once

#include <subhull/check.h>

#include "core/io/json_node.h"

namespace subhull {

/// {item: type}, or {item: 1} without types.
[[nodiscard]] Json solutionJson(const Solution& solution);

/// The one-line object that `subhull-cli check --json` prints.
[[nodiscard]] std::string toJson(const CheckReport& report);

}  // namespace subhull
