#include "core/problems/offers/offer_table.h"

#include <algorithm>
#include <bit>

namespace subhull {
namespace {

std::uint32_t hashOf(double floor, std::span<const PartOffer> offers) {
    constexpr std::uint64_t odd = 0x9E3779B97F4A7C15U;
    auto hash = std::bit_cast<std::uint64_t>(floor);
    for (const auto [element, value] : offers)
        hash = (std::rotl(hash, 23) + std::bit_cast<std::uint64_t>(value) + static_cast<std::uint64_t>(element)) * odd;
    return static_cast<std::uint32_t>(hash >> 32U);
}

}  // namespace

std::int64_t OfferTable::bytes() const {
    return 4 * offerCount() + 8 * (std::ssize(values) + elementCount() + 3 * std::int64_t{partCount()});
}

void OfferTable::append(OfferTable term, double weight, std::span<const Element> places) {
    constant += weight * term.constant;
    for (Element element = 0; element < term.elementCount(); ++element)
        linear[places[element]] += weight * term.linear[element];
    for (Element& element : term.elements) element = places[element];
    for (const double own : term.weights) weights.push_back(weight * own);
    floors.insert(floors.end(), term.floors.begin(), term.floors.end());
    for (const std::size_t end : std::span(term.starts).subspan(1)) starts.push_back(elements.size() + end);
    if (elements.empty()) {
        elements = std::move(term.elements);
        values = std::move(term.values);
        return;
    }
    if (!values.empty() || !term.values.empty()) {
        values.resize(elements.size(), 1);
        term.values.resize(term.elements.size(), 1);
        values.insert(values.end(), term.values.begin(), term.values.end());
    }
    elements.insert(elements.end(), term.elements.begin(), term.elements.end());
}

OfferTableBuilder::OfferTableBuilder(int elementCount, Singles singles)
    : singles_(singles), linear_(elementCount), slots_(64) {}

void OfferTableBuilder::reserve(std::int64_t offers) {
    table_.elements.reserve(offers);
}

int OfferTableBuilder::add(double weight, double floor, std::span<const PartOffer> offers) {
    while (!offers.empty() && offers.back().value <= floor) offers = offers.first(offers.size() - 1);
    if (weight == 0 || offers.empty()) {
        constant_ += weight * floor;
        return OfferTable::noPart;
    }
    if (offers.size() == 1 && floor == 0 && singles_ == Singles::Linear) {
        linear_[offers.front().element] += weight * offers.front().value;
        return OfferTable::noPart;
    }
    if (2 * weights_.size() >= slots_.size()) growSlots();
    const std::uint32_t hash = hashOf(floor, offers);
    for (std::size_t at = hash;; ++at) {
        Slot& slot = slots_[at & (slots_.size() - 1)];
        if (slot.part == OfferTable::noPart) {
            slot = {hash, static_cast<int>(weights_.size())};
            appendPart(floor, offers);
        } else if (slot.hash != hash || !holds(slot.part, floor, offers)) {
            continue;
        }
        weights_[slot.part] += weight;
        return slot.part;
    }
}

bool OfferTableBuilder::holds(int part, double floor, std::span<const PartOffer> offers) const {
    const OfferList own = table_.offersTo(part);
    if (own.size() != std::ssize(offers) || table_.floors[part] != floor) return false;
    for (int rank = 0; rank < own.size(); ++rank) {
        if (own.element(rank) != offers[rank].element || own.value(rank) != offers[rank].value) return false;
    }
    return true;
}

void OfferTableBuilder::appendPart(double floor, std::span<const PartOffer> offers) {
    if (!table_.values.empty() || offers.front().value != 1 || offers.back().value != 1) {
        if (table_.values.empty()) table_.values.reserve(table_.elements.capacity());
        table_.values.resize(table_.elements.size(), 1);
        for (const PartOffer offer : offers) table_.values.push_back(offer.value);
    }
    for (const PartOffer offer : offers) table_.elements.push_back(offer.element);
    table_.starts.push_back(table_.elements.size());
    table_.floors.push_back(floor);
    weights_.push_back(0);
}

void OfferTableBuilder::growSlots() {
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(4 * slots_.size()))) {
        if (slot.part == OfferTable::noPart) continue;
        std::size_t at = slot.hash;
        while (slots_[at & (slots_.size() - 1)].part != OfferTable::noPart) ++at;
        slots_[at & (slots_.size() - 1)] = slot;
    }
}

OfferTable OfferTableBuilder::finish() && {
    const auto rounded = [](const std::vector<long double>& sums) {
        std::vector<double> values(sums.size());
        std::ranges::transform(sums, values.begin(), [](long double sum) { return static_cast<double>(sum); });
        return values;
    };
    table_.constant = static_cast<double>(constant_);
    table_.linear = rounded(linear_);
    table_.weights = rounded(weights_);
    return std::move(table_);
}

MergedOffers restrictedTo(const OfferTable& table, const Box& box, WorkMeter& meter) {
    enum class State : char { Out, Open, In };
    OfferTableBuilder builder(table.elementCount());
    builder.addConstant(table.constant);
    std::vector<State> states(box.size(), State::Out);
    for (Element element = 0; element < box.size(); ++element) {
        if (box.isOpen(element)) {
            states[element] = State::Open;
            builder.addLinear(element, table.linear[element]);
        } else if (box.lower[element] > 0) {
            states[element] = State::In;
            builder.addConstant(table.linear[element]);
        }
    }
    std::vector<int> partOf(table.partCount());
    std::vector<PartOffer> kept(box.size() + 1);
    for (int part = 0; part < table.partCount(); ++part) {
        const OfferList offers = table.offersTo(part);
        std::size_t count = 0;
        int rank = 0;
        for (; rank < offers.size() && states[offers.element(rank)] != State::In; ++rank) {
            kept[count] = {offers.element(rank), offers.value(rank)};
            count += states[offers.element(rank)] == State::Open ? 1 : 0;
        }
        const double floor = rank < offers.size() ? offers.value(rank) : table.floors[part];
        partOf[part] = builder.add(table.weights[part], floor, std::span(kept).first(count));
        meter.spend(40 + rank + 4 * static_cast<Work>(count));
    }
    return {std::move(builder).finish(), std::move(partOf)};
}

}  // namespace subhull
