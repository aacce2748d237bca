#include <algorithm>
#include <numeric>

#include "core/problems/offers/customer_classes.h"
#include "core/problems/service/nearest_service.h"

namespace subhull {
namespace {

/// Each customer's depth, with the largest cut down until all fit into memory.
std::vector<int> affordableDepths(const OfferWishes& wishes, int customerCount) {
    constexpr std::int64_t mostOffers = listingBytes / (sizeof(Element) + sizeof(double));
    std::vector<int> depths(wishes.depths.begin(), wishes.depths.end());
    depths.resize(customerCount, wishes.usualDepth);
    for (int most = static_cast<int>(wishes.usable.size());; most -= 1 + most / 16) {
        std::int64_t total = 0;
        for (int& depth : depths) total += depth = std::min(depth, most);
        if (total <= mostOffers || most == 1) return depths;
    }
}

}  // namespace

OfferListing NearestService::listOffers(const OfferWishes& wishes, Crew& crew) const {
    // All offers of a coverage are equal, so a customer's best few would say nothing.
    return market_->question == ServiceQuestion::Coverage ? listBySite(wishes, crew.meter())
                                                          : listByCustomer(wishes, crew);
}

OfferListing NearestService::listBySite(const OfferWishes& wishes, WorkMeter& meter) const {
    // A pair may take a class of its own, and then its place in the table.
    constexpr std::int64_t mostPairs = listingBytes / 28;
    CustomerClasses classes(costs_->siteCount(), partCount());
    std::vector<Near> found;
    int listed = 0;
    for (std::int64_t pairs = 0; listed < wishes.wanted && pairs < mostPairs; pairs += std::ssize(found)) {
        const Element site = wishes.usable[listed++];
        costs_->customersNear(site, infinity, found);
        meter.spend(200 + 20 * std::ssize(found));
        for (const Near customer : found) {
            if (caps_[customer.index] > 0) classes.add(site, customer.index, 1);
        }
    }
    OfferListing listing{classes.merged(weights_, meter), listed};
    listing.merged.table.constant = emptyValue_;
    return listing;
}

OfferListing NearestService::listByCustomer(const OfferWishes& wishes, Crew& crew) const {
    constexpr int tasks = 8;
    constexpr std::int64_t offersPerBatch = 400'000;
    std::vector<Element> usable(wishes.usable.begin(), wishes.usable.end());
    std::ranges::sort(usable);
    if (usable.empty())
        return {{{emptyValue_, std::vector<double>(costs_->siteCount())}, std::vector(partCount(), OfferTable::noPart)},
                0};
    const std::shared_ptr<const CostSource> costs =
        std::ssize(usable) == costs_->siteCount() ? costs_ : costs_->restrictedTo(usable, indicesBelow(partCount()));
    const std::vector<int> depths = affordableDepths(wishes, partCount());
    const Work workPerOffer = costs->storedPairs() > 0 ? 2 : 40;

    OfferTableBuilder builder(costs_->siteCount());
    builder.reserve(std::min(std::accumulate(depths.begin(), depths.end(), std::int64_t{0}),
                             costs->storedPairs() > 0 ? costs->storedPairs() : listingBytes));
    OfferListing listing{{}, static_cast<int>(usable.size())};
    std::vector<std::vector<Near>> batch;
    std::vector<PartOffer> offers;
    for (int first = 0, end = 0; first < partCount(); first = end) {
        std::int64_t size = 0;
        while (end < partCount() && size < offersPerBatch) size += 10 + depths[end++];
        batch.resize(end - first);
        const int shares = Crew::tasksFor(size * workPerOffer, tasks);
        crew.forEach(shares, [&](int task) {
            for (int customer = first + task; customer < end; customer += shares)
                batch[customer - first] = costs->sitesNear(customer, depths[customer], caps_[customer]);
            return size * workPerOffer / shares;
        });
        for (int customer = first; const std::vector<Near>& sites : batch) {
            const bool isShort = std::ssize(sites) == depths[customer] && sites.size() < usable.size() &&
                                 sites.back().cost < caps_[customer];
            offers.clear();
            for (const auto [site, cost] : sites) offers.push_back({usable[site], origin(customer) - cost});
            const double floor = origin(customer) - (isShort ? sites.back().cost : caps_[customer]);
            listing.merged.partOf.push_back(builder.add(weights_[customer], floor, offers));
            if (isShort && weights_[customer] > 0) listing.shortened.push_back(customer);
            ++customer;
        }
        crew.meter().spend(6 * size);
    }
    listing.merged.table = std::move(builder).finish();
    return listing;
}

}  // namespace subhull
