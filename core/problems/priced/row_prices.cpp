#include "core/problems/priced/row_prices.h"

#include <algorithm>
#include <cmath>

#include "core/engine/function.h"
#include "core/model/tolerances.h"

namespace subhull {
namespace {

/// A step ends once no row is off by more than this share of its largest coefficient, or after so many passes.
constexpr double closeEnough = 1e-4;
constexpr int mostProjectionPasses = 30;
constexpr int mostNewtonSteps = 5;
constexpr double newtonTolerance = 1e-9;
/// A bound starts from the step's prices, which leave little for more passes to gain.
constexpr int pricingPasses = 2;

/// Rows scaled by a power of two, so that nothing is rounded, to a largest coefficient near 1.
void normalize(Row& row) {
    double largest = 0;
    for (const double coefficient : row.coefficients) largest = std::max(largest, std::abs(coefficient));
    const double scale = std::ldexp(1.0, -std::ilogb(largest));
    for (double& coefficient : row.coefficients) coefficient *= scale;
    row.lower *= scale;
    row.upper *= scale;
}

}  // namespace

RowPrices::RowPrices(const FeasibleSet& feasible, WorkMeter& meter) : meter_(meter), implied_(feasible) {
    for (std::size_t index = 0; const Row& row : feasible.rows()) {
        if (!implied_.isInClique[index++]) bySize_.push_back(&row);
    }
    for (const Row& clique : implied_.cliques) bySize_.push_back(&clique);
    // The long rows go last, so that each pass ends with the counts right.
    std::ranges::stable_sort(bySize_, {}, &Row::size);
}

void RowPrices::enter(const Box& box, std::span<const Element> open) {
    positions_.assign(box.size(), -1);
    for (int i = 0; const Element element : open) positions_[element] = i++;
    // Rows are reused, since allocating them would cost more than a step.
    std::ranges::move(rows_, std::back_inserter(spareRows_));
    rows_.clear();
    passWork_ = std::ssize(open);
    for (const Row* const each : bySize_) {
        const Row& whole = *each;
        meter_.spend(20 + 4 * Work{whole.size()});
        if (spareRows_.empty()) spareRows_.emplace_back();
        Row& row = spareRows_.back();
        row.columns.clear();
        row.coefficients.clear();
        double fixed = 0;
        double size = 0;
        bool isCount = true;
        Range reach{0, 0};
        for (int i = 0; i < whole.size(); ++i) {
            const double coefficient = whole.coefficients[i];
            size += std::abs(coefficient);
            isCount = isCount && std::abs(coefficient) == 1;
            fixed += coefficient * box.lower[whole.columns[i]];
            if (positions_[whole.columns[i]] < 0) continue;
            row.add(positions_[whole.columns[i]], coefficient);
            (coefficient > 0 ? reach.most : reach.least) += coefficient;
        }
        const double rounding = isCount ? 0 : whole.size() * size * tolerance::ulp;
        row.lower = whole.lower - fixed - rounding;
        row.upper = whole.upper - fixed + rounding;
        if (row.size() == 0 || (reach.least >= row.lower && reach.most <= row.upper)) continue;
        normalize(row);
        passWork_ += 10 + 6 * row.size();
        rows_.push_back(std::move(row));
        spareRows_.pop_back();
    }
    prices_.assign(rows_.size(), 0);
}

RowPrices::Response RowPrices::responseAt(std::size_t index, double price, std::span<const double> steps) const {
    const Row& row = rows_[index];
    Response response;
    for (int i = 0; i < row.size(); ++i) {
        const double speed = steps[row.columns[i]] * row.coefficients[i];
        const double x = unclipped_[row.columns[i]] + (prices_[index] - price) * speed;
        const double clipped = std::min(std::max(x, 0.0), 1.0);
        response.activity += row.coefficients[i] * clipped;
        response.rate += speed * row.coefficients[i] * static_cast<double>(clipped == x);
    }
    return response;
}

double RowPrices::project(std::size_t index, std::span<const double> steps) {
    const Row& row = rows_[index];
    const auto offAt = [&](double price, double activity) {
        return activity - (price == 0  ? std::clamp(activity, row.lower, std::max(row.lower, row.upper))
                           : price > 0 ? row.upper
                                       : row.lower);
    };
    double price = prices_[index];
    Response response = responseAt(index, price, steps);
    const double first = offAt(price, response.activity);
    double off = first;
    // From the last price, Newton's method mostly ends at once.
    for (int step = 0; step < mostNewtonSteps && std::abs(off) > newtonTolerance && response.rate > 0; ++step) {
        const double next = price + off / response.rate;
        price = next * price < 0 ? 0 : next;
        response = responseAt(index, price, steps);
        off = offAt(price, response.activity);
    }
    if (std::abs(off) > newtonTolerance) price = exactPrice(index, steps);
    for (int i = 0; price != prices_[index] && i < row.size(); ++i)
        unclipped_[row.columns[i]] += (prices_[index] - price) * steps[row.columns[i]] * row.coefficients[i];
    prices_[index] = price;
    return std::abs(first);
}

double RowPrices::exactPrice(std::size_t index, std::span<const double> steps) {
    const Row& row = rows_[index];
    const double price = prices_[index];
    // The activity falls with the price, piecewise linearly. Each break changes its rate.
    const double unpriced = responseAt(index, 0, steps).activity;
    const double sign = unpriced > row.upper ? 1 : -1;
    double excess = row.excess(unpriced);
    double rate = 0;
    breaks_.clear();
    for (int i = 0; excess > 0 && i < row.size(); ++i) {
        const int j = row.columns[i];
        const double speed = sign * steps[j] * row.coefficients[i];
        const double start = unclipped_[j] + price * steps[j] * row.coefficients[i];
        const auto [enters, leaves] = std::minmax({start / speed, (start - 1) / speed});
        if (leaves <= 0) continue;
        const double change = std::abs(speed * row.coefficients[i]);
        breaks_.emplace_back(std::max(0.0, enters), change);
        breaks_.emplace_back(leaves, -change);
    }
    std::ranges::sort(breaks_);
    double found = 0;
    for (const auto& [at, change] : breaks_) {
        if (rate * (at - found) >= excess) {
            found += excess / rate;
            break;
        }
        excess -= rate * (at - found);
        found = at;
        rate += change;
        if (excess <= 0) break;
    }
    return sign * found;
}

bool RowPrices::step(std::span<double> point, std::span<const double> slopes, std::span<const double> steps) {
    reduced_.assign(slopes.begin(), slopes.end());
    for (std::size_t index = 0; index < rows_.size(); ++index) charge(rows_[index], prices_[index]);
    unclipped_.resize(point.size());
    for (std::size_t j = 0; j < point.size(); ++j) unclipped_[j] = point[j] + steps[j] * reduced_[j];
    std::vector<double> growth;
    double off = infinity;
    for (int pass = 0; pass < mostProjectionPasses && off > closeEnough; ++pass) {
        meter_.spend(3 * passWork_);
        growth = prices_;
        off = 0;
        for (std::size_t index = 0; index < rows_.size(); ++index) off = std::max(off, project(index, steps));
        if (rows_.size() == 1) off = 0;
    }
    for (std::size_t j = 0; j < point.size(); ++j) point[j] = unclipped_[j] > 0 ? std::min(unclipped_[j], 1.0) : 0;
    if (off <= closeEnough) return true;

    // Where the rows conflict, the prices grow along a ray that proves it (Farkas).
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        growth[index] = prices_[index] - growth[index];
        if (growth[index] * prices_[index] <= 0) growth[index] = 0;
    }
    return !(pricedBound(std::vector<double>(point.size()), growth) < 0);
}

