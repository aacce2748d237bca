// The objectives that are nothing but their numbers: linear, concave and table.

#include "core/io/objectives/kinds.h"

namespace subhull {
namespace {

/// In the order of ConcaveShape.
const std::vector<std::string>& shapeNames() {
    static const std::vector<std::string> names{"sqrt", "log1p"};
    return names;
}

Objective buildLinear(const JsonNode& objective, BuildContext& /*context*/) {
    NamedNumbers coefficients = namedNumbers(objective.at("coefficients"));
    const std::optional<JsonNode> constant = objective.find("constant");
    return linear(std::move(coefficients.names), std::move(coefficients.numbers), constant ? constant->number() : 0);
}

Objective buildConcave(const JsonNode& objective, BuildContext& /*context*/) {
    const auto shape = static_cast<ConcaveShape>(objective.at("function").oneOf(shapeNames()));
    NamedNumbers weights = namedNumbers(objective.at("weights"));
    return concave(shape, std::move(weights.names), std::move(weights.numbers));
}

Objective buildTable(const JsonNode& objective, BuildContext& /*context*/) {
    std::vector<std::string> items = objective.at("items").names();
    const std::optional<JsonNode> types = objective.find("types");
    return table(std::move(items), types ? types->names() : std::vector<std::string>(),
                 objective.at("values").numbers());
}

}  // namespace

ObjectiveKind linearKind() {
    return {.name = "linear",
            .title = "Linear",
            .formula = "A constant plus the chosen items' coefficients, or each coefficient times its amount",
            .amounts = Amounts::Possible,
            .parameters =
                {{"coefficients", "Coefficients", "{item: coefficient}", ParameterKind::NumberByName},
                 {"constant", "Constant", "Added to every value", ParameterKind::Number, Presence::Optional, {}, "0"}},
            .build = buildLinear};
}

ObjectiveKind concaveKind() {
    return {.name = "concave",
            .title = "Concave of a weighted sum",
            .formula = "sqrt(t) or log(1 + t), where t is the sum of the chosen items' weights",
            .hasLiftedCuts = true,
            .parameters = {{"function", "Function", "sqrt or log1p", ParameterKind::Choice, Presence::Required,
                            shapeNames()},
                           {"weights", "Weights", "{item: weight from 0 up} (a)", ParameterKind::NumberByName}},
            .build = buildConcave};
}

ObjectiveKind tableKind() {
    return {
        .name = "table",
        .title = "Table of values",
        .formula =
            "values[sum of q_i (k + 1)^i], where item i counts from 0 and q_i is 0 or the number of its type from 1",
        .parameters = {{"items", "Items", "Their names", ParameterKind::NameList},
                       {"types", "Types", "Their names; default: none", ParameterKind::NameList, Presence::Optional},
                       {"values", "Values", "(types + 1)^items numbers, which are checked for submodularity",
                        ParameterKind::NumberList}},
        .build = buildTable};
}

}  // namespace subhull
