#pragma once

// The plain "at most so many" constraints, on one type or, for an empty type, on all. The window edits them as numbers.

#include <subhull/problem.h>

namespace subhull::ui {

/// Its position.
[[nodiscard]] std::optional<std::size_t> findLimit(const std::vector<Constraint>& constraints, const std::string& type);
[[nodiscard]] std::optional<int> limitOf(const std::vector<Constraint>& constraints, const std::string& type);
/// Unset removes it.
void setLimit(std::vector<Constraint>& constraints, const std::string& type, std::optional<int> limit);

}  // namespace subhull::ui
