#pragma once

#include <optional>

#include "core/problems/offers/offer_table.h"

namespace subhull {

/// Merges identical customers while offers arrive element by element, so that the pairs are never all held.
/// Customers with the same offers so far share a node of a tree, and a new offer moves one to a child.
class CustomerClasses {
public:
    CustomerClasses(int elementCount, int customerCount) : elementCount_(elementCount), classOf_(customerCount) {}

    /// All offers of one element must come together, and at most one of them to a customer. `value` is positive.
    void add(Element element, int customer, double value) {
        int& own = classOf_[customer];
        if (const Class& last = classes_[classes_[own].lastChild]; last.element != element || last.value != value) {
            classes_[own].lastChild = static_cast<int>(classes_.size());
            classes_.push_back({value, element, own, 0, classes_[own].offerCount + 1});
        }
        own = classes_[own].lastChild;
    }

    /// The table will hold at least this many offers, if equal offers are equal throughout an element.
    [[nodiscard]] std::int64_t leastOfferCount() const { return std::ssize(classes_) - 1; }
    /// It will hold at most this many.
    [[nodiscard]] std::int64_t mostOfferCount() const;

    /// With a part for every customer that has a weight and an offer. The floors are 0.
    [[nodiscard]] MergedOffers merged(std::span<const double> weights, WorkMeter& meter) const;

private:
    /// The customers of the parent that got this offer next.
    struct Class {
        double value;
        Element element;
        int parent;
        int lastChild;
        int offerCount;
    };

    int elementCount_;
    std::vector<int> classOf_;
    std::vector<Class> classes_{{0, -1, 0, 0, 0}};
};

}  // namespace subhull
