// The graph formats that have an edge a line.

#include <algorithm>

#include "core/io/graphs/formats.h"
#include "core/model/limits.h"
#include "core/model/text.h"

namespace subhull {
namespace {

Graph blankGraph(std::string format, std::size_t columns) {
    Graph graph;
    graph.format = std::move(format);
    graph.columns.resize(columns);
    for (std::size_t column = 0; column < columns; ++column) graph.columnNames.push_back(std::to_string(column + 3));
    return graph;
}

/// The edge whose nodes start at word `first`.
void addEdge(Graph& graph, const WordLines& line, std::size_t first) {
    if (const std::size_t count = first + 2 + graph.columns.size(); line.size() != count)
        line.expect(count, "two nodes and " + counted(std::ssize(graph.columns), "number") + ", as for the first edge");
    const int from = graph.node(line.word(first));
    graph.links.emplace_back(from, graph.node(line.word(first + 1)));
    for (std::size_t column = 0; column < graph.columns.size(); ++column)
        graph.columns[column].push_back(line.number(first + 2 + column));
    requireFewEnough(graph.nodes.size(), graph.links.size(), line.file());
}

/// For formats that number their nodes from 1 and state their counts, at words `at` and `at` + 1 of this line.
/// `firstNodeWord` is unset for a line that is no edge.
Graph readCounted(const std::string& format, WordLines& lines, std::size_t at,
                  const std::function<std::optional<std::size_t>()>& firstNodeWord) {
    const int nodes = lines.integer(at, 1, limits::elements);
    const int edges = lines.integer(at + 1, 0, limits::graphEdges);
    Graph graph = blankGraph(format, 0);
    const auto addNodes = [&] {
        for (int node = 1; node <= nodes; ++node) graph.node(std::to_string(node));
    };
    while (lines.next()) {
        const std::optional<std::size_t> first = firstNodeWord();
        if (!first) continue;
        if (graph.links.empty()) {
            graph = blankGraph(format, std::max(lines.size(), *first + 2) - *first - 2);
            addNodes();
        }
        addEdge(graph, lines, *first);
        if (std::ssize(graph.nodes) > nodes)
            lines.fail("there is no node " + inQuotes(graph.nodes.back()),
                       "Number the nodes from 1 to " + formatCount(nodes) + ".");
    }
    if (std::ssize(graph.links) != edges)
        lines.fail(
            "the file has " + counted(std::ssize(graph.links), "edge") + " where it declares " + formatCount(edges),
            "Check that it is whole.");
    addNodes();
    return graph;
}

/// From Gephi's column "Type", if all rows agree.
std::optional<bool> statedDirection(const Table& table) {
    const std::optional<int> column = table.findColumn({"type"});
    const std::string first = column ? lowerCase(table.cell(0, *column)) : "";
    if (first != "directed" && first != "undirected") return std::nullopt;
    for (int row = 1; row < table.rowCount(); ++row) {
        if (lowerCase(table.cell(row, *column)) != first)
            table.fail(row, *column, "directed and undirected edges are mixed",
                       "List each undirected edge in both directions, as directed.");
    }
    return first == "directed";
}

bool namesTheFirstEnd(std::string_view word) {
    return isUsualName(Role::From, word) || word == "u";
}

/// Whatever its weight is: both ends are numbers, or one of them comes again soon.
bool looksLikeAnEdge(WordLines line) {
    if (line.isNumber(0) && line.isNumber(1)) return true;
    const std::array<std::string, 2> ends{std::string(line.word(0)), std::string(line.word(1))};
    if (namesTheFirstEnd(ends[0])) return false;
    for (int below = 0; below < 1000 && line.next(); ++below) {
        if (line.size() > 1 && std::ranges::count(ends, line.word(0)) + std::ranges::count(ends, line.word(1)) > 0)
            return true;
    }
    return false;
}

/// A header, or a title: words where the edges have numbers, or a usual name.
bool isHeading(WordLines line) {
    if (line.size() == 3 && looksLikeAnEdge(line)) return false;
    if (line.size() > 2 ? !line.isNumber(2) : namesTheFirstEnd(line.word(0))) return true;
    const bool wordy = !line.isNumber(0) && !line.isNumber(1);
    for (int below = 0; wordy && below < 5 && line.next(); ++below) {
        if (line.isNumber(0) && line.isNumber(1)) return true;
    }
    return false;
}

class PajekReader {
public:
    explicit PajekReader(WordLines& lines) : lines_(lines) {}

