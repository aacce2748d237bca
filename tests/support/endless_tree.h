#pragma once

#include <nlohmann/json.hpp>

#include "core/io/json/json_node.h"
#include "tests/support/random.h"

namespace subhull::test {

/// The text of a problem file whose tree grows as fast as any can, and does not end: a subset sum of even weights
/// under an odd budget, which the LP always fills.
inline std::string endlessTreeProblem() {
    Random random(1);
    Json coefficients = Json::object();
    Json terms = Json::array();
    for (const std::string& item : numbered("item ", 60)) {
        const std::int64_t weight = std::int64_t{2} * random.between(100'000'000, 999'999'999);
        coefficients[item] = weight;
        terms.push_back(Json::array({item, weight}));
    }
    return prettyJson(
        {{"version", 1},
         {"sense", "maximize"},
         {"objective", {{"type", "linear"}, {"coefficients", coefficients}}},
         {"constraints", Json::array({{{"type", "linear"}, {"terms", terms}, {"at_most", 30'000'000'001}}})},
         {"options", {{"method", "cuts"}, {"gap", 0}, {"threads", 1}}}});
}

}  // namespace subhull::test
