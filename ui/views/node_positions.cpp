#include "ui/views/node_positions.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numbers>
#include <numeric>

#include <igraph.h>

namespace subhull::ui {
namespace {

constexpr double goldenAngle = 2 * std::numbers::pi / (std::numbers::phi * std::numbers::phi);

/// The seeds of a sunflower, which fill a disc evenly: `count` of them lie within sunflowerRadius(count).
double sunflowerRadius(double count) {
    return 0.5 * std::sqrt(count + 0.5);
}

Position sunflowerSeed(int index) {
    return {sunflowerRadius(index) * std::cos(index * goldenAngle),
            sunflowerRadius(index) * std::sin(index * goldenAngle)};
}

/// An undirected igraph graph of evenly sampled links. Only one exists at a time, since igraph keeps its handlers and
/// its random numbers in globals.
class SampledGraph {
public:
    SampledGraph(int nodeCount, std::span<const Link> links, std::size_t mostLinks) : lock_(mutex()) {
        std::vector<igraph_integer_t> ends;
        ends.reserve(2);  // A view needs an address even when it is empty.
        for (std::size_t i = 0; i < links.size(); i += 1 + links.size() / mostLinks)
            ends.insert(ends.end(), {links[i].first, links[i].second});
        igraph_set_error_handler(igraph_error_handler_ignore);
        igraph_rng_seed(igraph_rng_default(), 1);
        igraph_vector_int_t edges;
        if (igraph_create(&graph_, igraph_vector_int_view(&edges, ends.data(), std::ssize(ends)), nodeCount,
                          IGRAPH_UNDIRECTED) != IGRAPH_SUCCESS)
            throw std::bad_alloc();
    }

    SampledGraph(const SampledGraph&) = delete;
    SampledGraph& operator=(const SampledGraph&) = delete;
    ~SampledGraph() { igraph_destroy(&graph_); }

    [[nodiscard]] const igraph_t* get() const { return &graph_; }

private:
    static std::mutex& mutex() {
        static std::mutex only;
        return only;
    }

