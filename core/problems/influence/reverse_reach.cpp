#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/problems/influence/influence.h"

namespace subhull {
namespace {

/// The live arcs of one sample, between (node, topic) pairs. They fit a cache, which those of all samples do not.
class Cascade {
public:
    Cascade(const Influence& influence, int sample) : starts_{0}, seenBy_(influence.ground().elementCount(), -1) {
        const Ground& ground = influence.ground();
        starts_.reserve(ground.elementCount() + 1);
        for (Element pair = 0; pair < ground.elementCount(); ++pair) {
            for (const int head : influence.next(pair, sample))
                heads_.push_back(ground.element(head, ground.typeOf(pair)));
            starts_.push_back(static_cast<int>(heads_.size()));
        }
        found_.resize(ground.elementCount() + 1);
        work = 15 * Work{ground.elementCount()};
    }

    /// Each seed may be asked for once. Valid until the next call.
    std::span<const Element> reach(Element seed) {
        std::size_t count = 1;
        found_[0] = seenBy_[seed] = seed;
        for (std::size_t done = 0; done < count; ++done) {
            for (int arc = starts_[found_[done]]; arc < starts_[found_[done] + 1]; ++arc) {
                found_[count] = heads_[arc];
                count += std::exchange(seenBy_[heads_[arc]], seed) != seed ? 1 : 0;
            }
        }
        work += 8 * static_cast<Work>(count);
        return std::span(found_).first(count);
    }

    Work work = 0;

private:
    std::vector<int> starts_;
    std::vector<Element> heads_;
    std::vector<Element> seenBy_;
    std::vector<Element> found_;
};

/// For each node of a sample, the seeds that reach it.
struct ReverseSets {
    std::vector<int> starts;
    std::vector<Element> seeds;
};

Work findReverseSets(const Influence& influence, int sample, std::span<const Element> seeds, ReverseSets& sets) {
    Cascade cascade(influence, sample);
    std::vector<std::pair<int, Element>> pairs;
    sets.starts.assign(influence.ground().itemCount() + 2, 0);
    for (const Element seed : seeds) {
        for (const Element reached : cascade.reach(seed))
            ++sets.starts[pairs.emplace_back(influence.ground().itemOf(reached), seed).first + 2];
    }
    std::partial_sum(sets.starts.begin(), sets.starts.end(), sets.starts.begin());
    sets.seeds.resize(pairs.size());
    for (const auto& [node, seed] : pairs) sets.seeds[sets.starts[node + 1]++] = seed;
    return 2 * cascade.work;
}

/// So many samples are worked on at a time.
constexpr int samplesPerBatch = 8;

}  // namespace

std::span<const std::int64_t> Influence::reachCounts(Crew& crew) const {
    return reachCounts_.at(0, [&] {
        const Element seedCount = ground().elementCount();
        std::vector counts(samplesPerBatch, std::vector<std::int64_t>(seedCount));
        for (int first = 0; first < sampleCount_; first += samplesPerBatch) {
            std::vector<Cascade> cascades;
            for (int sample = first; sample < std::min(sampleCount_, first + samplesPerBatch); ++sample)
                cascades.emplace_back(*this, sample);
            // A task ends after a few milliseconds, even where every seed reaches most nodes.
            constexpr Work workPerTask = 4'000'000;
            for (std::vector<Element> next(cascades.size()); std::ranges::min(next) < seedCount;) {
                crew.forEach(static_cast<int>(cascades.size()), [&](int task) {
                    Cascade& cascade = cascades[task];
                    Element seed = next[task];
                    for (; seed < seedCount && cascade.work < workPerTask; ++seed)
                        counts[task][seed] += std::ssize(cascade.reach(seed));
                    next[task] = seed;
                    return std::exchange(cascade.work, 0);
                });
            }
        }
        for (const std::vector<std::int64_t>& own : std::span(counts).subspan(1))
            std::ranges::transform(counts.front(), own, counts.front().begin(), std::plus());
        return counts.front();
    });
}

OfferListing Influence::listOffers(const OfferWishes& wishes, Crew& crew) const {
    // A pair takes its place in the table, and a share of a part.
    constexpr std::int64_t mostPairs = listingBytes / 6;
    // This many are listed whether they are wanted or not, since that is quicker than to come back for them.
    constexpr std::int64_t cheapPairs = 1'000'000;
    const std::unique_ptr<GainOracle> oracle = makeOracle(crew.meter());
    std::vector<Element> seeds;
    std::int64_t pairs = 0;
    for (const Element seed : wishes.usable) {
        const std::int64_t with = pairs + std::llround(oracle->gain(seed) * sampleCount_);
        if (with > (std::ssize(seeds) < wishes.wanted ? mostPairs : cheapPairs)) break;
        seeds.push_back(seed);
        pairs = with;
    }

    OfferTableBuilder builder(ground().elementCount());
    builder.reserve(pairs);
    OfferListing listing{{}, static_cast<int>(seeds.size())};
    listing.merged.partOf.reserve(static_cast<std::size_t>(ground().itemCount()) * sampleCount_);
    std::vector<ReverseSets> batch(samplesPerBatch);
    std::vector<PartOffer> offers;
    for (int first = 0; first < sampleCount_; first += samplesPerBatch) {
        const int count = std::min(samplesPerBatch, sampleCount_ - first);
        crew.forEach(count, [&](int task) { return findReverseSets(*this, first + task, seeds, batch[task]); });
        for (const ReverseSets& sets : std::span(batch).first(count)) {
            for (int node = 0; node < ground().itemCount(); ++node) {
                offers.clear();
                for (int at = sets.starts[node]; at < sets.starts[node + 1]; ++at)
                    offers.push_back({sets.seeds[at], 1});
                listing.merged.partOf.push_back(builder.add(1.0 / sampleCount_, 0, offers));
            }
            crew.meter().spend(30 * Work{ground().itemCount()} + 5 * std::ssize(sets.seeds));
        }
    }
    listing.merged.table = std::move(builder).finish();
    return listing;
}

}  // namespace subhull
