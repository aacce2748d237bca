#include "core/problems/influence/reach_sums.h"

#include <algorithm>

#include "core/problems/influence/condensation.h"
#include "core/problems/service/cost_source.h"

namespace subhull {
namespace {

/// The sums of one sample. It works in turns, since a dense network without cycles can still take long.
class SampleSums {
public:
    SampleSums(const Influence& influence, int sample, std::span<const Element> seeds, const NodeWorths& worths)
        : graph_(influence, sample, seeds), components_(graph_.componentCount() + 1), isMarked_(components_.size()) {
        const Ground& ground = influence.ground();
        std::vector<double> byNode(ground.itemCount());
        worths(sample, byNode);
        for (const Element seed : seeds) {
            Component& component = components_[graph_.componentOf(seed)];
            component.worth += byNode[ground.itemOf(seed)];
            ++component.followers;
        }
        orderByHeaviest();
        trail_.resize(components_.size());
        work_ = graph_.work() + 15 * std::ssize(seeds);
    }

    [[nodiscard]] bool isDone() const { return done_ == order_.size(); }
    [[nodiscard]] double of(Element seed) const { return components_[graph_.componentOf(seed)].sum; }

    /// Returns the work of a few milliseconds.
    Work takeTurn() {
        constexpr Work workPerTurn = 10'000'000;
        while (!isDone() && work_ < workPerTurn) walkFrom(order_[done_++]);
        return std::exchange(work_, 0);
    }

    /// By pair: its marks for a ReachSurvey. Call once it is done.
    [[nodiscard]] std::vector<std::uint8_t> hubMarks(const Ground& ground) const {
        const auto walksSaved = [this](int component) {
            return Work{components_[component].followers} * components_[component].reachCount;
        };
        std::vector<std::uint8_t> marks(graph_.componentCount());
        for (int topic = 0; topic < ground.typeCount(); ++topic) {
            int hub = graph_.componentOf(ground.element(0, topic));
            for (int node = 1; node < ground.itemCount(); ++node)
                hub = std::max(hub, graph_.componentOf(ground.element(node, topic)),
                               [&](int a, int b) { return walksSaved(a) < walksSaved(b); });
            marks[hub] = ReachSurvey::reachesHub | ReachSurvey::belowHub;
        }
        for (int component = 0; component < graph_.componentCount(); ++component) {
            for (const int head : graph_.next(component)) marks[component] |= marks[head] & ReachSurvey::reachesHub;
        }
        for (int component = graph_.componentCount() - 1; component >= 0; --component) {
            if ((marks[component] & ReachSurvey::belowHub) == 0) continue;
            for (const int head : graph_.next(component)) marks[head] |= ReachSurvey::belowHub;
        }
        std::vector<std::uint8_t> byPair(ground.elementCount());
        for (Element pair = 0; pair < ground.elementCount(); ++pair) byPair[pair] = marks[graph_.componentOf(pair)];
        return byPair;
    }

private:
    struct Component {
        double worth = 0;
        double sum = 0;
        /// Its successor with the most paths. Those without one have the last entry, which reaches nothing.
        int heaviest = 0;
        /// How many components it reaches.
        int reachCount = 0;
        /// How many pairs lie in it, or lead to it through heaviest successors.
        int followers = 0;
    };

    /// The arcs to the heaviest successors form a tree. Lists it depth first.
    void orderByHeaviest() {
        const int count = graph_.componentCount();
        std::vector<double> paths(count + 1);
        for (int component = 0; component < count; ++component) {
            int& heaviest = components_[component].heaviest = count;
            paths[component] = 1;
            for (const int head : graph_.next(component)) {
                paths[component] += paths[head];
                heaviest = paths[head] > paths[heaviest] ? head : heaviest;
            }
        }
        // First the size of each subtree, and then the next free place in it.
        std::vector<int> places(count + 1, 1);
        for (int component = count - 1; component >= 0; --component) {
            const int heaviest = components_[component].heaviest;
            places[heaviest] += places[component];
            components_[heaviest].followers += components_[component].followers;
        }
        places[count] = 0;
        order_.resize(count);
        for (int component = 0; component < count; ++component) {
            int& free = places[components_[component].heaviest];
            const int place = std::exchange(free, free + places[component]);
            order_[place] = component;
            places[component] = place + 1;
        }
    }

