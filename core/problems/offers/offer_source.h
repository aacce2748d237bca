#pragma once

#include "core/engine/crew.h"
#include "core/problems/offers/offer_table.h"

namespace subhull {

/// What a solve would like a source to list. Whatever it leaves out can only make its bound weaker.
struct OfferWishes {
    /// The elements that a solution may still hold, the most promising first.
    std::span<const Element> usable;
    /// For a source that lists element by element: how many of them matter.
    int wanted;
    /// For one that lists customer by customer: how many offers each needs. If it is empty, all need `usualDepth`.
    std::span<const int> depths;
    int usualDepth;
};

/// A table that is at least the function's value at every set of usable elements, once the gain at the empty set is
/// added for each chosen element that is not listed.
struct OfferListing {
    MergedOffers merged;
    /// How many of the usable elements have their offers listed.
    int listed;
    /// The customers whose lists are cut short. The next best offer is their floor.
    std::vector<int> shortened{};
};

/// A function that adds up each customer's best offer. It need not store them.
class OfferSource {
public:
    virtual ~OfferSource() = default;

    [[nodiscard]] virtual OfferListing listOffers(const OfferWishes& wishes, Crew& crew) const = 0;
    /// How many a listing visits.
    [[nodiscard]] virtual std::int64_t customersListed() const = 0;

    /// Does now, on all threads, what the first gains would otherwise do on one.
    virtual void prepare(Crew& /*crew*/) const {}

    /// Whether it can price its elements without listing them.
    [[nodiscard]] virtual bool hasSurpluses() const { return false; }
    /// If so, by element: at least what it offers all customers above their prices. `partOf` is a listing's, and `paid`
    /// is by part. A customer without a part is paid 0.
    [[nodiscard]] virtual std::vector<double> surpluses(std::span<const int> /*partOf*/,
                                                        std::span<const double> /*paid*/, Crew& /*crew*/) const {
        return {};
    }
};

/// A listing takes at most about this much memory.
inline constexpr std::int64_t listingBytes = 720'000'000;

}  // namespace subhull
