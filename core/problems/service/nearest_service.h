#pragma once

#include "core/engine/parts.h"
#include "core/problems/offers/offer_source.h"
#include "core/problems/service/lazy_slots.h"
#include "core/problems/service/service.h"

namespace subhull {

/// Facility location whose benefits are savings on each customer's cap, with the costs found as they are needed.
///
/// For least cost and detection it is minus the total of demand times min(least cost, cap); that is taken from the
/// costs themselves, since large caps would drown small costs in the savings. A customer that must be served gets a cap
/// that none of its costs exceeds, so the function is finite and submodular everywhere, and exact within domain().
///
/// A customer's bound from above is the Benders cut of the p-median problem (Cornuejols, Nemhauser and Wolsey): for any
/// cost t, it pays at least t less the sum of (t - c_i) x_i over the sites cheaper than t. Only its near sites appear.
class NearestService final : public Function, public Parts, public Service, public OfferSource {
public:
    /// How many costs it may remember for each of its two uses, sorted by customer and in rows by site: 100 MB in all.
    static constexpr std::int64_t usualMemory = 4'000'000;

    explicit NearestService(std::shared_ptr<const Market> market, std::int64_t memory = usualMemory);

    /// Whether a gain is more than a look at stored numbers.
    [[nodiscard]] bool worksOutCosts() const { return !keepsRows_ && costs_->storedPairs() == 0; }

    [[nodiscard]] double value(std::span<const Element> chosen) const override;
    [[nodiscard]] Promises promises() const override { return {.monotone = true, .onPairs = true}; }
    [[nodiscard]] std::string unit() const override;
    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const override;
    [[nodiscard]] double ceiling() const override;
    [[nodiscard]] double hiddenError() const override;
    [[nodiscard]] double valueStep() const override;
    [[nodiscard]] std::vector<ImpliedConstraint> domain() const override;

    [[nodiscard]] int partCount() const override { return market_->customerCount(); }
    [[nodiscard]] Range partRange(int part) const override { return {0, saving(part, cheapest_[part].cost)}; }
    void addBound(int part, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const override;

    [[nodiscard]] const Market& market() const override { return *market_; }
    [[nodiscard]] std::vector<Near> servers(std::span<const Element> chosen) const override {
        return market_->servers(chosen);
    }
    [[nodiscard]] std::vector<int> bestSites(int customer, int most) const override;
    [[nodiscard]] Objective forCustomers(std::span<const int> customers) const override;

    [[nodiscard]] OfferListing listOffers(const OfferWishes& wishes, Crew& crew) const override;
    [[nodiscard]] std::int64_t customersListed() const override { return partCount(); }

private:
    class Oracle;

    [[nodiscard]] double saving(int customer, double cost) const {
        return weights_[customer] * std::max(0.0, caps_[customer] - cost);
    }
    /// What a customer's value is measured from.
    [[nodiscard]] double origin(int customer) const;
    [[nodiscard]] double valueAt(std::span<const Near> nearest) const;
    [[nodiscard]] std::vector<double> savingsOf(Element site) const;
    void addBoundAbove(int customer, const PartPoint& point, Affine& sum, WorkMeter& meter) const;
    [[nodiscard]] OfferListing listBySite(const OfferWishes& wishes, WorkMeter& meter) const;
    [[nodiscard]] OfferListing listByCustomer(const OfferWishes& wishes, Crew& crew) const;

    std::shared_ptr<const Market> market_;
    std::shared_ptr<const CostSource> costs_;  ///< Of the candidates; for coverage, 0 or out of reach.
    double divisor_;                           ///< Of the total, to make a mean.
    std::vector<double> weights_;              ///< The demands over the divisor.
    std::vector<double> caps_;
    std::vector<bool> mustServe_;
    std::vector<Near> cheapest_;  ///< By customer.
    double emptyValue_;

    bool keepsRows_;
    int nearCount_;
    LazySlots<std::vector<double>> rows_;     ///< By site: its savings, if keepsRows_.
    LazySlots<std::vector<Near>> nearSites_;  ///< By customer: up to nearCount_.
    LazySlots<double> firstGains_;            ///< By site. They are the dearest, and a solve asks for them often.
};

}  // namespace subhull
