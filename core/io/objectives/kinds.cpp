#include "core/io/objectives/kinds.h"

namespace subhull {

std::pair<std::string, JsonNode> oneSourceOf(const JsonNode& objective, const std::vector<std::string>& keys) {
    std::optional<std::pair<std::string, JsonNode>> found;
    std::string listed;
    for (const std::string& key : keys) {
        listed += (listed.empty() ? "" : &key == &keys.back() ? " or " : ", ") + inQuotes(key);
        const std::optional<JsonNode> value = objective.find(key);
        if (value && found) value->fail(inQuotes(key) + " stands beside " + inQuotes(found->first), "Keep one.");
        if (value) found.emplace(key, *value);
    }
    if (found) return std::move(*found);
    throw InputError({.setting = objective.path() + "." + keys.front(),
                      .cause = "there is no data",
                      .remedy = "Give " + listed + "."});
}

void refuseWithout(const JsonNode& objective, const std::vector<std::string>& keys, const std::string& needed) {
    for (const std::string& key : keys) {
        if (const std::optional<JsonNode> value = objective.find(key))
            value->fail(inQuotes(key) + " has no effect without " + needed, "Remove it.");
    }
}

NamedNumbers namedNumbers(const JsonNode& node) {
    NamedNumbers result;
    for (const auto& [name, value] : node.members()) {
        result.names.push_back(name);
        result.numbers.push_back(value.number());
    }
    return result;
}

}  // namespace subhull
