#include "tests/support/graphs.h"

#include "tests/support/instances.h"

namespace subhull::test {
namespace {

Objective smallPairObjective(Random& random, int count, const std::function<double()>& weight) {
    const std::vector<std::string> nodes = numbered("n", count);
    std::vector<Edge> edges = randomEdges(random, count, random.pick(std::array{0.2, 0.5, 1.0}), weight);
    edges.push_back({random.pick(nodes), random.pick(nodes), weight()});  // A loop, or a second edge.
    Objective cut = graphCut(nodes, edges, random.chance(0.3) ? Direction::Directed : Direction::Undirected);
    if (random.chance(0.5)) return cut;

    std::vector<double> slopes(count);
    for (double& slope : slopes) slope = random.between(-1, 2) * weight();
    std::vector<Product> products;
    for (int left = random.between(0, 2 * count); left > 0; --left)
        products.push_back({random.pick(nodes), random.pick(nodes), -weight()});
    const Objective form = quadratic(nodes, slopes, products);
    return random.chance(0.3) ? form : sum({{random.pick(std::array{1.0, 0.5}), cut}, {1, form}});
}

}  // namespace

std::vector<Edge> randomEdges(Random& random, int nodes, double density, const std::function<double()>& weight) {
    const std::vector<std::string> names = numbered("n", nodes);
    std::vector<Edge> edges;
    for (int first = 0; first < nodes; ++first) {
        for (int second = 0; second < first; ++second) {
            if (!random.chance(density)) continue;
            Edge& edge = edges.emplace_back(Edge{names[first], names[second], weight()});
            if (random.chance(0.5)) std::swap(edge.from, edge.to);
        }
    }
    return edges;
}

Problem smallCutProblem(Random& random, int mostNodes, const std::function<double()>& weight) {
    const int count = random.chance(0.2) ? random.between(2, 5) : random.between(mostNodes - 3, mostNodes);
    const Objective objective = smallPairObjective(random, count, weight);
    const std::vector<std::string>& nodes = objective.items();
    Problem problem{random.chance(0.5) ? Sense::Maximize : Sense::Minimize, objective};
    switch (random.between(0, 6)) {
        case 0:
            break;
        case 1:
            problem.constraints = {Require{{nodes.front()}}, Forbid{{nodes.back()}}};
            break;
        case 2:
            problem.constraints = {atLeast(1), atMost(count - 1)};
            break;
        case 3:
            problem.add(exactly(count / 2));
            break;
        case 4:
            for (int left = count; left > 0; --left) problem.add(Order{random.pick(nodes), random.pick(nodes)});
            problem.add(atLeast(1));
            break;
        default:
            problem.constraints = randomConstraints(random, objective);
    }
    return problem;
}

}  // namespace subhull::test
