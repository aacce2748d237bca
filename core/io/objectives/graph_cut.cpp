#include <algorithm>

#include "core/io/graphs/graph_file.h"
#include "core/io/objectives/kinds.h"
#include "core/io/places/site_map.h"

namespace subhull {
namespace {

Graph inlineGraph(const JsonNode& edges) {
    Graph graph;
    graph.columns.resize(1);
    for (const JsonNode& edge : edges.elements()) {
        if (edge.size() != 2 && edge.size() != 3) edge.fail("this is not an edge", "Write [from, to, weight].");
        const int from = graph.node(edge.at(0).name());
        graph.links.emplace_back(from, graph.node(edge.at(1).name()));
        graph.columns[0].push_back(edge.size() == 3 ? edge.at(2).number() : 1);
    }
    return graph;
}

bool listsEveryEdgeBothWays(std::vector<Link> links) {
    std::ranges::sort(links);
    return std::ranges::any_of(links, [](Link link) { return link.first != link.second; }) &&
           std::ranges::all_of(
               links, [&](Link link) { return std::ranges::binary_search(links, Link{link.second, link.first}); });
}

Objective buildGraphCut(const JsonNode& objective, BuildContext& context) {
    const auto [key, source] = oneSourceOf(objective, {"graph", "edges"});
    const Graph graph = key == "graph" ? readGraph(source, context) : inlineGraph(source);
    const bool directed = isDirected(graph, objective, context);
    if (!directed && listsEveryEdgeBothWays(graph.links))
        context.warnings.emplace_back(
            R"(Every edge is listed in both directions, so each counts twice. Set "directed" to count it once.)");
    context.scene.outline.summary =
        counted(std::ssize(graph.nodes), "node") + ", " + counted(std::ssize(graph.links), directed ? "arc" : "edge");
    context.scene.picture = NetworkPicture{NetworkPicture::Style::Cut, graph.links, directed};
    readSiteMap(objective, graph.nodes, context);

    const std::vector<double>* weights =
        key == "graph" ? edgeNumbers(graph, EdgeUse::Weight, source, context) : graph.columns.data();
    const std::string measure = std::string(weights != nullptr ? "weight" : "number") + " of edges that leave them";
    context.scene.aim = "for the smallest " + measure;
    context.scene.oppositeAim = "for the largest " + measure;
    std::vector<Edge> edges;
    edges.reserve(graph.links.size());
    for (const auto& [from, to] : graph.links)
        edges.push_back({graph.nodes[from], graph.nodes[to], weights != nullptr ? (*weights)[edges.size()] : 1});
    try {
        return graphCut(graph.nodes, edges, directed ? Direction::Directed : Direction::Undirected);
    } catch (const InputError& error) {
        if (key == "edges") throw;
        throw InputError({.file = context.pathOf(source).string(),
                          .setting = source.path(),
                          .cause = error.fault().cause,
                          .remedy = error.fault().remedy});
    }
}

}  // namespace

ObjectiveKind graphCutKind() {
    using enum ParameterKind;
    return {.name = "graph_cut",
            .title = "Graph cut",
            .formula = "The weight of the edges that leave the chosen nodes",
            .choiceNoun = "node",
            .usualSense = Sense::Minimize,
            .parameters = {{"graph", "Graph", graphFormatsHelp, DataFile, Presence::Optional},
                           {"edges", "or edges", "[[from, to, weight from 0 up]]", EdgeList, Presence::Optional},
                           {"directed", "Directed",
                            "Whether an edge counts only from its first node; default: the file's, else false", Flag,
                            Presence::Optional},
                           coordinatesParameter()},
            .build = buildGraphCut};
}

}  // namespace subhull