    void walkFrom(int start) {
        Component& own = components_[start];
        const Component& heaviest = components_[own.heaviest];
        while (marked_ > heaviest.reachCount) isMarked_[trail_[--marked_]] = 0;
        double added = 0;
        trail_[marked_++] = start;
        isMarked_[start] = 1;
        for (int at = heaviest.reachCount; at < marked_; ++at) {
            added += components_[trail_[at]].worth;
            for (const int head : graph_.next(trail_[at])) {
                trail_[marked_] = head;
                marked_ += 1 - std::exchange(isMarked_[head], 1);
            }
            work_ += 8 + 2 * std::ssize(graph_.next(trail_[at]));
        }
        own.sum = heaviest.sum + added;
        own.reachCount = marked_;
    }

    Condensation graph_;
    std::vector<Component> components_;
    std::vector<int> order_;
    std::size_t done_ = 0;
    /// Begins with what the last walk's start reaches, and that with what its heaviest successor reaches, and so on.
    std::vector<int> trail_;
    int marked_ = 0;
    std::vector<std::uint8_t> isMarked_;
    Work work_ = 0;
};

using Batch = std::span<const std::optional<SampleSums>>;

/// Also shows each finished batch, with its first sample, to `visit`.
std::vector<double> sumInBatches(const Influence& influence, const NodeWorths& worths, Crew& crew,
                                 const std::function<void(int, Batch)>& visit) {
    const std::vector<Element> seeds = indicesBelow(influence.ground().elementCount());
    std::vector<double> sums(seeds.size());
    for (int first = 0; first < influence.sampleCount(); first += samplesPerBatch) {
        std::vector<std::optional<SampleSums>> batch(std::min(samplesPerBatch, influence.sampleCount() - first));
        while (!std::ranges::all_of(batch, [](const auto& sample) { return sample && sample->isDone(); })) {
            crew.forEach(static_cast<int>(batch.size()), [&](int task) {
                if (!batch[task]) batch[task].emplace(influence, first + task, seeds, worths);
                return batch[task]->takeTurn();
            });
        }
        for (const std::optional<SampleSums>& sample : batch) {
            for (const Element seed : seeds) sums[seed] += sample->of(seed);
            crew.meter().spend(2 * std::ssize(seeds));
        }
        visit(first, batch);
    }
    return sums;
}

}  // namespace

std::vector<double> sumOverReaches(const Influence& influence, const NodeWorths& worths, Crew& crew) {
    return sumInBatches(influence, worths, crew, [](int /*first*/, Batch /*batch*/) {});
}

ReachSurvey surveyReaches(const Influence& influence, Crew& crew) {
    const Ground& ground = influence.ground();
    const std::size_t samples = influence.sampleCount();
    ReachSurvey survey{.counts = {},
                       .marks = std::vector<std::uint8_t>(ground.elementCount() * samples),
                       .hubReaches = std::vector<int>(ground.typeCount() * samples)};
    const auto countEach = [](int /*sample*/, std::span<double> worths) { std::ranges::fill(worths, 1); };
    survey.counts = sumInBatches(influence, countEach, crew, [&](int sample, Batch batch) {
        for (const std::optional<SampleSums>& sums : batch) {
            const std::vector<std::uint8_t> marks = sums->hubMarks(ground);
            for (Element pair = 0; pair < ground.elementCount(); ++pair) {
                if (marks[pair] == 0) continue;
                survey.marks[pair * samples + sample] = marks[pair];
                if ((marks[pair] & ReachSurvey::belowHub) != 0)
                    ++survey.hubReaches[ground.typeOf(pair) * samples + sample];
            }
            crew.meter().spend(20 * Work{ground.elementCount()});
            ++sample;
        }
    });
    return survey;
}

}  // namespace subhull
