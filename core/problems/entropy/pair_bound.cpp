#include "core/problems/entropy/pair_bound.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/model/vectors.h"

namespace subhull {

namespace {

/// A pair is watched if the point separates it less than this much more than once.
constexpr float watchMargin = 0.3F;
constexpr float wholeShare = 255;

/// In the point's units, whose total fits.
[[gnu::always_inline]] inline float separationOf(const Label* first, const Label* second,
                                                 std::span<const std::uint16_t> point) {
    std::array<std::uint16_t, PairGraph::block> sums{};
    for (const std::uint16_t* x = point.data(); x != point.data() + point.size();
         x += sums.size(), first += sums.size(), second += sums.size()) {
#pragma omp simd
        for (std::size_t i = 0; i < sums.size(); ++i)
            sums[i] += static_cast<std::uint16_t>(x[i] & -static_cast<int>(first[i] != second[i]));
    }
    std::uint16_t sum = 0;
#pragma omp simd reduction(+ : sum)
    for (const std::uint16_t each : sums) sum += each;
    return sum;
}

[[gnu::always_inline]] inline void addToSeparating(std::span<PairBound::Cost> slopes, const Label* first,
                                                   const Label* second, PairBound::Cost amount) {
    for (PairBound::Cost* slope = slopes.data(); slope != slopes.data() + slopes.size();
         slope += PairGraph::block, first += PairGraph::block, second += PairGraph::block) {
#pragma omp simd
        for (int i = 0; i < PairGraph::block; ++i) slope[i] += first[i] != second[i] ? amount : 0;
    }
}

}  // namespace

PairBound::PairBound(const PairGraph& graph, WorkMeter& meter)
    : graph_(graph), meter_(meter), point_(graph.width()), slopes_(graph.width()) {}

PairBound::State PairBound::rootState(const PairGraph& graph) {
    std::vector<Pair> pairs;
    for (int row = 0; row < graph.table().rowCount(); ++row) {
        for (const int other : graph.partners(row)) pairs.push_back({row, other});
    }
    std::vector<std::uint8_t> shares(pairs.size());
    return {std::make_shared<const std::vector<Pair>>(std::move(pairs)), std::move(shares)};
}

void PairBound::enter(const State& state, std::span<const Element> added) {
    state_ = state;
    watched_ = {};
    if (added.empty()) return;
    std::vector<Pair> pairs = *state.pairs;
    std::uint8_t* shares = state_.shares.data();
    for (const Element element : added) {
        meter_.spend(2 * std::ssize(pairs));
        const Label* labels = graph_.table().column(element).data();
        Pair* list = pairs.data();
        std::size_t kept = 0;
        for (std::size_t i = 0, count = pairs.size(); i < count; ++i) {
            const Pair pair = list[kept] = list[i];
            shares[kept] = shares[i];
            kept += static_cast<std::size_t>(labels[pair.row] == labels[pair.other]);
        }
        pairs.resize(kept);
    }
    state_.shares.resize(pairs.size());
    state_.pairs = std::make_shared<const std::vector<Pair>>(pairs);
}

void PairBound::storeShares() {
    for (const Watched& each : watched_) state_.shares[each.index] = static_cast<std::uint8_t>(each.share * wholeShare);
}

PairBound::State PairBound::save() {
    storeShares();
    return state_;
}

SUBHULL_WIDE_VECTORS void PairBound::review(float unit) {
    storeShares();
    std::ranges::fill(slopes_, 0);
    const std::span<const Pair> pairs = *state_.pairs;
    if (room_.size() < pairs.size()) room_.resize(pairs.size());
    Watched* const list = room_.data();
    std::size_t count = 0;
    for (int index = 0; index < std::ssize(pairs); ++index) {
        const Pair pair = pairs[index];
        const float confusion = 1 - unit * separationOf(graph_.labels(pair.row), graph_.labels(pair.other), point_);
        const auto share = static_cast<float>(state_.shares[index]);
        list[count] = {pair, index, confusion, share * (1 / wholeShare), 0};
        count += static_cast<std::size_t>(share + std::max(0.0F, confusion + watchMargin) > 0);
    }
    watched_ = {list, count};
    // Within a row the most confused come first, since the first cost most.
    const auto precedes = [](const Watched& a, const Watched& b) {
        return a.pair.row == b.pair.row && a.confusion > b.confusion;
    };
    for (std::size_t i = 1; i < count; ++i) {
        if (!precedes(list[i], list[i - 1])) continue;
        const Watched moved = list[i];
        std::size_t place = i;
        for (; place > 0 && precedes(moved, list[place - 1]); --place) list[place] = list[place - 1];
        list[place] = moved;
    }
}

SUBHULL_WIDE_VECTORS void PairBound::move(float unit, bool isMeasured) {
    // In three loops, of which the first two have no branch that is hard to predict.
    if (moving_.size() < watched_.size()) moving_.resize(watched_.size());
    std::size_t count = 0;
    for (Watched& each : watched_) {
        if (!isMeasured)
            each.confusion =
                1 - unit * separationOf(graph_.labels(each.pair.row), graph_.labels(each.pair.other), point_);
        const float last = each.share;
        each.share = std::min(std::max(last + each.confusion, 0.0F), 1.0F);
        moving_[count].pair = &each;
        count += static_cast<std::size_t>(each.share + last > 0);
    }

    const int* weights = graph_.table().weights().data();
    int row = -1;
    double earlier = 0;
    double lost = 0;
    Cost total = 0;
    std::size_t changed = 0;
    for (std::size_t i = 0; i < count; ++i) {
        Watched& each = *moving_[i].pair;
        const auto goesOn = static_cast<double>(std::exchange(row, each.pair.row) == each.pair.row);
        earlier = goesOn * earlier + static_cast<double>(each.share) * weights[each.pair.other];
        const int below = std::min(static_cast<int>(earlier), graph_.table().observationCount() - weights[row] - 1);
        const double least = graph_.loss(row, below);
        const double loss = least + (earlier - below) * (graph_.loss(row, below + 1) - least);
        const Cost cost =
            std::max<Cost>(0, static_cast<Cost>((loss - goesOn * std::exchange(lost, loss)) / costUnit) - 1);
        total += cost;
        moving_[changed] = {&each, cost - std::exchange(each.cost, cost)};
        changed += static_cast<std::size_t>(moving_[changed].change != 0);
    }
    cost_ = total;

    for (const auto& [each, change] : std::span(moving_).first(changed))
        addToSeparating(slopes_, graph_.labels(each->pair.row), graph_.labels(each->pair.other), change);
}

void PairBound::follow(std::span<const double> point, bool reviews) {
    const double scale = std::numeric_limits<std::uint16_t>::max() / std::accumulate(point.begin(), point.end(), 1.0);
    std::ranges::transform(point, point_.begin(), [&](double x) { return static_cast<std::uint16_t>(x * scale); });
    const auto unit = static_cast<float>(1 / scale);
    if (reviews) {
        meter_.spend(std::ssize(state_.shares) * (4 + graph_.width() / 64));
        review(unit);
    }
    meter_.spend(graph_.width() + std::ssize(watched_) * (8 + graph_.width() / 16));
    move(unit, reviews);
}

}  // namespace subhull