    Graph read() && {
        do {
            if (lines_.word(0).starts_with('*')) {
                startSection();
            } else if (section_ == "*vertices") {
                readVertex();
            } else {
                readEdges();
            }
        } while (lines_.next());
        return finish();
    }

private:
    struct Edge {
        Link ends;
        double weight;
        bool directed;
    };

    [[nodiscard]] int vertexAt(std::size_t word) const { return lines_.integer(word, 1, std::ssize(labels_)) - 1; }

    void startSection() {
        constexpr std::array<std::string_view, 7> known{"*network",   "*vertices", "*edges", "*arcs",
                                                        "*edgeslist", "*arcslist", "*matrix"};
        section_ = lowerCase(lines_.word(0));
        if (std::ranges::count(known, section_) == 0 || (section_ == "*vertices" && !labels_.empty()))
            lines_.fail("the section " + inQuotes(lines_.word(0)) + " cannot be read here",
                        "Save the network alone, as a .net file.");
        if (section_ != "*vertices") return;
        labels_.resize(lines_.integer(1, 1, limits::elements));
        sites_.resize(labels_.size());
    }

    void readVertex() {
        const int vertex = vertexAt(0);
        if (lines_.size() > 1) labels_[vertex] = lines_.word(1);
        if (lines_.isNumber(2) && lines_.isNumber(3)) sites_[vertex].position = {lines_.number(2), -lines_.number(3)};
    }

    void readEdges() {
        const bool directed = !section_.starts_with("*edges");
        if (section_ == "*matrix") {
            lines_.expect(labels_.size(), "a number for each vertex");
            if (matrixRow_ == std::ssize(labels_))
                lines_.fail("the matrix has more rows than vertices", "Check the file.");
            for (int to = 0; to < std::ssize(labels_); ++to) {
                if (lines_.number(to) != 0) edges_.push_back({{matrixRow_, to}, lines_.number(to), true});
            }
            ++matrixRow_;
        } else if (section_.ends_with("list")) {
            for (std::size_t word = 1; word < lines_.size(); ++word)
                edges_.push_back({{vertexAt(0), vertexAt(word)}, 1, directed});
        } else {
            edges_.push_back({{vertexAt(0), vertexAt(1)}, lines_.isNumber(2) ? lines_.number(2) : 1, directed});
        }
        requireFewEnough(0, edges_.size(), lines_.file());
    }

    Graph finish() {
        Graph graph = blankGraph("Pajek", 1);
        graph.columnNames = {"weight"};
        std::vector<std::string> numbers(labels_.size());
        for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = std::to_string(i + 1);
        nameNodes(graph, numbers, labels_, std::move(sites_));
        graph.directed = std::ranges::any_of(edges_, &Edge::directed);
        for (const auto& [ends, weight, directed] : edges_) {
            graph.links.push_back(ends);
            if (*graph.directed && !directed) graph.links.emplace_back(ends.second, ends.first);
            graph.columns[0].resize(graph.links.size(), weight);
        }
        return graph;
    }

