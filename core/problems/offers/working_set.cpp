#include "core/problems/offers/working_set.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/model/vectors.h"

namespace subhull {
namespace {

constexpr int lanes = WorkingSet::lanes;
constexpr int asleep = -1;
constexpr int chosenForGood = -2;
/// A window holds this many live offers below both the price and the offer at which x adds up to 1.
constexpr int spareOffers = 2;
/// Fills up a block or a column: an offer that is below every price.
constexpr double noOffer = -1e300;

// The step solves u = u0 + s * (the sum of x over the offers above u, less 1). With c_k for its right side after k
// offers, the solution is the largest min(offer k, c_k), which takes no branch.
SUBHULL_WIDE_VECTORS void stepBlocks(std::span<const std::size_t> starts, const int* elements, const double* values,
                                     const double* x, const double* steps, const double* floors, double balance,
                                     double* moves) {
    for (std::size_t block = 0; block + 1 < starts.size(); ++block, steps += lanes, floors += lanes, moves += lanes) {
        std::array<double, lanes> step{};
        std::array<double, lanes> reach{};
        std::array<double, lanes> best{};
#pragma omp simd
        for (int lane = 0; lane < lanes; ++lane) {
            step[lane] = balance * steps[lane];
            reach[lane] = moves[lane] - step[lane];
            best[lane] = reach[lane] > floors[lane] ? reach[lane] : floors[lane];
        }
        for (std::size_t at = starts[block]; at < starts[block + 1]; at += lanes) {
#pragma omp simd
            for (int lane = 0; lane < lanes; ++lane) {
                reach[lane] += step[lane] * x[elements[at + lane]];
                const double least = reach[lane] < values[at + lane] ? reach[lane] : values[at + lane];
                best[lane] = least > best[lane] ? least : best[lane];
            }
        }
        std::ranges::copy(best, moves);
    }
}

SUBHULL_WIDE_VECTORS void addUpColumns(std::span<const std::size_t> starts, const int* prices, const double* values,
                                       const double* moves, double* surpluses) {
    for (std::size_t column = 0; column + 1 < starts.size(); ++column) {
        std::array<double, lanes> sums{};
        for (std::size_t at = starts[column]; at < starts[column + 1]; at += lanes) {
#pragma omp simd
            for (int lane = 0; lane < lanes; ++lane) {
                const double surplus = values[at + lane] - moves[prices[at + lane]];
                sums[lane] += surplus > 0 ? surplus : 0;
            }
        }
        surpluses[column] = ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
    }
}

/// The lists, from `first` to before `second`, that hold one of `tasks` equal shares of the entries.
std::pair<std::size_t, std::size_t> listsOf(const std::vector<std::size_t>& starts, int task, int tasks) {
    const auto listAt = [&](int share) {
        return share == tasks ? starts.size() - 1
                              : static_cast<std::size_t>(
                                    std::ranges::lower_bound(starts, starts.back() * share / tasks) - starts.begin());
    };
    return {listAt(task), listAt(task + 1)};
}

}  // namespace

Work WorkingSet::collect(const OfferTable& table, std::pair<int, int> parts, Prices& prices, Share& share) const {
    share.windows.clear();
    share.value = 0;
    std::size_t end = 0;
    Work work = 0;
    for (int part = parts.first; part < parts.second; ++part) {
        const OfferList offers = table.offersTo(part);
        if (share.elements.size() < end + offers.size()) {
            share.elements.resize(2 * (end + offers.size()));
            share.values.resize(share.elements.size());
        }
        double& price = prices.parts[part];
        const std::size_t start = end;
        double floor = table.floors[part];
        double lacking = 1;
        double value = 0;
        int spare = 0;
        int rank = 0;
        for (; rank < offers.size(); ++rank) {
            const int place = places_[offers.element(rank)];
            if (place == asleep) continue;
            const double offer = offers.value(rank);
            const bool isSpare = lacking == 0 && offer < price;
            if (place == chosenForGood || (isSpare && ++spare > spareOffers && offer < share.values[end - 1])) {
                floor = offer;
                break;
            }
            const double taken = std::min(lacking, prices.x[offers.element(rank)]);
            value += taken * offer;
            lacking -= taken;
            share.elements[end] = place;
            share.values[end++] = offer;
        }
        while (end > start && share.values[end - 1] <= floor) --end;
        work += 15 + rank + 3 * static_cast<Work>(end - start);
        const double weight = table.weights[part];
        share.value += weight * (value + lacking * floor);
        price = std::clamp(price, floor, end > start ? share.values[start] : floor);
        if (end == start) continue;

        // A floor far below every offer, such as a penalty, says nothing of how a served part's price moves.
        const double last = offers.value(std::min(rank, offers.size() - 1));
        const double span = share.values[start] - (lacking == 0 && last < share.values[start] ? last : floor);
        for (std::size_t at = start; at < end; ++at) share.values[at] = weight * (share.values[at] - price);
        share.windows.push_back({part, static_cast<int>(end - start), start, weight * (floor - price), weight * span});
    }
    return work;
}

void WorkingSet::layOut(int tasks, int liveCount) {
    // By counting, the longest windows first.
    std::vector<std::size_t> next(liveCount + 2);
    columnStarts_.assign(liveCount + 1, 0);
    for (const Share& share : std::span(shares_).first(tasks)) {
        for (const Window& window : share.windows) ++next[liveCount - window.length + 1];
        const std::size_t end = share.windows.empty() ? 0 : share.windows.back().start + share.windows.back().length;
        for (const int element : std::span(share.elements).first(end)) ++columnStarts_[element + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    blockStarts_.assign(1, 0);
    for (std::size_t first = 0, shortfall = 0; first < next.back(); first += lanes) {
        while (next[shortfall + 1] <= first) ++shortfall;
        blockStarts_.push_back(blockStarts_.back() + lanes * (liveCount - shortfall));
    }
    for (int column = 0; column < liveCount; ++column)
        columnStarts_[column + 1] = columnStarts_[column] + (columnStarts_[column + 1] + lanes - 1) / lanes * lanes;

    parts_.resize(next.back());
    steps_.assign((blockStarts_.size() - 1) * lanes, 0);
    floors_.assign(steps_.size(), 0);
    blockElements_.assign(blockStarts_.back(), liveCount);
    blockValues_.assign(blockStarts_.back(), noOffer);
    columnPrices_.assign(columnStarts_.back(), 0);
    columnValues_.assign(columnStarts_.back(), noOffer);
    loads_.assign(liveCount, 0);
    std::vector<std::size_t> columnEnds = columnStarts_;
    for (const Share& share : std::span(shares_).first(tasks)) {
        for (const Window& window : share.windows) {
            const std::size_t price = next[liveCount - window.length]++;
            parts_[price] = window.part;
            steps_[price] = window.span / window.length;
            floors_[price] = window.floor;
            std::size_t at = blockStarts_[price / lanes] + price % lanes;
            for (std::size_t from = window.start; from < window.start + window.length; ++from, at += lanes) {
                const int element = blockElements_[at] = share.elements[from];
                columnValues_[columnEnds[element]] = blockValues_[at] = share.values[from];
                columnPrices_[columnEnds[element]++] = static_cast<int>(price);
                loads_[element] += window.span;
            }
            crew_.meter().spend(10 + 4 * Work{window.length});
        }
    }
}

double WorkingSet::load(const OfferTable& table, const Box& box, std::span<const Element> usable,
                        std::span<const Element> live, Prices& prices) {
    places_.assign(table.elementCount(), asleep);
    for (const Element element : usable) {
        if (box.lower[element] > 0) places_[element] = chosenForGood;
    }
    for (int place = 0; const Element element : live) places_[element] = place++;
    const int tasks = Crew::tasksFor(15 * Work{table.partCount()} + table.offerCount() / 2, 16);
    shares_.resize(std::max<std::size_t>(shares_.size(), tasks));
    crew_.forEach(tasks, [&](int task) {
        return collect(table, shareOf(table.partCount(), task, tasks), prices, shares_[task]);
    });
    layOut(tasks, static_cast<int>(live.size()));
    double value = 0;
    for (const Share& share : std::span(shares_).first(tasks)) value += share.value;
    return value;
}

void WorkingSet::stepPrices(std::span<const double> x, double balance, std::span<double> moves) {
    const int tasks = Crew::tasksFor(stepWork() / 2);
    crew_.forEach(tasks, [&](int task) {
        const auto [first, end] = listsOf(blockStarts_, task, tasks);
        stepBlocks(std::span(blockStarts_).subspan(first, end - first + 1), blockElements_.data(), blockValues_.data(),
                   x.data(), steps_.data() + first * lanes, floors_.data() + first * lanes, balance,
                   moves.data() + first * lanes);
        return stepWork() / 2 / tasks;
    });
}

void WorkingSet::addUpSurpluses(std::span<const double> moves, std::span<double> surpluses) {
    const int tasks = Crew::tasksFor(stepWork() / 2);
    crew_.forEach(tasks, [&](int task) {
        const auto [first, end] = listsOf(columnStarts_, task, tasks);
        addUpColumns(std::span(columnStarts_).subspan(first, end - first + 1), columnPrices_.data(),
                     columnValues_.data(), moves.data(), surpluses.data() + first);
        return stepWork() / 2 / tasks;
    });
}

void WorkingSet::applyMoves(const OfferTable& table, std::span<const double> moves, Prices& prices) const {
    for (std::size_t at = 0; at < parts_.size(); ++at) {
        const int part = parts_[at];
        prices.parts[part] = std::max(table.floors[part], prices.parts[part] + moves[at] / table.weights[part]);
    }
}

}  // namespace subhull
