#include "core/problems/offers/primal_dual.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/engine/function.h"
#include "core/model/vectors.h"

namespace subhull {
namespace {

/// The balance moves by this power of the ratio that the last steps suggest, and stays within this factor of 1.
constexpr double balancePower = 0.3;
constexpr double widestBalance = 30;
/// A loose row's multiplier moves its elements' scores by this share of what their parts do.
constexpr double looseShare = 0.5;

struct Activity {
    double total;
    /// How fast it falls as the multiplier grows.
    double slope;
};

SUBHULL_WIDE_VECTORS Activity clampAll(std::size_t count, const double* targets, const double* steps,
                                       const double* coefficients, double multiplier, double* x) {
    constexpr std::size_t width = WorkingSet::lanes;
    std::array<double, width> totals{};
    std::array<double, width> slopes{};
    const auto clampOne = [&](std::size_t at, std::size_t lane) {
        const double rate = steps[at] * coefficients[at];
        const double free = targets[at] - multiplier * rate;
        const double positive = free > 0 ? free : 0;
        const double clamped = positive < 1 ? positive : 1;
        const double slope = rate * coefficients[at];
        x[at] = clamped;
        totals[lane] += coefficients[at] * clamped;
        slopes[lane] += clamped == free ? slope : 0;
    };
    std::size_t at = 0;
    for (; at + width <= count; at += width) {
#pragma omp simd
        for (std::size_t lane = 0; lane < width; ++lane) clampOne(at + lane, lane);
    }
    for (; at < count; ++at) clampOne(at, 0);
    return {std::accumulate(totals.begin(), totals.end(), 0.0), std::accumulate(slopes.begin(), slopes.end(), 0.0)};
}

SUBHULL_WIDE_VECTORS void accumulateInto(std::span<double> sums, const double* terms, double weight) {
    double* const into = sums.data();
#pragma omp simd
    for (std::size_t at = 0; at < sums.size(); ++at) into[at] += weight * terms[at];
}

}  // namespace

double PrimalDual::load(const OfferTable& table, const Box& box, std::span<const Element> usable,
                        std::vector<Element> live, Prices& prices) {
    live_ = std::move(live);
    if (const auto rowOf = [this](Element element) { return rows_.kept(element).row; };
        !std::ranges::is_sorted(live_, {}, rowOf))
        std::ranges::stable_sort(live_, {}, rowOf);
    double value = table.constant + set_.load(table, box, usable, live_, prices);

    fixedActivities_.assign(rows_.count(), 0);
    const auto count = [this](std::vector<double>& activities, Element element, double x) {
        if (const auto [row, coefficient] = rows_.kept(element); row != PricedRows::none)
            activities[row] += coefficient * x;
        for (const auto [row, coefficient] : rows_.loose(element)) activities[row] += coefficient * x;
    };
    for (const Element element : usable) {
        if (box.lower[element] == 0) continue;
        value += table.linear[element];
        count(fixedActivities_, element, 1);
    }
    activities_ = fixedActivities_;
    segments_.clear();
    looseEntries_.clear();
    for (std::vector<double>* byElement : {&x_, &linear_, &coefficients_}) byElement->clear();
    for (const Element element : live_) {
        const auto [row, coefficient] = rows_.kept(element);
        if (segments_.empty() || segments_.back().row != row)
            segments_.push_back({row, x_.size(), x_.size(), row == PricedRows::none ? 0 : prices.rows[row]});
        ++segments_.back().end;
        for (const PricedRows::Entry entry : rows_.loose(element))
            looseEntries_.push_back({entry.row, static_cast<int>(x_.size()), entry.coefficient});
        x_.push_back(prices.x[element]);
        linear_.push_back(table.linear[element]);
        coefficients_.push_back(coefficient);
        value += linear_.back() * x_.back();
        count(activities_, element, x_.back());
    }
    x_.push_back(0);
    for (int row = 0; row < rows_.count(); ++row) {
        const auto [lower, upper] = rows_.sides(row);
        value -= std::abs(prices.rows[row]) * std::max({0.0, activities_[row] - upper, lower - activities_[row]});
    }
    chooseSteps();
    meter_.spend(30 * std::ssize(live_) + 10 * (std::ssize(looseEntries_) + rows_.count()));
    return value;
}

void PrimalDual::chooseSteps() {
    // An element whose parts are all decided still needs a finite step.
    constexpr double leastLoad = 1e-2;
    std::vector<double> loads(set_.loads().begin(), set_.loads().end());
    double mean = 0;
    for (std::size_t at = 0; at < loads.size(); ++at)
        mean += (loads[at] + std::abs(linear_[at])) / static_cast<double>(loads.size());
    for (double& load : loads) load = std::max(load, mean > 0 ? leastLoad * mean : 1);

    std::vector<double> sizes(rows_.count());
    rowSteps_.assign(rows_.count(), 0);
    looseRows_.clear();
    for (const auto [row, element, coefficient] : looseEntries_) {
        if (sizes[row] == 0) looseRows_.push_back(row);
        sizes[row] += std::abs(coefficient);
        rowSteps_[row] += looseShare * loads[element] / static_cast<double>(rows_.loose(live_[element]).size());
    }
    for (const auto [row, element, coefficient] : looseEntries_)
        loads[element] += std::abs(coefficient) * rowSteps_[row] / sizes[row];
    for (const int row : looseRows_) rowSteps_[row] /= sizes[row] * sizes[row];
    steps_.resize(loads.size());
    std::ranges::transform(loads, steps_.begin(), [](double load) { return 1 / load; });
}

// Newton's method on the row's multiplier, within a bracket. The last step's multiplier is nearly right.
void PrimalDual::project(Segment& segment) {
    constexpr int mostTries = 40;
    constexpr double closeEnough = 1e-10;
    const std::size_t first = segment.first;
    const auto activityAt = [&](double multiplier) {
        return clampAll(segment.end - first, &targets_[first], &steps_[first], &coefficients_[first], multiplier,
                        &x_[first]);
    };
    double& multiplier = segment.multiplier;
    Activity now = activityAt(multiplier);
    if (segment.row == PricedRows::none) return;
    const double lower = rows_.sides(segment.row).lower - fixedActivities_[segment.row];
    const double upper = rows_.sides(segment.row).upper - fixedActivities_[segment.row];
    double stride = 1 / (steps_[first] * std::abs(coefficients_[first]));
    Range bracket{-infinity, infinity};
    for (int tries = 0; tries < mostTries; ++tries, now = activityAt(multiplier)) {
        const double wanted = multiplier == 0  ? std::min(std::max(now.total, lower), upper)
                              : multiplier > 0 ? upper
                                               : lower;
        const double excess = now.total - wanted;
        if (std::abs(excess) <= closeEnough * (std::abs(now.total) + std::abs(coefficients_[first]))) return;
        (excess > 0 ? bracket.least : bracket.most) = multiplier;
        double next = multiplier + (now.slope > 0 ? excess / now.slope : std::copysign(stride *= 2, excess));
        if (next * multiplier < 0) next = 0;
        if (next <= bracket.least || next >= bracket.most) next = std::midpoint(bracket.least, bracket.most);
        if (!std::isfinite(next)) return;
        multiplier = next;
    }
}

void PrimalDual::stepLooseRows(double balance, std::span<double> multipliers) {
    for (const int row : looseRows_) activities_[row] = fixedActivities_[row];
    for (const auto [row, element, coefficient] : looseEntries_) activities_[row] += coefficient * x_[element];
    for (const int row : looseRows_) {
        const auto [lower, upper] = rows_.sides(row);
        const double step = balance * rowSteps_[row];
        const double above = multipliers[row] + step * (activities_[row] - upper);
        const double below = multipliers[row] + step * (activities_[row] - lower);
        multipliers[row] = above > 0 ? above : std::min(below, 0.0);
    }
}

void PrimalDual::advance(const OfferTable& table, int steps, Prices& prices) {
    const std::size_t count = live_.size();
    for (double& step : steps_) step /= prices.balance;
    targets_.resize(count);
    std::vector<double> moves(set_.priceCount());
    std::vector<double> multipliers = prices.rows;
    // A row without a live element has a fixed activity, which propagation has found to fit.
    std::ranges::fill(std::span(prices.rows).subspan(rows_.keptCount()), 0);
    std::vector<double> meanMoves(moves.size());
    std::vector<double> meanX(count);
    std::vector<double> gradient(count);
    std::vector<double> previous(count);
    const auto findGradient = [&] {
        gradient.swap(previous);
        set_.addUpSurpluses(moves, gradient);
        for (const auto [row, element, coefficient] : looseEntries_)
            gradient[element] -= multipliers[row] * coefficient;
    };
    findGradient();
    const double weight = 1.0 / steps;
    for (int step = 0; step < steps; ++step) {
        set_.stepPrices(x_, prices.balance, moves);
        stepLooseRows(prices.balance, multipliers);
        findGradient();
#pragma omp simd
        for (std::size_t at = 0; at < count; ++at)
            targets_[at] = x_[at] + steps_[at] * (linear_[at] + 2 * gradient[at] - previous[at]);
        for (Segment& segment : segments_) project(segment);
        meter_.spend(stepWork() - set_.stepWork());
        accumulateInto(meanMoves, moves.data(), weight);
        accumulateInto(meanX, x_.data(), weight);
        for (const int row : looseRows_) prices.rows[row] += weight * multipliers[row];
    }

    double priceTravel = 0;
    double xTravel = 0;
    for (std::size_t at = 0; at < moves.size(); ++at)
        priceTravel += set_.steps()[at] > 0 ? meanMoves[at] * meanMoves[at] / (set_.steps()[at] * prices.balance) : 0;
    for (std::size_t at = 0; at < count; ++at) {
        const double moved = meanX[at] - std::exchange(prices.x[live_[at]], std::min(1.0, meanX[at]));
        xTravel += moved * moved / steps_[at];
    }
    set_.applyMoves(table, meanMoves, prices);
    if (priceTravel > 0 && xTravel > 0)
        prices.balance = std::clamp(prices.balance * std::pow(priceTravel / xTravel, balancePower / 2),
                                    1 / widestBalance, widestBalance);
}

}  // namespace subhull
