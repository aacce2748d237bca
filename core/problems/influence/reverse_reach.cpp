#include "core/problems/influence/reverse_reach.h"

#include <algorithm>

#include "core/problems/influence/condensation.h"

namespace subhull {
namespace {

/// For each node of a sample, the set of seeds that reach it. A seed is given by its place in their list.
class ReverseSets {
public:
    static constexpr int emptySet = 0;

    /// It gives up once its sets hold more than `most` seeds together, or have taken as long as that would.
    ReverseSets(const Influence& influence, int sample, std::span<const Element> seeds, std::int64_t most) {
        const Condensation graph(influence, sample, seeds);
        arrivals_.resize(graph.componentCount());
        for (int place = 0; const Element seed : seeds) {
            places_.push_back(place++);
            send(endSet(), graph.componentOf(seed));
        }
        std::vector<int> setOfComponent(graph.componentCount());
        for (int component = graph.componentCount() - 1; component >= 0; --component) {
            joined_.clear();
            for (int at = arrivals_[component]; at != 0; at = sent_[at].earlier) joined_.push_back(sent_[at].set);
            setOfComponent[component] = join();
            if (std::ssize(places_) > most || work_ > 4 * most) return;
            for (const int head : graph.next(component)) send(setOfComponent[component], head);
        }
        const Ground& ground = influence.ground();
        for (int node = 0; node < ground.itemCount(); ++node) {
            joined_.clear();
            for (int topic = 0; topic < ground.typeCount(); ++topic) {
                if (const int component = graph.componentOf(ground.element(node, topic));
                    component != Condensation::unreached)
                    joined_.push_back(setOfComponent[component]);
            }
            setOfNode_.push_back(join());
        }
        work_ += graph.work() + 10 * std::ssize(sent_) + 3 * Work{ground.elementCount()};
    }

    /// Empty if it gave up.
    [[nodiscard]] std::span<const int> setOfNode() const { return setOfNode_; }
    [[nodiscard]] int setCount() const { return static_cast<int>(starts_.size()) - 1; }
    /// In rising order.
    [[nodiscard]] std::span<const int> placesIn(int set) const {
        return {places_.data() + starts_[set], places_.data() + starts_[set + 1]};
    }
    [[nodiscard]] Work work() const { return work_; }

private:
    /// A link in the list of sets that arrive at a component.
    struct Sent {
        int set;
        int earlier;
    };

    int endSet() {
        starts_.push_back(places_.size());
        return setCount() - 1;
    }

    void send(int set, int component) {
        int& last = arrivals_[component];
        if (sent_[last].set == set) return;
        sent_.push_back({set, last});
        last = static_cast<int>(sent_.size()) - 1;
    }

    /// The union of `joined_`, which is the largest of them if that holds the others.
    int join() {
        if (joined_.size() < 2) return joined_.empty() ? emptySet : joined_.front();
        const int largest = std::ranges::max(joined_, {}, [this](int set) { return placesIn(set).size(); });
        const std::span<const int> base = placesIn(largest);
        others_.clear();
        for (const int set : joined_) {
            if (set == largest) continue;
            std::ranges::set_difference(placesIn(set), base, std::back_inserter(others_));
            work_ += 20 + 2 * std::ssize(base);
        }
        if (others_.empty()) return largest;
        std::ranges::sort(others_);
        others_.erase(std::ranges::unique(others_).begin(), others_.end());
        const std::size_t start = places_.size();
        places_.resize(start + base.size() + others_.size());
        std::ranges::merge(placesIn(largest), others_, places_.begin() + static_cast<std::ptrdiff_t>(start));
        work_ += 2 * static_cast<Work>(places_.size() - start);
        return endSet();
    }

    std::vector<std::size_t> starts_{0, 0};
    std::vector<int> places_;
    std::vector<int> setOfNode_;
    std::vector<Sent> sent_{{emptySet, 0}};
    std::vector<int> arrivals_;  ///< By component: its last link, or 0.
    std::vector<int> joined_;
    std::vector<int> others_;
    Work work_ = 0;
};

/// Adds a sample's nodes as customers, each of the weight `share`.
void addCustomers(const ReverseSets& sets, std::span<const Element> seeds, double share, OfferTableBuilder& builder,
                  std::vector<int>& partOf, WorkMeter& meter) {
    std::vector<int> nodeCounts(sets.setCount());
    for (const int set : sets.setOfNode()) ++nodeCounts[set];
    std::vector<int> partOfSet(sets.setCount());
    std::vector<PartOffer> offers;
    for (int set = 0; set < sets.setCount(); ++set) {
        if (nodeCounts[set] == 0) continue;
        offers.clear();
        for (const int place : sets.placesIn(set)) offers.push_back({seeds[place], 1});
        partOfSet[set] = builder.add(share * nodeCounts[set], 0, offers);
        meter.spend(60 + 5 * std::ssize(offers));
    }
    for (const int set : sets.setOfNode()) partOf.push_back(partOfSet[set]);
    meter.spend(3 * std::ssize(sets.setOfNode()));
}

}  // namespace

std::optional<MergedOffers> listReverseReaches(const Influence& influence, std::span<const Element> seeds,
                                               std::int64_t mostBytes, Crew& crew) {
    const int samples = influence.sampleCount();
    const std::int64_t mostPerSample = mostBytes / std::int64_t{sizeof(int)} / std::min(samplesPerBatch, samples);
    OfferTableBuilder builder(influence.ground().elementCount(), OfferTableBuilder::Singles::Parts);
    MergedOffers merged;
    merged.partOf.reserve(influence.customersListed());
    for (int first = 0; first < samples; first += samplesPerBatch) {
        std::vector<std::optional<ReverseSets>> batch(std::min(samplesPerBatch, samples - first));
        crew.forEach(static_cast<int>(batch.size()), [&](int task) {
            return batch[task].emplace(influence, first + task, seeds, mostPerSample).work();
        });
        for (const std::optional<ReverseSets>& sets : batch) {
            if (sets->setOfNode().empty()) return std::nullopt;
            addCustomers(*sets, seeds, 1.0 / samples, builder, merged.partOf, crew.meter());
        }
        // The first samples get more than their share, since later ones often repeat their sets.
        const std::int64_t share = mostBytes / samples * (first + std::ssize(batch));
        if (builder.bytes() > std::min(mostBytes, share + mostBytes / 20)) return std::nullopt;
    }
    merged.table = std::move(builder).finish();
    return merged;
}

}  // namespace subhull
