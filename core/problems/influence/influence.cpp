#include "core/problems/influence/influence.h"

#include <algorithm>
#include <numeric>

#include <subhull/error.h>
#include <subhull/result.h>

#include "core/model/limits.h"
#include "core/model/text.h"
#include "core/problems/influence/cascades.h"
#include "core/problems/influence/reach_sums.h"
#include "core/problems/influence/walking_oracle.h"

namespace subhull {
namespace {

/// Breadth-first search in one sample and topic.
class Walker {
public:
    explicit Walker(const Influence& influence) : influence_(influence), seenAt_(influence.ground().itemCount()) {}

    /// The nodes that `seed` reaches without entering one for which `blocked` holds. Valid until the next call.
    template <typename Blocked>
    std::span<const int> reach(Element seed, int sample, Blocked blocked) {
        const Ground& ground = influence_.ground();
        const int topic = ground.typeOf(seed);
        found_.clear();
        ++walk_;
        const auto visit = [&](int node) {
            if (std::exchange(seenAt_[node], walk_) != walk_ && !blocked(node)) found_.push_back(node);
        };
        visit(ground.itemOf(seed));
        for (std::size_t done = 0; done < found_.size();) {
            for (const int head : influence_.next(ground.element(found_[done++], topic), sample)) visit(head);
        }
        return found_;
    }

