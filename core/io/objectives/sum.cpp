#include <algorithm>

#include "core/io/objectives/kinds.h"

namespace subhull {
namespace {

/// The library's functions blame keys of "objective", which for a term lie deeper.
Objective buildTerm(const JsonNode& term, BuildContext& context) {
    try {
        return context.build(term);
    } catch (const InputError& error) {
        Fault fault = error.fault();
        constexpr std::string_view root = "objective";
        if (fault.setting.starts_with(root) && !fault.setting.starts_with(term.path()))
            fault.setting.replace(0, root.size(), term.path());
        throw InputError(std::move(fault));
    }
}

Objective buildSum(const JsonNode& objective, BuildContext& context) {
    std::vector<WeightedObjective> terms;
    std::optional<Objective> pictured;
    Scene scene;
    std::optional<DataUse> use;
    for (const JsonNode& term : objective.at("terms").elements()) {
        term.allowKeys({"weight", "objective"});
        const std::optional<JsonNode> weight = term.find("weight");
        context.scene = {};
        terms.push_back({weight ? weight->number() : 1, buildTerm(term.at("objective"), context)});
        if (!use) use = context.scene.use;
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
