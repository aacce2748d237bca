#include "core/problems/cut/cut_heuristics.h"

#include <array>
#include <cmath>
#include <queue>
#include <random>

#include "core/engine/recording/finding.h"
#include "core/problems/cut/flip_state.h"

namespace subhull {
namespace {

/// Annealing cools from this share of an item's typical pull to 0. Hotter sweeps would only shuffle.
constexpr double firstTemperature = 0.7;
/// A flip that loses more than so many temperatures is not drawn for.
constexpr double hopelessLoss = 8;
/// Each run of annealing is longer than the last by this factor, until it takes about a second.
constexpr double firstSweeps = 20;
constexpr double sweepGrowth = 1.25;
constexpr Work longestAnnealing = 1'000'000'000;
/// A pass ends after so many flips without a better set, and one more for every few items.
constexpr std::size_t leastPatience = 30;
constexpr std::size_t itemsPerPatience = 16;
/// So many of the best flips each way are tried for mending a row, before that row is searched.
constexpr std::size_t flipsTried = 6;
/// Passes end after this much, so that large problems get to their bound.
constexpr Work longestDescent = 300'000'000;

/// Flips each open item at most once, best first.
class FlipQueue {
public:
    FlipQueue(FlipState& state, const Box& root, WorkMeter& meter)
        : state_(state), meter_(meter), isFree_(root.size()) {
        meter.spend(15 * Work{root.size()});
        std::array<std::vector<Flip>, 2> flips;
        for (const Element item : root.open()) {
            isFree_[item] = true;
            flips.at(sideOf(item)).push_back({state.gain(item), item});
        }
        for (const int side : {0, 1}) queues_.at(side) = Queue(std::less<>(), std::move(flips.at(side)));
    }

    /// While a row is broken, only a flip that lowers the excess will do.
    [[nodiscard]] std::optional<Element> best() {
        const Row* broken = state_.brokenRow();
        std::optional<Flip> best;
        const auto consider = [&](const Flip& flip) {
            const bool serves = broken == nullptr || state_.excessChange(flip.item) < -tolerance::heuristicExcess;
            if (serves && (!best || *best < flip)) best = flip;
            return serves;
        };
        for (Queue& queue : queues_) {
            while (!queue.empty() && passed_.size() < flipsTried) {
                meter_.spend(40);
                const Flip flip = queue.top();
                const bool isCurrent = isFree_[flip.item] && flip.gain == state_.gain(flip.item);
                if (isCurrent && consider(flip)) break;
                if (isCurrent) passed_.push_back(flip);
                queue.pop();
            }
            for (; !passed_.empty(); passed_.pop_back()) queue.push(passed_.back());
        }
        if (!best && broken != nullptr) {
            meter_.spend(8 * Work{broken->size()});
            for (const Element item : broken->columns) {
                if (isFree_[item]) consider({state_.gain(item), item});
            }
        }
        return best ? std::optional(best->item) : std::nullopt;
    }

    void skip(Element item) { isFree_[item] = false; }

    void flip(Element item) {
        skip(item);
        state_.flip(item);
        meter_.spend(15 * std::ssize(state_.overlaps().of(item)));
        for (const auto [other, overlap] : state_.overlaps().of(item)) {
            if (isFree_[other]) queues_.at(sideOf(other)).push({state_.gain(other), other});
        }
    }

private:
    struct Flip {
        double gain;
        Element item;

        bool operator<(const Flip& other) const { return gain != other.gain ? gain < other.gain : item > other.item; }
    };
    using Queue = std::priority_queue<Flip, std::vector<Flip>, std::less<>>;

    [[nodiscard]] int sideOf(Element item) const { return state_.holds(item) ? 1 : 0; }

    FlipState& state_;
    WorkMeter& meter_;
    std::vector<bool> isFree_;
    std::array<Queue, 2> queues_;  ///< Of the items outside, and of those inside. Old gains stay in them.
    std::vector<Flip> passed_;
};

class FlipHeuristics final : public Heuristics {
public:
    FlipHeuristics(Run& run, Box root) : run_(run), root_(std::move(root)), open_(root_.open()), state_(run) {
        for (const Element item : open_) {
            double squares = 0;
            for (const auto [other, overlap] : state_.overlaps().of(item)) squares += overlap * overlap;
            pull_ += std::sqrt(squares) / 2 / static_cast<double>(open_.size());
        }
        for (int row = 0; row < std::ssize(run.feasible().rows()); ++row)
            hasRows_ = hasRows_ || !run.feasible().isImplied(row, root_);
    }

