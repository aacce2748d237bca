// Minimum and maximum cuts.

#include <subhull/objectives.h>

#include "tests/benchmarks/compact_mip.h"
#include "tests/support/random.h"

namespace subhull::bench {
namespace {

enum class Terminals { AtTheSides, Everywhere };

/// A square of 90,000 nodes between a source and a sink. Tied to them everywhere, it is an image to segment.
Case gridCase(Terminals terminals, int seed) {
    constexpr int side = 300;
    test::Random random(seed);
    std::vector<std::string> nodes = test::numbered("n", side * side);
    std::vector<Edge> edges;
    const auto tie = [&](int node, const std::string& other, int least, int most) {
        edges.push_back({nodes[node], other, static_cast<double>(random.between(least, most))});
    };
    for (int node = 0; node < side * side; ++node) {
        const int column = node % side;
        if (column + 1 < side) tie(node, nodes[node + 1], 1, 100);
        if (node + side < side * side) tie(node, nodes[node + side], 1, 100);
        if (terminals == Terminals::Everywhere)
            tie(node, random.chance(0.5) ? "source" : "sink", 1, 150);
        else if (column == 0 || column + 1 == side)
            tie(node, column == 0 ? "source" : "sink", 1000, 1000);
    }
    nodes.insert(nodes.end(), {"source", "sink"});
    return {(terminals == Terminals::Everywhere ? "mincut-image-" : "mincut-across-") + std::to_string(seed),
            {Sense::Minimize, graphCut(nodes, edges), {Require{{"source"}}, Forbid{{"sink"}}}}};
}

Objective randomGraph(int size, double density, int seed) {
    test::Random random(seed);
    const std::vector<std::string> nodes = test::numbered("n", size);
    std::vector<Edge> edges;
    for (int from = 0; from < size; ++from) {
        for (int to = 0; to < from; ++to) {
            if (random.chance(density)) edges.push_back({nodes[from], nodes[to]});
        }
    }
    return graphCut(nodes, edges);
}

}  // namespace

void benchmarkCuts(const Settings& settings) {
    std::vector<Case> cases;
    if (const std::filesystem::path folder = publicData("maxcut", "the Biq Mac cases"); !folder.empty()) {
        for (const std::string name : {"g05_60.0", "g05_60.1", "g05_60.2", "g05_80.0"}) {
            const std::string file = (folder / name).string();
            cases.push_back({"maxcut-" + name,
                             Problem::maximize(objectiveFrom(R"({"type": "graph_cut", "graph": ")" + file + R"("})"))});
        }
    }
    for (int seed = 1; seed <= settings.seeds; ++seed) {
        const std::string draw = std::to_string(seed);
        cases.push_back({"maxcut-sparse-200-" + draw, Problem::maximize(randomGraph(200, 0.02, seed))});
        cases.push_back({"bisection-60-" + draw, {Sense::Minimize, randomGraph(60, 0.15, seed), {exactly(30)}}});
        for (const Terminals terminals : {Terminals::AtTheSides, Terminals::Everywhere})
            cases.push_back(gridCase(terminals, seed));
    }
    compare(cases, {compactMip(settings)}, settings);
}

}  // namespace subhull::bench
