#include "core/problems/service/facility_location.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include <subhull/error.h>
#include <subhull/objectives.h>

#include "core/model/common_step.h"
#include "core/model/number_checks.h"
#include "core/model/text.h"
#include "core/problems/offers/customer_classes.h"
#include "core/problems/service/dense_oracle.h"

namespace subhull {
namespace {

using Offer = FacilityLocation::Offer;

class SparseOracle final : public GainOracle {
public:
    SparseOracle(const FacilityLocation& function, WorkMeter& meter)
        : function_(function), meter_(meter), served_(function.partCount()), levels_{{0, 0}} {}

    [[nodiscard]] double value() const override { return levels_.back().value; }

    [[nodiscard]] double gain(Element element) override {
        const std::span<const Offer> offers = function_.offersOf(element);
        meter_.spend(8 + std::ssize(offers));
        double sum = 0;
        for (const Offer& offer : offers) sum += std::max(offer.benefit, served_[offer.part]) - served_[offer.part];
        return sum;
    }

    void push(Element element) override {
        levels_.push_back({value() + gain(element), undo_.size()});
        for (const Offer& offer : function_.offersOf(element)) {
            if (offer.benefit > served_[offer.part])
                undo_.emplace_back(offer.part, std::exchange(served_[offer.part], offer.benefit));
        }
    }

    void pop() override {
        for (; undo_.size() > levels_.back().undoSize; undo_.pop_back())
            served_[undo_.back().first] = undo_.back().second;
        levels_.pop_back();
    }

private:
    struct Level {
        double value;
        std::size_t undoSize;
    };