    void findGreedy() override {
        state_.moveTo(root_.lower, root_);
        FlipQueue queue(state_, root_, run_.meter());
        while (const std::optional<Element> item = queue.best()) {
            if (state_.brokenRow() == nullptr && state_.gain(*item) <= 0) break;
            state_.excessChange(*item) > tolerance::heuristicExcess ? queue.skip(*item) : queue.flip(*item);
        }
        greedy_ = state_.chosen();
        if (run_.feasible().contains(greedy_))
            run_.setGreedy(run_.sign() * run_.function().value(greedy_), run_.function().ground().solution(greedy_));
    }

    void offerGreedy() override {
        const Finding finding(run_, Finder::Greedy);
        run_.offer(greedy_);
    }

    void start() override {
        findGreedy();
        offerGreedy();
        const Finding finding(run_, Finder::Swaps);
        descend();
    }

    void round(std::span<const double> point) override {
        state_.moveTo(point, root_);
        descend();
    }

    void readOffHull(std::span<const double> point) override { makeSetHeuristics(run_, root_)->readOffHull(point); }

    void perturb() override {
        if (open_.empty()) return;
        const Finding finding(run_, Finder::Perturbation);
        hasRows_ ? wander() : anneal();
        descend();
    }

private:
    void anneal() {
        const Work before = run_.meter().spent();
        state_.moveTo(root_.lower, root_);
        for (int sweep = static_cast<int>(sweeps_); sweep > 0; --sweep) {
            run_.meter().spend(8 * std::ssize(open_));
            const double temperature = firstTemperature * pull_ * sweep / sweeps_;
            for (const Element item : open_) {
                const double loss = -state_.gain(item);
                if (loss <= 0 || (loss < hopelessLoss * temperature &&
                                  static_cast<double>(random_()) < 0x1p32 * std::exp(-loss / temperature)))
                    state_.flip(item);
            }
        }
        if (run_.meter().spent() - before < longestAnnealing) sweeps_ *= sweepGrowth;
    }

    /// From the incumbent, moves the items along a random walk to the other side from where it began.
    void wander() {
        std::vector<double> point(root_.size());
        for (const Element item : run_.best()) point[item] = 1;
        Element item = open_[random_() % open_.size()];
        const double side = 1 - point[item];
        for (std::size_t steps = 2 + random_() % open_.size() / 2; steps > 0; --steps) {
            point[item] = side;
            const std::span<const Overlaps::Neighbour> neighbours = state_.overlaps().of(item);
            item =
                neighbours.empty() ? open_[random_() % open_.size()] : neighbours[random_() % neighbours.size()].item;
        }
        state_.moveTo(point, root_);
    }

    /// Flips for as long as better sets turn up, and goes back to the best. False if that is where it began.
    bool pass() {
        FlipQueue queue(state_, root_, run_.meter());
        std::vector<Element> sinceBest;
        const auto scoreIfFeasible = [&] { return state_.brokenRow() == nullptr ? state_.score() : -infinity; };
        const double first = scoreIfFeasible();
        double best = first;
        while (best == -infinity || sinceBest.size() < leastPatience + open_.size() / itemsPerPatience) {
            const std::optional<Element> item = queue.best();
            if (!item) break;
            queue.flip(*item);
            sinceBest.push_back(*item);
            if (scoreIfFeasible() <= best + tolerance::generous * pull_) continue;
            best = state_.score();
            sinceBest.clear();
        }
        for (const Element item : sinceBest) state_.flip(item);
        return best > first + tolerance::generous * std::abs(state_.score());
    }

    void descend() {
        const Work end = run_.meter().spent() + longestDescent;
        while (pass() && run_.meter().spent() < end) {
        }
        if (state_.brokenRow() == nullptr && run_.improves(state_.score())) run_.offer(state_.chosen());
    }

    Run& run_;
    Box root_;
    std::vector<Element> open_;
    FlipState state_;
    bool hasRows_ = false;
    double pull_ = 0;  ///< The spread of an item's gain among random sets, in the mean.
    double sweeps_ = firstSweeps;
    std::mt19937 random_{1};  // NOLINT(*-random-generator-seed): solves must be repeatable
    std::vector<Element> greedy_;
};

}  // namespace

std::unique_ptr<Heuristics> makeFlipHeuristics(Run& run, const Box& root) {
    return std::make_unique<FlipHeuristics>(run, root);
}

}  // namespace subhull
