#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include <subhull/error.h>

namespace subhull {

/// A typed formula, as a function of the values of `variables`. For one thread at a time.
/// Throws InputError if it does not parse; calling it throws InputError where its value is not a usable number.
[[nodiscard]] std::function<double(std::span<const double>)> parseFormula(const std::string& text,
                                                                          const std::vector<std::string>& variables);

}  // namespace subhull