    std::span<const int> reach(Element seed, int sample) {
        return reach(seed, sample, [](int /*node*/) { return false; });
    }

private:
    const Influence& influence_;
    std::vector<std::int64_t> seenAt_;
    std::int64_t walk_ = 0;
    std::vector<int> found_;
};

void requireFewSamples(const Ground& ground, std::int64_t samples, const std::string& setting) {
    if (samples >= 1 && samples <= limits::cascadeCells / ground.elementCount() && ground.typeCount() <= limits::topics)
        return;
    throw InputError({.setting = setting,
                      .cause = "there are " + counted(samples, "sample") + " of " +
                               counted(ground.itemCount(), "node") + " and " + counted(ground.typeCount(), "topic"),
                      .remedy = "Use at least one sample, at most " + formatCount(limits::topics) +
                                " topics, and at most " + formatCount(limits::cascadeCells) +
                                " for the product of the three."});
}

void requireNodes(const Ground& ground, int from, int to, const std::string& setting) {
    if (std::min(from, to) >= 0 && std::max(from, to) < ground.itemCount()) return;
    throw InputError({.setting = setting, .cause = "an arc leads from or to no node", .remedy = "Count nodes from 0."});
}

using LiveArcSink = std::function<void(int, int, int, int)>;

void tossEachArc(const CascadeModel& model, int topics, const LiveArcSink& live, WorkMeter& meter) {
    Coin coin(model.seed);
    for (const CascadeArc& arc : model.arcs) {
        meter.spend(3 * Work{model.samples} * topics);
        for (int topic = 0; topic < topics; ++topic) {
            for (int sample = 0; sample < model.samples; ++sample) {
                if (coin.toss(arc.probabilities[topic])) live(sample, topic, arc.from, arc.to);
            }
        }
    }
}

/// Linear thresholds reach the same sets, with the same chances, as when each node keeps at most one of its incoming
/// arcs, each with its probability (Kempe, Kleinberg and Tardos, 2003).
void pickOneArcPerNode(const CascadeModel& model, const Ground& ground, const LiveArcSink& live, WorkMeter& meter) {
    // Sums of 1 / n, or of rounded shares, may pass 1 by this much.
    constexpr double slack = 1e-6;
    std::vector<std::vector<const CascadeArc*>> incoming(ground.itemCount());
    for (const CascadeArc& arc : model.arcs) incoming[arc.to].push_back(&arc);
    Coin coin(model.seed);
    std::vector<double> sums;
    for (Element head = 0; head < ground.elementCount(); ++head) {
        const int node = ground.itemOf(head);
        const int topic = ground.typeOf(head);
        meter.spend(20 * Work{model.samples});
        sums.clear();
        for (const CascadeArc* arc : incoming[node])
            sums.push_back((sums.empty() ? 0 : sums.back()) + arc->probabilities[topic]);
        if (!sums.empty() && sums.back() > 1 + slack) {
            throw InputError({.setting = "objective.probabilities",
                              .cause = "the arcs into " + inQuotes(ground.items()[node]) + " add up to " +
                                       formatNumber(sums.back()) + ", and linear thresholds allow at most 1",
                              .remedy = "Lower them, or leave them at 1 / in-degree."});
        }
        for (int sample = 0; sample < model.samples; ++sample) {
            if (const auto kept = std::ranges::upper_bound(sums, coin.draw()); kept != sums.end())
                live(sample, topic, incoming[node][kept - sums.begin()]->from, node);
        }
    }
}

}  // namespace

Influence::Influence(Ground ground, int sampleCount, const ArcSource& arcs, std::optional<CascadeModel> model,
                     WorkMeter& meter, Storage storage)
    : Function(std::move(ground)),
      sampleCount_(sampleCount),
      starts_(static_cast<std::size_t>(this->ground().elementCount()) * sampleCount + 2),
      model_(std::move(model)) {
    const auto slot = [this](int sample, int topic, int from) {
        return static_cast<std::size_t>(this->ground().element(from, topic)) * sampleCount_ + sample;
    };
    std::int64_t total = 0;
    arcs([&](int sample, int topic, int from, int /*to*/) {
        ++starts_[slot(sample, topic, from) + 2];
        if (++total <= limits::cascadeCells) return;
        throw InputError(
            {.setting = "objective.samples",
             .cause = "the samples hold more than the limit of " + counted(limits::cascadeCells, "live arc"),
             .remedy = "Use fewer samples."});
    });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    heads_.resize(total);
    arcs([&](int sample, int topic, int from, int to) { heads_[starts_[slot(sample, topic, from) + 1]++] = to; });

    if (storage == Storage::ArcsOnly) return;
    constexpr std::size_t mostBytes = 300'000'000;
    const std::size_t words = ReachSets::wordCount(this->ground(), sampleCount);
    const bool bitsFit = storage != Storage::Lists && words * sizeof(Word) <= mostBytes;
    // The seeds that matter reach far more than the mean, which slows lists and not bits.
    if (storage != Storage::Bits) listReaches(bitsFit ? words / 8 : mostBytes / 5, meter);
    if (reachLists_ || !bitsFit) return;
    markReaches(meter);
}

void Influence::markReaches(WorkMeter& meter) {
    ReachSets& sets = reachSets_.emplace(ground(), sampleCount_);
    Walker walker(*this);
    for (Element seed = 0; seed < ground().elementCount(); ++seed) {
        for (int sample = 0; sample < sampleCount_; ++sample) {
            // A walk need not go past a node whose own reach is known.
            const auto isKnown = [&](int node) {
                if (sets.reaches(seed, sample, node)) return true;
                const Element other = ground().element(node, ground().typeOf(seed));
                if (other >= seed || next(other, sample).empty()) return false;
                sets.addReachOf(seed, sample, other);
                meter.spend(20 + ground().itemCount() / wordBits);
                return true;
            };
            const std::span<const int> nodes = walker.reach(seed, sample, isKnown);
            meter.spend(20 * std::ssize(nodes));
            sets.add(seed, sample, nodes);
        }
    }
}

void Influence::listReaches(std::size_t most, WorkMeter& meter) {
    Walker walker(*this);
    const auto reach = [&](Element seed, int sample) {
        const std::span<const int> nodes = walker.reach(seed, sample);
        meter.spend(20 + 15 * std::ssize(nodes));
        return nodes;
    };
    // One sample foretells most failures.
    std::size_t foretold = 0;
    for (Element seed = 0; seed < ground().elementCount(); ++seed) {
        foretold += reach(seed, 0).size() * sampleCount_;
        if (foretold > 2 * most) return;
    }
    ReachLists lists(ground(), sampleCount_);
    for (Element seed = 0; seed < ground().elementCount(); ++seed) {
        for (int sample = 0; sample < sampleCount_; ++sample) lists.append(reach(seed, sample));
        if (lists.size() > most) return;
    }
    reachLists_ = std::move(lists);
}

std::vector<double> Influence::reachChances(std::span<const Element> seeds) const {
    Walker walker(*this);
    std::vector<double> chances(ground().itemCount());
    std::vector<int> nodeSeenIn(chances.size(), -1);
    std::vector<int> pairSeenIn(ground().elementCount(), -1);
    for (int sample = 0; sample < sampleCount_; ++sample) {
        for (const Element seed : seeds) {
            const int topic = ground().typeOf(seed);
            const auto seenBefore = [&](int node) {
                return std::exchange(pairSeenIn[ground().element(node, topic)], sample) == sample;
            };
            for (const int node : walker.reach(seed, sample, seenBefore))
                chances[node] += std::exchange(nodeSeenIn[node], sample) != sample ? 1 : 0;
        }
    }
    for (double& chance : chances) chance /= sampleCount_;
    return chances;
}

double Influence::value(std::span<const Element> chosen) const {
    const std::vector<double> chances = reachChances(chosen);
    return std::accumulate(chances.begin(), chances.end(), 0.0);
}

std::unique_ptr<GainOracle> Influence::makeOracle(WorkMeter& meter) const {
    if (reachLists_) return reachLists_->makeOracle(meter);
    return reachSets_ ? reachSets_->makeOracle(meter) : makeWalkingOracle(*this, meter);
}

const ReachSurvey& Influence::survey(Crew& crew) const {
    return survey_.at(0, [&] {
        WorkMeter relay([&] { crew.meter().check(); }, crew.meter().stopToken());
        Crew uncounted(crew.threadCount(), relay);
        return surveyReaches(*this, uncounted);
    });
}

void Influence::prepare(Crew& crew) const {
    if (!reachLists_ && !reachSets_) static_cast<void>(survey(crew));
}

int Influence::mostColumns() const {
    // Every row is dense, so a large network affords few.
    return std::clamp(100'000 / ground().elementCount(), 1, 100);
}

void Influence::addBounds(int first, int end, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const {
    if (reachSets_) {
        reachSets_->addBounds(first, end, point, sum, meter);
    } else if (reachLists_) {
        reachLists_->addBounds(first, end, point, sum, meter);
    } else {
        Parts::addBounds(first, end, side, point, sum, meter);
    }
}

void Influence::addBound(int part, Side /*side*/, const PartPoint& point, Affine& sum, WorkMeter& meter) const {
    // A node is worth at most 1, and at most the sum of x over the seeds that reach it; take whichever is less at x.
    Walker walker(*this);
    std::vector<double> mass(ground().itemCount());
    for (Element seed = 0; seed < ground().elementCount(); ++seed) {
        if (point.x[seed] <= 0) continue;
        const std::span<const int> nodes = walker.reach(seed, part);
        meter.spend(15 * std::ssize(nodes));
        for (const int node : nodes) mass[node] += point.x[seed];
    }
    const auto isFull = [&](int node) { return mass[node] >= PartPoint::whole; };
    const double share = 1.0 / sampleCount_;
    for (int node = 0; node < ground().itemCount(); ++node) sum.constant += isFull(node) ? share : 0;
    meter.spend(3 * Work{ground().elementCount()});
    for (Element seed = 0; seed < ground().elementCount(); ++seed) {
        if (point.isRuledOut(seed)) continue;
        const std::span<const int> nodes = walker.reach(seed, part);
        meter.spend(15 * (3 + std::ssize(nodes)));
        if (const auto open = std::ssize(nodes) - std::ranges::count_if(nodes, isFull); open > 0)
            sum.add(seed, share * static_cast<double>(open));
    }
}

void Influence::annotate(std::span<const Element> chosen, Result& result) const {
    const std::string scope = counted(sampleCount_, model_ ? "sampled cascade" : "given scenario");
    result.notes.push_back((result.status == Status::Optimal ? "Optimal for the " : "Value and bound are for the ") +
                           scope + (model_ ? ", not for the cascade model itself." : "."));
    if (model_) result.estimate = estimateReach(ground(), *model_, chosen);
}

Objective sampleInfluence(const Ground& ground, CascadeModel model, WorkMeter& meter) {
    requireFewSamples(ground, model.samples, "objective.samples");
    for (const CascadeArc& arc : model.arcs) {
        requireNodes(ground, arc.from, arc.to, "objective.network");
        if (std::ssize(arc.probabilities) == ground.typeCount() &&
            std::ranges::all_of(arc.probabilities, [](double p) { return p >= 0 && p <= 1; }))
            continue;
        throw InputError({.setting = "objective.probabilities",
                          .cause = "the arc from " + inQuotes(ground.items()[arc.from]) + " to " +
                                   inQuotes(ground.items()[arc.to]) + " lacks a probability from 0 to 1",
                          .remedy = "Give it one for each topic."});
    }
    std::ranges::stable_sort(model.arcs, {}, &CascadeArc::from);
    const auto arcs = [&](const LiveArcSink& live) {
        model.diffusion == Diffusion::LinearThreshold ? pickOneArcPerNode(model, ground, live, meter)
                                                      : tossEachArc(model, ground.typeCount(), live, meter);
    };
    return Objective(std::make_shared<Influence>(ground, model.samples, arcs, model, meter));
}

Objective influence(std::vector<std::string> nodes, std::vector<std::string> topics, const CascadeModel& model) {
    WorkMeter meter;
    return sampleInfluence(Ground(std::move(nodes), std::move(topics), "node"), model, meter);
}

Objective influence(std::vector<std::string> nodes, std::vector<std::string> topics,
                    const std::vector<LiveArcs>& scenarios) {
    const Ground ground(std::move(nodes), std::move(topics), "node");
    const std::string setting = "objective.scenarios";
    requireFewSamples(ground, std::ssize(scenarios), setting);
    const auto arcs = [&](const std::function<void(int, int, int, int)>& live) {
        for (int sample = 0; sample < std::ssize(scenarios); ++sample) {
            if (std::ssize(scenarios[sample]) != ground.typeCount()) {
                throw InputError({.setting = setting,
                                  .cause = "a scenario does not have one list of arcs per topic",
                                  .remedy = "Give one for each, empty if need be."});
            }
            for (int topic = 0; topic < ground.typeCount(); ++topic) {
                for (const auto& [from, to] : scenarios[sample][topic]) {
                    requireNodes(ground, from, to, setting);
                    live(sample, topic, from, to);
                }
            }
        }
    };
    WorkMeter meter;
    return Objective(
        std::make_shared<Influence>(ground, static_cast<int>(scenarios.size()), arcs, std::nullopt, meter));
}

}  // namespace subhull
