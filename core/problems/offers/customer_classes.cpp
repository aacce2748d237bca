#include "core/problems/offers/customer_classes.h"

#include <algorithm>

namespace subhull {

std::int64_t CustomerClasses::mostOfferCount() const {
    std::vector<bool> isCounted(classes_.size());
    std::int64_t count = 0;
    for (const int own : classOf_) {
        count += isCounted[own] ? 0 : classes_[own].offerCount;
        isCounted[own] = true;
    }
    return count;
}

MergedOffers CustomerClasses::merged(std::span<const double> weights, WorkMeter& meter) const {
    // Only the classes that still hold a customer are numbered, in the order of their first ones.
    std::vector<int> numberOf(classes_.size(), -1);
    std::vector<std::pair<int, long double>> totals;
    for (std::size_t customer = 0; customer < classOf_.size(); ++customer) {
        int& number = numberOf[classOf_[customer]];
        if (number < 0) {
            number = static_cast<int>(totals.size());
            totals.emplace_back(classOf_[customer], 0);
        }
        totals[number].second += weights[customer];
    }
    OfferTableBuilder builder(elementCount_, OfferTableBuilder::Singles::Parts);
    std::vector<int> parts;
    std::vector<PartOffer> offers;
    const auto order = [](PartOffer offer) { return std::pair(-offer.value, offer.element); };
    for (const auto& [own, total] : totals) {
        offers.clear();
        for (int at = own; at != 0; at = classes_[at].parent)
            offers.push_back({classes_[at].element, classes_[at].value});
        std::ranges::reverse(offers);
        if (!std::ranges::is_sorted(offers, {}, order)) std::ranges::sort(offers, {}, order);
        parts.push_back(builder.add(static_cast<double>(total), 0, offers));
        meter.spend(50 + 20 * std::ssize(offers));
    }
    std::vector<int> partOf(classOf_.size());
    std::ranges::transform(classOf_, partOf.begin(), [&](int own) { return parts[numberOf[own]]; });
    return {std::move(builder).finish(), std::move(partOf)};
}

}  // namespace subhull
