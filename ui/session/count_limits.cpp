#include "ui/session/count_limits.h"

#include "core/model/limits.h"

namespace subhull::ui {

std::optional<std::size_t> findLimit(const std::vector<Constraint>& constraints, const std::string& type) {
    for (std::size_t i = 0; i < constraints.size(); ++i) {
        const auto* count = std::get_if<Count>(&constraints[i]);
        const double limit = count != nullptr ? count->bounds.atMost.value_or(-1) : -1;
        if (limit >= 0 && limit <= limits::elements && *count == atMost(static_cast<int>(limit), type)) return i;
    }
    return std::nullopt;
}

void setLimit(std::vector<Constraint>& constraints, const std::string& type, std::optional<int> limit) {
    const std::optional<std::size_t> at = findLimit(constraints, type);
    if (at && limit) {
        constraints[*at] = atMost(*limit, type);
    } else if (limit) {
        constraints.emplace_back(atMost(*limit, type));
    } else if (at) {
        constraints.erase(constraints.begin() + static_cast<std::ptrdiff_t>(*at));
    }
}

std::optional<int> limitOf(const std::vector<Constraint>& constraints, const std::string& type) {
    const std::optional<std::size_t> at = findLimit(constraints, type);
    return at ? std::optional(static_cast<int>(std::get<Count>(constraints[*at]).bounds.atMost.value_or(0)))
              : std::nullopt;
}

}  // namespace subhull::ui
