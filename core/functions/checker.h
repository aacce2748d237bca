#pragma once

#include <subhull/check.h>

#include "core/functions/value_table.h"

namespace subhull {

/// Tests every inequality that defines each property.
[[nodiscard]] CheckReport checkTable(const ValueTable& table, const CheckOptions& options, WorkMeter& meter);

/// The public check(), with a meter that can cancel it.
[[nodiscard]] CheckReport check(const Function& function, const CheckOptions& options, WorkMeter& meter);

/// Such as "{a, b as light}".
[[nodiscard]] std::string describeSolution(const Solution& solution);

}  // namespace subhull
