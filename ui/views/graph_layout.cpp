#include "ui/views/graph_layout.h"

#include "ui/views/node_positions.h"

namespace subhull::ui {
namespace {

void place(std::vector<Site>& sites, std::span<const Position> positions) {
    sites.resize(positions.size());
    for (std::size_t i = 0; i < sites.size(); ++i) sites[i].position = positions[i];
}

void layOutRoads(ServicePicture& picture, SiteMap& map, WorkMeter& meter) {
    RoadPicture& network = picture.network;
    place(network.nodes, forceLayout(static_cast<int>(network.nodes.size()), network.links, meter));
    picture.placeAtNodes(map);
}

void layOutService(ServicePicture& picture, SiteMap& map, WorkMeter& meter) {
    constexpr int mostClients = 50'000;
    // Where every site serves every customer, only the best few say where a customer belongs.
    constexpr int mostPerClient = 6;
    const Market& market = picture.service.market();
    if (market.customerCount() >= mostClients) return;
    const int siteCount = static_cast<int>(market.sites.size());
    const std::vector<Near> existing = picture.service.service().servers({});
    std::vector<Link> links;
    for (int client = 0; client < market.customerCount(); ++client) {
        meter.spend(1000);
        for (const int site : picture.service.service().bestSites(client, mostPerClient))
            links.emplace_back(site, siteCount + client);
        if (existing[client].index != Near::nobody) links.emplace_back(existing[client].index, siteCount + client);
    }
    const std::vector<Position> positions = forceLayout(siteCount + market.customerCount(), links, meter);
    place(map.sites, std::span(positions).first(market.candidateCount));
    place(picture.existing, std::span(positions).first(siteCount).subspan(market.candidateCount));
    place(picture.clients, std::span(positions).subspan(siteCount));
}

}  // namespace

void layOutScene(Scene& scene, int itemCount, WorkMeter& meter) {
    if (std::ranges::any_of(scene.map.sites, [](const Site& site) { return site.position.has_value(); })) return;
    if (const auto* network = std::get_if<NetworkPicture>(&scene.picture)) {
        place(scene.map.sites, network->style == NetworkPicture::Style::Pipes
                                   ? forceLayout(itemCount, network->links, meter)
                                   : communityLayout(itemCount, network->links, meter));
    } else if (auto* service = std::get_if<ServicePicture>(&scene.picture)) {
        service->network.nodes.empty() ? layOutService(*service, scene.map, meter)
                                       : layOutRoads(*service, scene.map, meter);
    }
    scene.map.toScale = false;
    scene.map.madeUp = true;
}

}  // namespace subhull::ui
