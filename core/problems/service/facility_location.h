#pragma once

#include "core/engine/parts.h"
#include "core/problems/offers/offer_source.h"
#include "core/problems/service/service.h"

namespace subhull {

/// The sum over customers of the best benefit that a chosen element offers them. Coverage is the case where all offers
/// to a customer are equal. Customers with the same offers are one part.
class FacilityLocation final : public Function, public Parts, public Service, public OfferSource {
public:
    struct Offer {
        int part;
        double benefit;
    };

    /// The table has the market's customers, and nothing but parts with a floor of 0.
    FacilityLocation(Ground ground, std::shared_ptr<const Market> market, MergedOffers offers);

    [[nodiscard]] std::span<const Offer> offersOf(Element element) const {
        return std::span(byElement_)
            .subspan(elementStarts_[element], elementStarts_[element + 1] - elementStarts_[element]);
    }

    [[nodiscard]] double value(std::span<const Element> chosen) const override;
    [[nodiscard]] Promises promises() const override { return {.monotone = true, .onPairs = true}; }
    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const override;
    [[nodiscard]] double ceiling() const override;
    [[nodiscard]] double valueStep() const override;

    /// One part without offers stands for none at all.
    [[nodiscard]] int partCount() const override { return std::max(1, table_.partCount()); }
    [[nodiscard]] Range partRange(int part) const override;
    void addBound(int part, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const override;

    [[nodiscard]] const Market& market() const override { return *market_; }
    [[nodiscard]] std::vector<Near> servers(std::span<const Element> chosen) const override;
    [[nodiscard]] std::vector<int> bestSites(int customer, int most) const override;
    [[nodiscard]] Objective forCustomers(std::span<const int> customers) const override;

    [[nodiscard]] OfferListing listOffers(const OfferWishes& wishes, Crew& crew) const override;
    [[nodiscard]] std::int64_t customersListed() const override { return partCount(); }

private:
    /// What a unit of its demand is offered.
    [[nodiscard]] OfferList offersTo(int customer) const;

    std::shared_ptr<const Market> market_;
    OfferTable table_;
    std::vector<int> partOf_;
    std::vector<Offer> byElement_;
    std::vector<std::size_t> elementStarts_;
    /// Element by element, rows of `stride_`; empty where most benefits are 0.
    std::vector<double> dense_;
    std::size_t stride_ = 0;
};

/// The public facilityLocation(), with names for the customers. They may be empty.
[[nodiscard]] Objective facilityLocation(std::vector<std::string> sites,
                                         const std::vector<std::vector<double>>& benefits,
                                         std::vector<std::string> customers);

}  // namespace subhull
