#include <algorithm>

#include "core/io/objectives/kinds.h"
#include "core/io/objectives/nested.h"

namespace subhull {
namespace {

Objective buildSum(const JsonNode& objective, BuildContext& context) {
    std::vector<WeightedObjective> terms;
    std::optional<Objective> pictured;
    Scene scene;
    std::optional<DataUse> use;
    std::vector<std::string> assumptions = context.scene.assumptions;
    for (const JsonNode& term : objective.at("terms").elements()) {
        term.allowKeys({"weight", "objective"});
        const std::optional<JsonNode> weight = term.find("weight");
        context.scene = {};
        terms.push_back({weight ? weight->number() : 1, buildNested(term.at("objective"), context)});
        if (!use) use = context.scene.use;
        std::ranges::copy(context.scene.assumptions, std::back_inserter(assumptions));
        if (pictured || (context.scene.picture.index() == 0 && context.scene.map.sites.empty())) continue;
        pictured = terms.back().objective;
        scene = std::move(context.scene);
    }
    Objective whole = sum(terms);
    // The picture is one term's, so the sum must number the items as that term does.
    if (pictured && whole.items() != pictured->items()) whole = sum({{0, *pictured}, {1, whole}});
    if (pictured && (whole.items() != pictured->items() || whole.types() != pictured->types()))
        scene = {.map = std::move(scene.map)};
    scene.outline = {.summary = counted(std::ssize(whole.items()), "item") + ", " + counted(std::ssize(terms), "term")};
    scene.use = std::move(use);
    scene.aim.clear();
    scene.oppositeAim.clear();
    scene.assumptions = std::move(assumptions);
    scene.isSum = true;
    context.scene = std::move(scene);
    return whole;
}

}  // namespace

ObjectiveKind sumKind() {
    return {
        .name = "sum",
        .title = "Sum of objectives",
        .formula =
            "A weighted sum over the union of the terms' items; all submodular or all supermodular, linear ones aside",
        .hasLiftedCuts = true,
        .amounts = Amounts::Possible,
        .parameters = {{"terms", "Terms", R"([{"weight": default 1, "objective": ...}])", ParameterKind::Terms}},
        .build = buildSum};
}

}  // namespace subhull