    const FacilityLocation& function_;
    WorkMeter& meter_;
    std::vector<double> served_;
    std::vector<Level> levels_;
    std::vector<std::pair<int, double>> undo_;
};

Objective withoutCosts(Ground ground, ServiceQuestion question, std::vector<std::string> customers,
                       std::vector<double> demands, MergedOffers offers) {
    auto market = std::make_shared<const Market>(
        Market{question, ground.items(), ground.itemCount(), std::move(customers), std::move(demands)});
    return Objective(std::make_shared<FacilityLocation>(std::move(ground), std::move(market), std::move(offers)));
}

}  // namespace

FacilityLocation::FacilityLocation(Ground ground, std::shared_ptr<const Market> market, MergedOffers offers)
    : Function(std::move(ground)),
      market_(std::move(market)),
      table_(std::move(offers.table)),
      partOf_(std::move(offers.partOf)),
      byElement_(table_.offerCount()),
      elementStarts_(table_.elementCount() + 2),
      stride_(benefitStride(partCount())) {
    for (const Element element : table_.elements) ++elementStarts_[element + 2];
    std::partial_sum(elementStarts_.begin(), elementStarts_.end(), elementStarts_.begin());
    for (int part = 0; part < table_.partCount(); ++part) {
        const OfferList list = table_.offersTo(part);
        for (int rank = 0; rank < list.size(); ++rank)
            byElement_[elementStarts_[list.element(rank) + 1]++] = {part, table_.weights[part] * list.value(rank)};
    }

    if (4 * byElement_.size() <= stride_ * table_.elementCount()) return;
    dense_.resize(stride_ * table_.elementCount());
    for (Element element = 0; element < table_.elementCount(); ++element) {
        for (const Offer& offer : offersOf(element)) dense_[element * stride_ + offer.part] = offer.benefit;
    }
}

double FacilityLocation::value(std::span<const Element> chosen) const {
    std::vector<double> served(partCount());
    for (const Element element : chosen) {
        for (const Offer& offer : offersOf(element)) served[offer.part] = std::max(served[offer.part], offer.benefit);
    }
    return std::accumulate(served.begin(), served.end(), 0.0);
}

std::unique_ptr<GainOracle> FacilityLocation::makeOracle(WorkMeter& meter) const {
    if (dense_.empty()) return std::make_unique<SparseOracle>(*this, meter);
    const auto rowOf = [this](Element element) { return &dense_[element * stride_]; };
    return std::make_unique<DenseOracle<decltype(rowOf)>>(rowOf, stride_, meter);
}

double FacilityLocation::ceiling() const {
    double sum = 0;
    for (int part = 0; part < partCount(); ++part) sum += partRange(part).most;
    return sum;
}

double FacilityLocation::valueStep() const {
    CommonStep step;
    for (double last = 0; const Offer& offer : byElement_) {
        if (std::exchange(last, offer.benefit) != offer.benefit) step.add(offer.benefit);
        if (step.failed()) break;
    }
    return step.value();
}

OfferList FacilityLocation::offersTo(int customer) const {
    return partOf_[customer] == OfferTable::noPart ? OfferList({}, nullptr) : table_.offersTo(partOf_[customer]);
}

std::vector<Near> FacilityLocation::servers(std::span<const Element> chosen) const {
    if (market_->costs) return market_->servers(chosen);
    std::vector<Near> byPart(partCount());
    for (const Element element : chosen) {
        for (const Offer& offer : offersOf(element))
            byPart[offer.part] = std::min(byPart[offer.part], Near{element, -offer.benefit});
    }
    std::vector<Near> best(partOf_.size());
    std::ranges::transform(partOf_, best.begin(),
                           [&](int part) { return part == OfferTable::noPart ? Near() : byPart[part]; });
    return best;
}

std::vector<int> FacilityLocation::bestSites(int customer, int most) const {
    const OfferList offers = offersTo(customer);
    std::vector<int> sites(std::min(most, offers.size()));
    for (int rank = 0; int& site : sites) site = offers.element(rank++);
    return sites;
}

Objective FacilityLocation::forCustomers(std::span<const int> customers) const {
    Market some = market_->restrictedTo(customers);
    if (WorkMeter meter; some.costs) return objectiveOf(std::move(some), meter);
    OfferTableBuilder builder(table_.elementCount(), OfferTableBuilder::Singles::Parts);
    std::vector<int> partOf;
    for (const int customer : customers) {
        const OfferList list = offersTo(customer);
        std::vector<PartOffer> offers(list.size());
        for (int rank = 0; rank < list.size(); ++rank) offers[rank] = {list.element(rank), list.value(rank)};
        partOf.push_back(builder.add(market_->demands[customer], 0, offers));
    }
    return withoutCosts(ground(), some.question, std::move(some.customers), std::move(some.demands),
                        {std::move(builder).finish(), std::move(partOf)});
}

OfferListing FacilityLocation::listOffers(const OfferWishes& wishes, Crew& crew) const {
    crew.meter().spend(table_.bytes() / 4);
    return {{table_, indicesBelow(table_.partCount())}, static_cast<int>(wishes.usable.size())};
}

Range FacilityLocation::partRange(int part) const {
    return {0, part < table_.partCount() ? table_.weights[part] * table_.offersTo(part).value(0) : 0};
}

void FacilityLocation::addBound(int part, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const {
    if (part == table_.partCount()) return;
    const OfferList offers = table_.offersTo(part);
    const auto benefit = [&](int rank) { return rank < offers.size() ? table_.weights[part] * offers.value(rank) : 0; };
    const auto x = [&](int rank) { return point.x[offers.element(rank)]; };
    if (side == Side::Above) {
        // The best threshold is the offer at which x, taken best first, adds up to 1.
        int critical = 0;
        for (double total = 0; critical < offers.size(); ++critical) {
            total += x(critical);
            if (total >= PartPoint::whole) break;
        }
        const double threshold = benefit(critical);
        meter.spend(10 + 4 * Work{critical});
        sum.constant += threshold;
        for (int rank = 0; benefit(rank) > threshold; ++rank) {
            if (!point.isRuledOut(offers.element(rank))) sum.add(offers.element(rank), benefit(rank) - threshold);
        }
        return;
    }
    // Along decreasing x only the records add something: offers with a larger x than every better offer.
    meter.spend(10 + 2 * Work{offers.size()});
    int record = 0;
    for (int rank = 1; rank < offers.size(); ++rank) {
        if (x(rank) <= x(record)) continue;
        sum.add(offers.element(record), benefit(record) - benefit(rank));
        record = rank;
    }
    sum.add(offers.element(record), benefit(record));
}

Objective facilityLocation(std::vector<std::string> sites, const std::vector<std::vector<double>>& benefits) {
    return facilityLocation(std::move(sites), benefits, {});
}

Objective facilityLocation(std::vector<std::string> sites, const std::vector<std::vector<double>>& benefits,
                           std::vector<std::string> customers) {
    Ground ground(std::move(sites), {}, "site");
    const std::string setting = "objective.benefits";
    ground.requireOnePerItem(benefits.size(), setting);
    const int customerCount = static_cast<int>(benefits.front().size());
    CustomerClasses classes(ground.itemCount(), customerCount);
    for (Element site = 0; site < ground.itemCount(); ++site) {
        const std::string name = inQuotes(ground.items()[site]);
        if (std::ssize(benefits[site]) != customerCount) {
            throw InputError({.setting = setting,
                              .cause = name + " has " + counted(std::ssize(benefits[site]), "benefit") +
                                       " where the first site has " + formatCount(customerCount),
                              .remedy = "Give every site one benefit per customer."});
        }
        for (int customer = 0; customer < customerCount; ++customer) {
            const double benefit = benefits[site][customer];
            if (!isNonNegativeInRange(benefit))
                requireNonNegative(benefit, setting, "a benefit of " + name, "the function is then not submodular");
            if (benefit > 0) classes.add(site, customer, benefit);
        }
    }
    if (customers.empty()) customers = numberedNames(customerCount);
    const std::vector<double> demands(customerCount, 1);
    WorkMeter meter;
    return withoutCosts(std::move(ground), ServiceQuestion::Benefit, std::move(customers), demands,
                        classes.merged(demands, meter));
}

Objective coverage(std::vector<std::string> items, const std::vector<std::vector<std::string>>& sets,
                   const std::map<std::string, double>& weights) {
    Ground ground(std::move(items));
    ground.requireOnePerItem(sets.size(), "objective.sets");
    for (const auto& [name, weight] : weights) {
        requireNonNegative(weight, "objective.weights", "the weight of " + inQuotes(name),
                           "coverage is then not submodular");
    }
    std::unordered_map<std::string_view, int> numbers;
    std::vector<std::string> targets;
    std::vector<double> demands;
    std::vector<std::vector<PartOffer>> offers;
    for (Element item = 0; item < ground.itemCount(); ++item) {
        for (const std::string& name : sets[item]) {
            const auto [entry, isNew] = numbers.try_emplace(name, static_cast<int>(targets.size()));
            if (isNew) {
                targets.push_back(name);
                demands.push_back(weights.contains(name) ? weights.at(name) : 1);
                offers.emplace_back();
            }
            if (isNew || offers[entry->second].back().element != item) offers[entry->second].push_back({item, 1});
        }
    }
    OfferTableBuilder builder(ground.itemCount(), OfferTableBuilder::Singles::Parts);
    std::vector<int> partOf(targets.size());
    for (std::size_t target = 0; target < targets.size(); ++target)
        partOf[target] = builder.add(demands[target], 0, offers[target]);
    return withoutCosts(std::move(ground), ServiceQuestion::Coverage, std::move(targets), std::move(demands),
                        {std::move(builder).finish(), std::move(partOf)});
}

}  // namespace subhull