void RowPrices::charge(const Row& row, double price) {
    for (int i = 0; price != 0 && i < row.size(); ++i) reduced_[row.columns[i]] -= price * row.coefficients[i];
}

double RowPrices::bestPrice(const Row& row) {
    double activity = 0;
    for (int i = 0; i < row.size(); ++i) activity += reduced_[row.columns[i]] > 0 ? row.coefficients[i] : 0;
    double excess = row.excess(activity);
    if (excess == 0) return 0;
    const double sign = activity > row.upper ? 1 : -1;
    breaks_.clear();
    for (int i = 0; i < row.size(); ++i) {
        const double slope = reduced_[row.columns[i]];
        if ((slope > 0) == (sign * row.coefficients[i] > 0))
            breaks_.emplace_back(std::abs(slope / row.coefficients[i]), std::abs(row.coefficients[i]));
    }
    if (breaks_.empty()) return 0;
    const bool isCount =
        std::ranges::all_of(breaks_, [&](const auto& each) { return each.second == breaks_.front().second; });
    // The break at which the excess is used up. In a count, the first guess is right.
    auto first = breaks_.begin();
    for (auto last = breaks_.end();;) {
        const double guess = std::min(std::ceil(excess / first->second) - 1, static_cast<double>(last - first - 1));
        const auto at =
            first + static_cast<std::ptrdiff_t>(isCount ? guess : static_cast<double>(last - first - 1) / 2);
        std::nth_element(first, at, last, [](const auto& a, const auto& b) { return a.first < b.first; });
        double below = 0;
        for (auto each = first; each != at; ++each) below += each->second;
        if (below >= excess && at != first) {
            last = at;
        } else if (below + at->second < excess && at + 1 != last) {
            excess -= below + at->second;
            first = at + 1;
        } else if (below + at->second == excess && at + 1 != breaks_.end()) {
            // All prices up to the next break are best. The middle one fixes elements on both sides.
            return sign * (at->first + std::min_element(at + 1, breaks_.end())->first) / 2;
        } else {
            return sign * at->first;
        }
    }
}

double RowPrices::pricedBound(std::span<const double> slopes, std::span<const double> prices) {
    reduced_.assign(slopes.begin(), slopes.end());
    double total = 0;
    double size = 0;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        if (prices[index] == 0) continue;
        const Row& row = rows_[index];
        charge(row, prices[index]);
        const double paid = prices[index] * (prices[index] > 0 ? row.upper : row.lower);
        total += paid;
        size += std::abs(paid) + 2 * std::abs(prices[index]) * row.size();
    }
    for (std::size_t j = 0; j < slopes.size(); ++j) {
        total += std::max(0.0, reduced_[j]);
        size += std::abs(slopes[j]);
    }
    return total + size * static_cast<double>(slopes.size() + rows_.size()) * tolerance::ulp;
}

double RowPrices::bound(std::span<const double> slopes) {
    std::vector<double> prices = prices_;
    reduced_.assign(slopes.begin(), slopes.end());
    for (std::size_t index = 0; index < rows_.size(); ++index) charge(rows_[index], prices[index]);
    for (int pass = 0; pass < (rows_.size() > 1 ? pricingPasses : 1); ++pass) {
        meter_.spend(2 * passWork_);
        for (std::size_t index = rows_.size(); index-- > 0;) {
            charge(rows_[index], -prices[index]);
            prices[index] = bestPrice(rows_[index]);
            charge(rows_[index], prices[index]);
        }
    }
    return pricedBound(slopes, prices);
}

}  // namespace subhull
