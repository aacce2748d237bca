#include <nlohmann/json.hpp>

#include <subhull/files.h>

#include "core/io/json_node.h"

namespace subhull {

std::string toJson(const Result& result) {
    const auto orNull = [](std::optional<double> value) { return value ? jsonNumber(*value) : Json(); };
    Json json{{"status", nameOf(result.status)}};
    if (result.limit) json["limit"] = nameOf(*result.limit);
    json["objective"] = orNull(result.objective);
    json["bound"] = orNull(result.bound);
    json["gap"] = orNull(result.gap());
    json["solution"] = result.solution ? Json::object() : Json();
    for (const Choice& choice : result.solution.value_or(Solution())) {
        // Items are distinct, so the look-up of operator[] can be skipped.
        json["solution"].get_ref<Json::object_t&>().emplace_back(choice.item,
                                                                 choice.type.empty() ? Json(1) : Json(choice.type));
    }
    json["greedy"] = orNull(result.greedy);
    json["nodes"] = result.nodes;
    json["cuts"] = Json::object();
    for (const CutCount& family : result.cuts) json["cuts"][family.family] = family.count;
    json["seconds"] = result.time.count();
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace subhull
