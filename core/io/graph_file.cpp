#include "core/io/graph_file.h"

#include <algorithm>

#include "core/io/word_lines.h"
#include "core/model/limits.h"

namespace subhull {
namespace {

/// The edge whose nodes start at word `first`.
void addEdge(Graph& graph, const WordLines& line, std::size_t first) {
    line.expect(first + 2 + graph.columns.size(),
                "two nodes and " + counted(std::ssize(graph.columns), "number") + ", as for the first edge");
    const int from = graph.node(line.word(first));
    graph.links.emplace_back(from, graph.node(line.word(first + 1)));
    for (std::size_t column = 0; column < graph.columns.size(); ++column)
        graph.columns[column].push_back(line.number(first + 2 + column));
    if (std::ssize(graph.nodes) > limits::elements || std::ssize(graph.links) > limits::graphEdges) {
        line.fail("the graph passes the limit of " + counted(limits::elements, "node") + " or " +
                      counted(limits::graphEdges, "edge"),
                  "Use a part of it.");
    }
}

void setColumnCount(Graph& graph, std::size_t count) {
    graph.columns.resize(count);
    for (std::size_t column = 0; column < count; ++column) graph.columnNames.push_back(std::to_string(column + 3));
}

/// For formats that number their nodes from 1 and state their counts, at words `at` and `at` + 1 of this line.
void readCounted(Graph& graph, WordLines& lines, std::size_t at,
                 const std::function<std::optional<std::size_t>()>& firstNodeWord) {
    const int nodes = lines.integer(at, 1, limits::elements);
    const int edges = lines.integer(at + 1, 0, limits::graphEdges);
    for (int node = 1; node <= nodes; ++node) graph.node(std::to_string(node));
    while (lines.next()) {
        const std::optional<std::size_t> first = firstNodeWord();
        if (!first) continue;
        if (graph.links.empty()) setColumnCount(graph, std::max(lines.size(), *first + 2) - *first - 2);
        addEdge(graph, lines, *first);
        if (std::ssize(graph.nodes) > nodes)
            lines.fail("there is no node " + inQuotes(graph.nodes.back()),
                       "Number the nodes from 1 to " + formatCount(nodes) + ".");
    }
    if (std::ssize(graph.links) != edges) {
        lines.fail(
            "the file has " + counted(std::ssize(graph.links), "edge") + " where it declares " + formatCount(edges),
            "Check that it is whole.");
    }
}

void readDimacs(Graph& graph, WordLines& lines) {
    graph.directed = lines.word(1) != "edge" && lines.word(1) != "col";
    readCounted(graph, lines, 2, [&]() -> std::optional<std::size_t> {
        const std::string_view kind = lines.word(0);
        if (kind == "c" || kind == "n") return std::nullopt;
        if (kind != "a" && kind != "e")
            lines.fail("a DIMACS line starts with " + inQuotes(kind), "Start it with c, n, a or e.");
        return 1;
    });
}

bool isHeader(const WordLines& line) {
    constexpr std::array<std::string_view, 12> usual{"from", "source",     "src",   "u",   "node1",  "node_1",
                                                     "tail", "fromnodeid", "start", "id1", "sender", "origin"};
    return line.size() > 2 ? !line.isNumber(2) : std::ranges::count(usual, lowerCase(line.word(0))) > 0;
}

void readEdgeList(Graph& graph, WordLines& lines) {
    setColumnCount(graph, std::max<std::size_t>(lines.size(), 2) - 2);
    if (isHeader(lines)) {
        for (std::size_t column = 0; column < graph.columns.size(); ++column)
            graph.columnNames[column] = lines.word(column + 2);
        lines.require("its first edge");
    }
    const std::string preamble = lowerCase(lines.preamble());
    if (preamble.find("directed graph") != std::string::npos)
        graph.directed = preamble.find("undirected graph") == std::string::npos;
    do {
        addEdge(graph, lines, 0);
    } while (lines.next());
}

}  // namespace

int Graph::node(std::string_view name) {
    const auto [entry, isNew] = index_.try_emplace(std::string(name), static_cast<int>(nodes.size()));
    if (isNew) nodes.emplace_back(name);
    return entry->second;
}

Graph readGraph(const JsonNode& file, BuildContext& context) {
    Graph graph;
    WordLines lines(file, "#%", context);
    lines.require("its first edge");
    if (lowerCase(lines.preamble()).starts_with("%%matrixmarket") ||
        std::string_view("<*").find(lines.word(0).front()) != std::string_view::npos ||
        (lines.size() <= 2 && lines.word(0) == "graph") || lines.word(0) == "Creator") {
        lines.fail("this graph format cannot be read", "Save the graph as an edge list, or in the DIMACS format.");
    }
    // Which format it is shows only further down, so one copy looks ahead.
    WordLines ahead(file, "#%", context);
    while (ahead.next() && ahead.word(0) == "c") {
    }
    if (ahead.size() == 4 && ahead.word(0) == "p" && !ahead.isNumber(1) && ahead.isNumber(2)) {
        readDimacs(graph, ahead);
    } else if (lines.size() == 2 && lines.isNumber(0) && lines.isNumber(1) && ahead.next() && ahead.size() == 3) {
        readCounted(graph, lines, 0, [] { return 0; });
    } else {
        readEdgeList(graph, lines);
    }
    return graph;
}

}  // namespace subhull
