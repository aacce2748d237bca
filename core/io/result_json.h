#pragma once

#include <subhull/check.h>

#include "core/io/json_node.h"

namespace subhull {

/// {item: type}, or without types {item: amount}, which for a set is 1.
[[nodiscard]] Json solutionJson(const Solution& solution);

/// The one-line object that `subhull-cli check --json` prints.
[[nodiscard]] std::string toJson(const CheckReport& report);

}  // namespace subhull
