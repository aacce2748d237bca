#pragma once

#include <subhull/objectives.h>

#include "core/problems/influence/reach_lists.h"
#include "core/problems/influence/reach_sets.h"
#include "core/problems/influence/reach_survey.h"
#include "core/problems/offers/offer_source.h"
#include "core/problems/service/lazy_slots.h"

namespace subhull {

/// The mean, over samples of the live arcs, of the number of nodes that any topic reaches from its seeds.
/// An element is a seed: a (node, topic) pair.
class Influence final : public Function, public Parts, public OfferSource {
public:
    /// Calls its argument with (sample, topic, from, to) for every live arc; it is run twice and must repeat itself.
    using ArcSource = std::function<void(const std::function<void(int, int, int, int)>&)>;

    enum class Storage { Quickest, Bits, Lists, ArcsOnly };

    /// `model` is what the samples were drawn from, if they were.
    Influence(Ground ground, int sampleCount, const ArcSource& arcs, std::optional<CascadeModel> model,
              WorkMeter& meter, Storage storage = Storage::Quickest);

    [[nodiscard]] int sampleCount() const { return sampleCount_; }
    /// The heads of the live arcs that leave a node in one topic and sample.
    [[nodiscard]] std::span<const int> next(Element seed, int sample) const {
        const std::size_t at = static_cast<std::size_t>(seed) * sampleCount_ + sample;
        return {heads_.data() + starts_[at], heads_.data() + starts_[at + 1]};
    }
    /// For each node, the share of the samples in which it is reached.
    [[nodiscard]] std::vector<double> reachChances(std::span<const Element> seeds) const;

    [[nodiscard]] double value(std::span<const Element> chosen) const override;
    [[nodiscard]] Promises promises() const override { return {.monotone = true, .onPairs = true}; }
    [[nodiscard]] std::string unit() const override { return "nodes"; }
    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const override;
    [[nodiscard]] double ceiling() const override { return ground().itemCount(); }
    [[nodiscard]] double valueStep() const override { return 1.0 / sampleCount_; }
    /// Says that the optimum is the sample's, and estimates the solution's true reach on fresh cascades.
    void annotate(std::span<const Element> chosen, Result& result) const override;

    [[nodiscard]] int partCount() const override { return sampleCount_; }
    [[nodiscard]] int mostColumns() const override;
    [[nodiscard]] bool hasBounds(Side side) const override { return side == Side::Above; }
    [[nodiscard]] Range partRange(int /*part*/) const override { return {0, ceiling() / sampleCount_}; }
    void addBound(int part, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const override;
    void addBounds(int first, int end, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const override;

    /// A customer is a node in a sample, and its offers are the seeds that reach it: a reverse reachable set.
    [[nodiscard]] OfferListing listOffers(const OfferWishes& wishes, Crew& crew) const override;
    [[nodiscard]] std::int64_t customersListed() const override { return Work{ground().itemCount()} * sampleCount_; }
    void prepare(Crew& crew) const override;
    [[nodiscard]] bool hasSurpluses() const override { return true; }
    [[nodiscard]] std::vector<double> surpluses(std::span<const int> partOf, std::span<const double> paid,
                                                Crew& crew) const override;
    /// It is made at the first call. That is not counted as work, so that all solves take the same course.
    [[nodiscard]] const ReachSurvey& survey(Crew& crew) const;

private:
    /// Leaves no lists if they would hold more than `most` nodes.
    void listReaches(std::size_t most, WorkMeter& meter);
    void markReaches(WorkMeter& meter);

    int sampleCount_;
    std::vector<std::uint32_t> starts_;  ///< By seed, then by sample, so that one gain reads neighbouring memory.
    std::vector<int> heads_;
    std::optional<CascadeModel> model_;
    /// At most one of these is set. With neither, the arcs are walked.
    std::optional<ReachSets> reachSets_;
    std::optional<ReachLists> reachLists_;
    LazySlots<ReachSurvey> survey_{1};
};

/// The public influence() on a model, with a meter that can cancel it.
[[nodiscard]] Objective sampleInfluence(const Ground& ground, CascadeModel model, WorkMeter& meter);

}  // namespace subhull