    std::scoped_lock<std::mutex> lock_;
    igraph_t graph_{};
};

/// The effort is that which a network of `wholeCount` nodes can afford, of which these may be a part.
std::vector<Position> relaxed(int nodeCount, std::span<const Link> links, int wholeCount, WorkMeter& meter) {
    constexpr int stages = 25;
    std::vector<double> coordinates(2 * static_cast<std::size_t>(nodeCount));
    for (int node = 0; node < nodeCount; ++node) {
        coordinates[node] = sunflowerSeed(node).x;
        coordinates[nodeCount + node] = sunflowerSeed(node).y;
    }
    const SampledGraph graph(nodeCount, links, 100'000);
    igraph_matrix_t layout;
    igraph_matrix_view(&layout, coordinates.data(), nodeCount, 2);
    // In stages of falling temperature, between which the work can be cancelled.
    const int steps = std::clamp((nodeCount < wholeCount ? 5000 : 30'000) / wholeCount, 1, 30);
    for (int stage = 0; stage < stages; ++stage) {
        meter.spend(Work{1'000'000});
        const double temperature = std::sqrt(nodeCount) / 3 * std::pow(0.82, stage);
        igraph_layout_fruchterman_reingold(graph.get(), &layout, true, steps, temperature,
                                           wholeCount > 10'000 ? IGRAPH_LAYOUT_GRID : IGRAPH_LAYOUT_AUTOGRID, nullptr,
                                           nullptr, nullptr, nullptr, nullptr);
    }
    std::vector<Position> positions;
    positions.reserve(nodeCount);
    for (int node = 0; node < nodeCount; ++node)
        positions.push_back({coordinates[node], coordinates[nodeCount + node]});
    return positions;
}

/// The nodes of each community, largest first. The smallest communities are put together as the last.
std::vector<std::vector<int>> communitiesOf(int nodeCount, std::span<const Link> links) {
    constexpr std::size_t mostCommunities = 60;
    constexpr std::size_t fewestMembers = 5;
    std::vector<std::vector<int>> communities(nodeCount);
    const SampledGraph graph(nodeCount, links, 300'000);
    igraph_vector_int_t membership;
    if (igraph_vector_int_init(&membership, 0) != IGRAPH_SUCCESS) throw std::bad_alloc();
    const std::unique_ptr<igraph_vector_int_t, void (*)(igraph_vector_int_t*)> owner(&membership,
                                                                                     igraph_vector_int_destroy);
    if (igraph_community_multilevel(graph.get(), nullptr, 1, &membership, nullptr, nullptr) != IGRAPH_SUCCESS)
        throw std::bad_alloc();
    for (int node = 0; node < nodeCount; ++node) communities[igraph_vector_int_get(&membership, node)].push_back(node);
    std::ranges::stable_sort(communities, std::greater(), &std::vector<int>::size);
    std::vector<int> rest;
    while (!communities.empty() &&
           (communities.size() > mostCommunities || communities.back().size() < fewestMembers)) {
        rest.insert(rest.end(), communities.back().begin(), communities.back().end());
        communities.pop_back();
    }
    if (!rest.empty()) communities.push_back(std::move(rest));
    return communities;
}

/// Moves the positions onto a sunflower's seeds, ring by ring from the middle, keeping their order around each ring.
void spreadEvenly(std::vector<Position>& positions) {
    const auto count = static_cast<int>(positions.size());
    Position middle{0, 0};
    for (const Position at : positions) middle = {middle.x + at.x / count, middle.y + at.y / count};
    for (Position& at : positions) at = {at.x - middle.x, at.y - middle.y};
    std::vector<int> nodes(count);
    std::iota(nodes.begin(), nodes.end(), 0);
    std::ranges::stable_sort(nodes, {}, [&](int node) { return std::hypot(positions[node].x, positions[node].y); });
    const auto angleOf = [](Position at) { return std::atan2(at.y, at.x); };
    for (int first = 0, ring = 3; first < count; first += ring, ring += 6) {
        const std::span<int> members = std::span(nodes).subspan(first, std::min(ring, count - first));
        std::vector<Position> seeds;
        seeds.reserve(members.size());
        for (int i = 0; i < std::ssize(members); ++i) seeds.push_back(sunflowerSeed(first + i));
        std::ranges::sort(seeds, {}, angleOf);
        std::ranges::stable_sort(members, {}, [&](int node) { return angleOf(positions[node]); });
        for (std::size_t i = 0; i < members.size(); ++i) positions[members[i]] = seeds[i];
    }
}

/// Centres for discs, in turn: of the free spots, the nearest to the middle and to the discs that it has ties to.
std::vector<Position> packedDiscs(std::span<const double> radii, const std::vector<std::vector<int>>& ties) {
    constexpr int spots = 3000;
    constexpr double aspect = 1.7;
    const double reach = 3 * std::sqrt(std::inner_product(radii.begin(), radii.end(), radii.begin(), 0.0));
    std::vector<Position> centres;
    for (std::size_t disc = 0; disc < radii.size(); ++disc) {
        const double allTies = std::accumulate(ties[disc].begin(), ties[disc].end(), 1.0);
        Position best{0, 0};
        double leastCost = infinity;
        for (int spot = 0; spot < spots; ++spot) {
            const double scale = reach / sunflowerRadius(spots);
            const Position at{aspect * scale * sunflowerSeed(spot).x, scale * sunflowerSeed(spot).y};
            double cost = std::hypot(at.x / aspect, at.y * aspect);
            for (std::size_t other = 0; other < disc; ++other) {
                const double distance = std::hypot(at.x - centres[other].x, at.y - centres[other].y);
                cost += distance < radii[disc] + radii[other] ? infinity : distance * ties[disc][other] / allTies;
            }
            if (cost < leastCost) std::tie(leastCost, best) = std::pair(cost, at);
        }
        centres.push_back(best);
    }
    return centres;
}

std::vector<Position> lyingFlat(std::vector<Position> positions) {
    const auto [left, right] = std::ranges::minmax(positions, {}, &Position::x);
    const auto [bottom, top] = std::ranges::minmax(positions, {}, &Position::y);
    if (top.y - bottom.y > right.x - left.x) {
        for (Position& position : positions) std::swap(position.x, position.y);
    }
    return positions;
}

}  // namespace

std::vector<Position> forceLayout(int nodeCount, std::span<const Link> links, WorkMeter& meter) {
    return lyingFlat(relaxed(nodeCount, links, nodeCount, meter));
}

std::vector<Position> communityLayout(int nodeCount, std::span<const Link> links, WorkMeter& meter) {
    constexpr int mostForForces = 300;
    // Leaves room between the discs for the links to show.
    constexpr double clearance = 1.22;
    if (nodeCount <= mostForForces) return forceLayout(nodeCount, links, meter);
    const std::vector<std::vector<int>> communities = communitiesOf(nodeCount, links);
    std::vector<int> communityOf(nodeCount);
    std::vector<int> placeWithin(nodeCount);
    std::vector<double> radii;
    for (const std::vector<int>& members : communities) {
        for (int place = 0; const int node : members) {
            communityOf[node] = static_cast<int>(radii.size());
            placeWithin[node] = place++;
        }
        radii.push_back(clearance * sunflowerRadius(static_cast<double>(members.size())));
    }
    std::vector<std::vector<Link>> inner(communities.size());
    std::vector ties(communities.size(), std::vector<int>(communities.size()));
    for (const auto& [from, to] : links) {
        if (communityOf[from] == communityOf[to]) {
            inner[communityOf[from]].emplace_back(placeWithin[from], placeWithin[to]);
        } else {
            ++ties[communityOf[from]][communityOf[to]];
            ++ties[communityOf[to]][communityOf[from]];
        }
    }
    const std::vector<Position> centres = packedDiscs(radii, ties);
    std::vector<Position> positions(nodeCount);
    for (std::size_t i = 0; i < communities.size(); ++i) {
        std::vector<Position> within = relaxed(static_cast<int>(communities[i].size()), inner[i], nodeCount, meter);
        spreadEvenly(within);
        for (const int node : communities[i])
            positions[node] = {centres[i].x + within[placeWithin[node]].x, centres[i].y + within[placeWithin[node]].y};
    }
    return lyingFlat(std::move(positions));
}

}  // namespace subhull::ui
