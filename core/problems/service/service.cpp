#include "core/problems/service/service.h"

#include <algorithm>
#include <numeric>

#include <subhull/error.h>

#include "core/model/limits.h"
#include "core/model/number_checks.h"
#include "core/model/text.h"
#include "core/problems/generic/sum.h"
#include "core/problems/offers/customer_classes.h"
#include "core/problems/service/facility_location.h"
#include "core/problems/service/nearest_service.h"

namespace subhull {
namespace {

/// Past this many pairs within the cut-off, after identical customers are merged, they are found as they are needed.
/// That is slower, but a stored pair takes about 50 bytes at the peak.
constexpr std::int64_t mostStoredOffers = 5'000'000;

template <typename Value>
std::vector<Value> entriesAt(const std::vector<Value>& all, std::span<const int> kept) {
    std::vector<Value> some;
    some.reserve(kept.size());
    for (const int index : kept) some.push_back(all[index]);
    return some;
}

void requireOnePer(std::size_t given, int wanted, const std::string& setting, const std::string& noun) {
    if (std::cmp_equal(given, wanted)) return;
    throw InputError(
        {.setting = setting,
         .cause = "there are " + formatCount(static_cast<std::int64_t>(given)) + " for " + counted(wanted, noun),
         .remedy = "Give one for each, in order."});
}

/// What a unit of demand gains from a site at that cost, for coverage and benefits.
double unitBenefit(const Market& market, int customer, double cost) {
    if (cost > market.cutOffs[customer]) return 0;
    return market.question == ServiceQuestion::Coverage ? 1 : market.cutOffs[customer] - cost;
}

/// What each candidate adds to the existing sites, whose benefits are `held`. Unset if there are too many.
std::optional<MergedOffers> mergeOffers(const Market& market, std::span<const double> held, WorkMeter& meter) {
    const double within = std::ranges::max(market.cutOffs);
    CustomerClasses classes(market.candidateCount, market.customerCount());
    std::vector<Near> found;
    for (Element site = 0; site < market.candidateCount; ++site) {
        market.costs->customersNear(site, within, found);
        meter.spend(200 + 20 * std::ssize(found));
        for (const auto [customer, cost] : found) {
            if (const double more = unitBenefit(market, customer, cost) - held[customer]; more > 0)
                classes.add(site, customer, more);
        }
        if (classes.leastOfferCount() > mostStoredOffers) return std::nullopt;
    }
    if (classes.mostOfferCount() > mostStoredOffers) return std::nullopt;
    return classes.merged(market.demands, meter);
}

Objective benefitObjective(std::shared_ptr<const Market> market, WorkMeter& meter) {
    std::vector<double> held;
    double constant = 0;
    for (int customer = 0; const Near server : market->nearest({})) {
        held.push_back(unitBenefit(*market, customer, server.cost));
        constant += market->demands[customer++] * held.back();
    }
    std::optional<MergedOffers> offers = mergeOffers(*market, held, meter);
    if (!offers) return Objective(std::make_shared<NearestService>(std::move(market)));
    Ground ground({market->sites.begin(), market->sites.begin() + market->candidateCount}, {}, "site");
    const auto function = std::make_shared<FacilityLocation>(std::move(ground), std::move(market), std::move(*offers));
    return constant == 0 ? Objective(function) : shifted(constant, 1, function);
}

}  // namespace

double Market::totalDemand() const {
    return std::accumulate(demands.begin(), demands.end(), 0.0);
}

std::vector<Near> Market::nearest(std::span<const Element> chosen) const {
    std::vector<int> open(chosen.begin(), chosen.end());
    for (int site = candidateCount; site < std::ssize(sites); ++site) open.push_back(site);
    return costs->assign(open);
}

std::vector<Near> Market::servers(std::span<const Element> chosen) const {
    std::vector<Near> found = nearest(chosen);
    for (std::size_t customer = 0; customer < found.size(); ++customer) {
        if (found[customer].cost > cutOffs[customer]) found[customer] = {};
    }
    return found;
}

Market Market::restrictedTo(std::span<const int> kept) const {
    Market part{question, sites, candidateCount, entriesAt(customers, kept), entriesAt(demands, kept)};
    part.unit = unit;
    if (!costs) return part;
    part.costs = costs->restrictedTo(indicesBelow(costs->siteCount()), kept);
    part.cutOffs = entriesAt(cutOffs, kept);
    return part;
}

std::optional<ServiceView> ServiceView::of(const Objective& objective) {
    const std::shared_ptr<const Sum> sum = Sum::of(objective.sharedFunction());
    for (const Sum::Term& term : sum->terms()) {
        if (dynamic_cast<const Service*>(term.function.get()) != nullptr) return ServiceView(term.function);
    }
    return std::nullopt;
}

std::vector<Element> ServiceView::chosenIn(const Solution& solution) const {
    std::vector<Element> chosen;
    for (const Choice& choice : solution) {
        if (const std::optional<Element> site = ground().find({choice.item}); site && choice.amount != 0)
            chosen.push_back(*site);
    }
    return chosen;
}

std::vector<std::string> numberedNames(int count) {
    std::vector<std::string> names;
    names.reserve(count);
    for (int number = 1; number <= count; ++number) names.push_back(std::to_string(number));
    return names;
}

Market marketOf(const Siting& siting, ServiceQuestion question, double cutOff) {
    const Ground all(siting.sites, {}, "site");
    const CostSource& costs = *siting.costs.source();
    const int customerCount = costs.customerCount();
    Market market{question,
                  {},
                  0,
                  siting.customers,
                  siting.demands,
                  siting.costs.source(),
                  std::vector<double>(customerCount, cutOff),
                  siting.unit};
    if (market.customers.empty()) market.customers = numberedNames(customerCount);
    if (market.demands.empty()) market.demands.assign(customerCount, 1);
    requireOnePer(siting.sites.size(), costs.siteCount(), "objective.costs", "site");
    requireOnePer(market.customers.size(), customerCount, "objective.customers", "customer");
    requireOnePer(market.demands.size(), customerCount, "objective.demands", "customer");
    for (int customer = 0; customer < customerCount; ++customer) {
        if (!isNonNegativeInRange(market.demands[customer]))
            requireNonNegative(market.demands[customer], "objective.demands",
                               "the demand of " + inQuotes(market.customers[customer]),
                               "the function is then not submodular");
    }

    std::vector<bool> exists(all.itemCount());
    for (const std::string& name : siting.existing) exists[all.itemNamed(name, "objective.existing")] = true;
    std::vector<int> order = indicesBelow(all.itemCount());
    market.candidateCount = static_cast<int>(std::ranges::count(exists, false));
    if (market.candidateCount == 0)
        throw InputError({.setting = "objective.existing",
                          .cause = "every site exists already",
                          .remedy = "Leave at least one to choose."});
    std::ranges::stable_partition(order, [&](int site) { return !exists[site]; });
    market.sites = entriesAt(siting.sites, order);
    if (!std::ranges::is_sorted(order)) market.costs = costs.restrictedTo(order, indicesBelow(customerCount));
    return market;
}

Objective objectiveOf(Market market, WorkMeter& meter) {
    auto shared = std::make_shared<const Market>(std::move(market));
    if (shared->question == ServiceQuestion::Coverage || shared->question == ServiceQuestion::Benefit)
        return benefitObjective(std::move(shared), meter);
    return shifted(0, -1, std::make_shared<NearestService>(shared), shared->openingCosts);
}

Objective serviceCost(const Siting& siting, const ServiceCharges& charges) {
    if (charges.unserved)
        requireNonNegative(*charges.unserved, "objective.unserved", "the cost of going unserved", "it would then pay");
    Market market = marketOf(siting, ServiceQuestion::LeastCost, charges.unserved.value_or(infinity));
    const Ground all(market.sites, {}, "site");
    std::vector<double> opening(all.itemCount());
    for (const auto& [site, cost] : charges.opening) {
        const std::string setting = "objective.opening_costs";
        requireNonNegative(cost, setting, "the opening cost of " + inQuotes(site), "opening a site cannot pay");
        opening[all.itemNamed(site, setting)] = cost;
    }
    opening.resize(market.candidateCount);
    if (!charges.opening.empty()) market.openingCosts = std::move(opening);
    WorkMeter meter;
    return objectiveOf(std::move(market), meter);
}

Objective coverage(const Siting& siting, double radius) {
    requireNonNegative(radius, "objective.radius", "the radius", "nothing lies within it");
    WorkMeter meter;
    return objectiveOf(marketOf(siting, ServiceQuestion::Coverage, radius), meter);
}

std::vector<ServedCustomer> assignments(const Objective& objective, const Solution& solution) {
    const std::optional<ServiceView> view = ServiceView::of(objective);
    if (!view) {
        throw InputError({.setting = "objective",
                          .cause = "this objective has no customers to assign",
                          .remedy = "Assignments are for service_cost, coverage, facility_location and detection."});
    }
    const Market& market = view->market();
    std::vector<ServedCustomer> served;
    for (int customer = 0; const auto [site, cost] : view->service().servers(view->chosenIn(solution))) {
        const bool isServed = site != Near::nobody;
        served.push_back({market.customers[customer], isServed ? market.sites[site] : "",
                          isServed && market.costs ? std::optional(cost) : std::nullopt, market.demands[customer]});
        ++customer;
    }
    return served;
}

}  // namespace subhull
