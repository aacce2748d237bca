#include "core/problems/offers/offer_catalogue.h"

#include <algorithm>
#include <cmath>

namespace subhull {
namespace {

/// At first, so many elements are listed for each one of the best solution, and each customer gets the offers of so
/// many times its share of the elements. Both get a few more, for small problems.
constexpr int firstListed = 4;
constexpr int firstDepth = 3;
constexpr int fewMore = 24;
constexpr int depthGrowth = 3;
/// An element is listed once the rows charge it less than this many times its gain.
constexpr double listingMargin = 1.15;

}  // namespace

bool OfferCatalogue::serves(const Run& run) {
    const std::shared_ptr<const Sum> sum = Sum::of(run.sharedFunction());
    return run.maximizing() && !sum->terms().empty() && std::ranges::all_of(sum->terms(), [](const Sum::Term& term) {
               return term.weight > 0 && dynamic_cast<const OfferSource*>(term.function.get()) != nullptr;
           });
}

OfferCatalogue::OfferCatalogue(Run& run, const Box& root, Crew& crew, Prices& prices)
    : run_(run), crew_(crew), prices_(prices), sum_(Sum::of(run.sharedFunction())), terms_(sum_->terms().size()) {
    prices.x = root.lower;
    for (const Element element : run.best()) prices.x[element] = root.upper[element];
    std::vector<double> gains(root.size());
    const std::unique_ptr<GainOracle> oracle = run.function().makeOracle(run.meter());
    for (Element element = 0; element < root.size(); ++element) {
        if (root.upper[element] == 0) continue;
        order_.push_back(element);
        gains[element] = prices.x[element] > 0 ? infinity : oracle->gain(element);
    }
    std::ranges::stable_sort(order_, std::greater(), [&](Element element) { return gains[element]; });
    const auto chosen = std::max<std::int64_t>(1, std::ranges::count(gains, infinity));
    wanted_ = std::min<std::size_t>(order_.size(), firstListed * chosen + fewMore);
    usualDepth_ = static_cast<int>(firstDepth * std::ssize(order_) / chosen) + fewMore;
    list(root);
    startPrices();
}

// Between the best and the second best offer of the solution, it is neither tempting to add an element nor to drop one.
void OfferCatalogue::startPrices() {
    constexpr double startShare = 0.3;
    for (int part = 0; part < table_.partCount(); ++part) {
        const OfferList offers = table_.offersTo(part);
        const double last = offers.value(offers.size() - 1);
        std::array<double, 2> best{};
        best.fill(last < offers.value(0) ? last : table_.floors[part]);
        int rank = 0;
        for (std::size_t found = 0; rank < offers.size() && found < best.size(); ++rank) {
            if (prices_.x[offers.element(rank)] > 0) best[found++] = offers.value(rank);
        }
        prices_.parts[part] = std::lerp(best[0], best[1], startShare);
        run_.meter().spend(10 + rank);
    }
}

const OfferSource& OfferCatalogue::sourceOf(std::size_t index) const {
    return dynamic_cast<const OfferSource&>(*sum_->terms()[index].function);
}

void OfferCatalogue::listTerm(std::size_t index, OfferTable& table, std::vector<double>& paid,
                              std::span<double> gains) {
    const Sum::Term& term = sum_->terms()[index];
    Term& state = terms_[index];
    std::vector<Element> usable;
    int wanted = 0;
    for (std::size_t place = 0; place < order_.size(); ++place) {
        const Element own = sum_->inTerm(index, order_[place]);
        if (own == Sum::absent) continue;
        usable.push_back(own);
        wanted += place < wanted_ ? 1 : 0;
    }
    OfferListing listing = sourceOf(index).listOffers({usable, wanted, state.depths, usualDepth_}, crew_);
    auto& [own, partOf] = listing.merged;
    state.unlisted.assign(usable.begin() + listing.listed, usable.end());
    isFull_ = isFull_ || listing.listed < wanted;
    if (!state.unlisted.empty()) {
        const std::unique_ptr<GainOracle> oracle = term.function->makeOracle(run_.meter());
        for (const Element element : state.unlisted) {
            gains[term.elements[element]] += term.weight * oracle->gain(element);
            unlisted_.push_back(term.elements[element]);
        }
    }
    const int first = table.partCount();
    paid.insert(paid.end(), own.floors.begin(), own.floors.end());
    for (std::size_t customer = 0; customer < partOf.size(); ++customer) {
        int& part = partOf[customer];
        if (part == OfferTable::noPart) continue;
        part += first;
        if (!state.partOf.empty() && state.partOf[customer] != OfferTable::noPart)
            paid[part] = std::max(paid[part], prices_.parts[state.partOf[customer]]);
    }
    run_.meter().spend(3 * std::ssize(partOf) + own.offerCount());
    table.append(std::move(own), term.weight, term.elements);
    state.partOf = std::move(partOf);
    state.shortened = std::move(listing.shortened);
}

void OfferCatalogue::list(const Box& root) {
    const auto isOut = [&](Element element) { return root.upper[element] == 0; };
    wanted_ -= std::ranges::count_if(std::span(order_).first(wanted_), isOut);
    std::erase_if(order_, isOut);
    const std::int64_t before = std::exchange(table_, {}).offerCount();
    OfferTable table{sum_->constant(), sum_->linear()};
    std::vector<double> paid;
    std::vector<double> gains(root.size());
    unlisted_.clear();
    isFull_ = false;
    for (std::size_t index = 0; index < terms_.size(); ++index) listTerm(index, table, paid, gains);
    listedLinear_ = table.linear;
    std::ranges::transform(listedLinear_, gains, table.linear.begin(), std::plus());
    table_ = std::move(table);
    prices_.parts = std::move(paid);
    isFull_ = isFull_ || table_.offerCount() == before || table_.bytes() > listingBytes * 9 / 10;
}

bool OfferCatalogue::deepen(Term& term) const {
    // Less than this is the first-order method's noise.
    constexpr double leastLack = 0.02;
    bool deepened = false;
    for (const int customer : term.shortened) {
        double mass = 0;
        if (const int part = term.partOf[customer]; part != OfferTable::noPart) {
            const OfferList offers = table_.offersTo(part);
            for (int rank = 0; rank < offers.size() && mass < 1; ++rank) mass += prices_.x[offers.element(rank)];
        }
        if (mass > 1 - leastLack) continue;
        term.depths.resize(term.partOf.size(), usualDepth_);
        term.depths[customer] = std::min(depthGrowth * term.depths[customer], table_.elementCount());
        deepened = true;
    }
    run_.meter().spend(table_.offerCount() / 2);
    return deepened;
}

double OfferCatalogue::yieldOf(Element element, double slope, const PricedRows& rows) const {
    // Far above any other yield, and yet it keeps free elements in the order of their gains.
    constexpr double leastCost = 1e-100;
    const double linear = sum_->linear()[element];
    return (slope - linear) / std::max(leastCost, rows.charge(element, prices_.rows) - linear);
}

bool OfferCatalogue::refine(const Box& root, const PricedRows& rows) {
    if (isFull_) return false;
    std::vector<bool> isWished(root.size());
    bool isNeeded = false;
    for (const Element element : unlisted_) {
        if (root.upper[element] == 0) continue;
        const double yield = yieldOf(element, table_.linear[element], rows);
        isWished[element] = yield > 0 && (listingMargin * yield > 1 || prices_.x[element] > 0);
        isNeeded = isNeeded || (isWished[element] && (yield > 1 || prices_.x[element] > 0));
    }
    for (Term& term : terms_) isNeeded = deepen(term) || isNeeded;
    if (!isNeeded) return false;
    const auto rest = std::ranges::stable_partition(order_.begin() + static_cast<std::ptrdiff_t>(wanted_), order_.end(),
                                                    [&](Element element) { return bool{isWished[element]}; });
    wanted_ = order_.size() - rest.size();
    list(root);
    return true;
}

bool OfferCatalogue::isWorthPricing(const Box& root, const PricedRows& rows) const {
    for (std::size_t index = 0; index < terms_.size(); ++index) {
        if (!terms_[index].unlisted.empty() && !sourceOf(index).hasSurpluses()) return false;
    }
    const auto wished = std::ranges::count_if(unlisted_, [&](Element element) {
        return root.upper[element] > 0 && yieldOf(element, table_.linear[element], rows) > 1;
    });
    return wished > (firstListed - 1) * (std::ssize(order_) - std::ssize(unlisted_));
}

std::vector<double> OfferCatalogue::pricedLinear() {
    std::vector<double> linear = listedLinear_;
    for (std::size_t index = 0; index < terms_.size(); ++index) {
        const Term& state = terms_[index];
        if (state.unlisted.empty()) continue;
        const Sum::Term& term = sum_->terms()[index];
        const std::vector<double> surpluses = sourceOf(index).surpluses(state.partOf, prices_.parts, crew_);
        for (const Element element : state.unlisted) linear[term.elements[element]] += term.weight * surpluses[element];
    }
    return linear;
}

void OfferCatalogue::exchange(const Box& root, const PricedRows& rows, std::span<const double> slopes) {
    std::vector<double> yields(root.size());
    for (const Element element : order_) {
        if (root.upper[element] > 0) yields[element] = yieldOf(element, slopes[element], rows);
    }
    if (std::ranges::none_of(unlisted_, [&](Element element) { return yields[element] > 1; })) return;
    std::size_t used = 0;
    for (const Element element : order_) {
        if (root.upper[element] == 0 || (prices_.x[element] == 0 && !std::ranges::binary_search(run_.best(), element)))
            continue;
        yields[element] = infinity;
        ++used;
    }
    std::ranges::stable_sort(order_, std::greater(), [&](Element element) { return yields[element]; });
    const auto near = std::ranges::count_if(yields, [](double yield) { return listingMargin * yield > 1; });
    wanted_ = std::min<std::size_t>(near, std::max(wanted_, firstListed * used + fewMore));
    list(root);
}

void OfferCatalogue::widen(const Box& root) {
    const auto isUsable = [&](Element element) { return root.upper[element] > 0; };
    const bool isShort = std::ranges::any_of(terms_, [](const Term& term) { return !term.shortened.empty(); });
    if (isFull_ || (!isShort && std::ranges::none_of(unlisted_, isUsable))) return;
    wanted_ = std::min(order_.size(), 2 * wanted_);
    // The same depth reaches farther among fewer elements.
    if (2 * std::ranges::count_if(order_, isUsable) > std::ssize(order_)) {
        usualDepth_ *= 2;
        for (Term& term : terms_) {
            for (int& depth : term.depths) depth = std::max(depth, usualDepth_);
        }
    }
    list(root);
}

}  // namespace subhull