    WordLines& lines_;
    std::string section_;
    std::vector<std::string> labels_;
    std::vector<Site> sites_;
    std::vector<Edge> edges_;
    int matrixRow_ = 0;
};

}  // namespace

Graph readPajek(WordLines& lines) {
    return PajekReader(lines).read();
}

Graph readMatrixMarket(WordLines& lines) {
    const std::string_view preamble = trimmed(lines.preamble());
    const std::string banner = lowerCase(preamble.substr(0, preamble.find('\n')));
    const auto says = [&](const char* word) { return banner.find(word) != std::string::npos; };
    if (!says("coordinate") || says("complex") || says("skew"))
        lines.fail("only a real matrix in coordinate form, general or symmetric, is a graph", "Save it in that form.");
    lines.expect(3, "rows, columns, entries");
    if (lines.number(0) != lines.number(1))
        lines.fail("the matrix is not square", "Give a row and a column for each node.");
    Graph graph = readCounted("Matrix Market", lines, 1, [] { return 0; });
    graph.directed = !says("symmetric");
    return graph;
}

Graph readDimacs(WordLines& lines) {
    while (lines.line().front() != 'p' && lines.line().front() != 'P') lines.require("its counts");
    const bool directed = lowerCase(lines.word(1)) != "edge" && lowerCase(lines.word(1)) != "col";
    const int nodes = lines.integer(2, 1, limits::elements);
    std::optional<int> source;
    std::optional<int> sink;
    Graph graph = readCounted("DIMACS", lines, 2, [&]() -> std::optional<std::size_t> {
        if (lines.line().front() == 'c') return std::nullopt;
        const std::string_view kind = lines.word(0);
        if (kind == "a" || kind == "e") return 1;
        if (kind != "n") lines.fail("a DIMACS line starts with " + inQuotes(kind), "Start it with c, n, a or e.");
        if (lines.size() == 3 && !lines.isNumber(2))
            (lines.word(2) == "s" ? source : sink) = lines.integer(1, 1, nodes) - 1;
        return std::nullopt;
    });
    graph.directed = directed;
    graph.source = source;
    graph.sink = sink;
    return graph;
}

Graph readBiqMac(WordLines& lines) {
    return readCounted("Biq Mac", lines, 0, [] { return 0; });
}

Graph readEdgeLines(WordLines& lines) {
    std::vector<std::string> heading;
    for (int skipped = 0; skipped < 3 && isHeading(lines); ++skipped) {
        heading.clear();
        for (std::size_t word = 2; word < lines.size(); ++word) heading.emplace_back(lines.word(word));
        lines.require("its first edge");
    }
    Graph graph = blankGraph("edge list", std::max<std::size_t>(lines.size(), 2) - 2);
    if (heading.size() == graph.columns.size()) graph.columnNames = heading;
    do {
        addEdge(graph, lines, 0);
    } while (lines.next());
    return graph;
}

Graph readEdgeTable(const Table& table, WorkMeter& meter) {
    if (table.columnCount() < 2) table.fail(0, 0, "a row has one cell", "Give the two nodes of each edge.");
    const bool named = table.columnWith(Role::From) && table.columnWith(Role::To);
    const std::array ends{named ? *table.columnWith(Role::From) : 0, named ? *table.columnWith(Role::To) : 1};
    std::vector<int> numbers;
    for (int column = 0; column < table.columnCount(); ++column) {
        const bool isValue = table.statedRole(column)
                                 ? table.statedRole(column) == Role::Value
                                 : isUsualName(Role::Value, table.names()[column]) || table.names()[column].empty() ||
                                       (table.isNumeric(column) && lowerCase(table.names()[column]) != "id");
        if (isValue && column != ends[0] && column != ends[1]) numbers.push_back(column);
    }
    Graph graph = blankGraph("edge list", numbers.size());
    for (std::size_t i = 0; i < numbers.size(); ++i) graph.columnNames[i] = table.label(numbers[i]);
    graph.directed = statedDirection(table);
    for (int row = 0; row < table.rowCount(); ++row) {
        meter.spend(200);
        for (const int end : ends) {
            if (table.cell(row, end).empty())
                table.fail(row, end, "the cell is empty", "Name a node, or remove the row.");
        }
        const int from = graph.node(table.cell(row, ends[0]));
        graph.links.emplace_back(from, graph.node(table.cell(row, ends[1])));
        for (std::size_t i = 0; i < numbers.size(); ++i) graph.columns[i].push_back(table.number(row, numbers[i]));
        requireFewEnough(graph.nodes.size(), graph.links.size(), table.file());
    }
    return graph;
}

}  // namespace subhull
