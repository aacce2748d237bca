// Bound propagation by the activity of each row (Savelsbergh, 1994), in outward rounding.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/common_step.h"
#include "core/model/feasible_set.h"
#include "core/model/tolerances.h"

namespace subhull {
namespace {

/// Rows of amounts can push a range together in tiny steps. One of less than this share is not worth another round.
constexpr double worthwhileShare = 0.01;

/// A sum, with that of its terms' sizes.
struct SizedSum {
    long double value = 0;
    long double size = 0;

    void add(long double term) {
        value += term;
        size += std::abs(term);
    }
};

/// What some terms of a row add up to, at least and at most.
struct Activity {
    SizedSum least;
    SizedSum most;

    Activity() = default;
    Activity(const Row& row, const Box& box) {
        for (int i = 0; i < row.size(); ++i) add(row, i, box);
    }

    void add(const Row& row, int position, const Box& box) {
        const long double coefficient = row.coefficients[position];
        const Element element = row.columns[position];
        least.add(coefficient * (coefficient > 0 ? box.lower : box.upper)[element]);
        most.add(coefficient * (coefficient > 0 ? box.upper : box.lower)[element]);
    }
};

/// A bound that a row gives, and how far the true one may lie from it.
struct DerivedBound {
    long double value;
    long double doubt;
};

/// From coefficient * x + `all` - `own` = `bound`, where all numbers may be off by `share`.
DerivedBound solveFor(const Row& row, int position, double bound, SizedSum all, SizedSum own, double share) {
    const double coefficient = row.coefficients[position];
    if (std::isinf(bound)) return {bound / coefficient, 0};
    // The own term cancels, but not the rounding that it brought into the sum.
    const bool exact = own.size == 0 || (share == 0 && all.size < 0x1p63L);
    const long double cancelled = exact ? 0 : row.size() * std::numeric_limits<long double>::epsilon() * all.size;
    return {(bound - (all.value - own.value)) / coefficient,
            (share * (std::abs(bound) + all.size - own.size) + cancelled) / std::abs(coefficient)};
}

/// `side` is 1 for an upper bound and -1 for a lower one. A continuous bound that is a short decimal but for rounding
/// becomes that decimal, so that 9 c <= 10.8 is the same as an upper bound of 1.2.
double roundedOutward(DerivedBound bound, double side, bool isInteger, bool isAlone) {
    const auto outward = static_cast<double>(bound.value + side * bound.doubt);
    if (isInteger) return side * std::floor(side * outward) + 0.0;
    if (bound.doubt == 0) return outward;
    const auto value = static_cast<double>(bound.value);
    const auto doubt = static_cast<double>(bound.doubt);
    if (std::abs(value) <= doubt && doubt <= tolerance::shortDecimal) return 0;
    if (doubt > tolerance::shortDecimal * std::abs(value)) return outward;
    if (std::abs(std::round(value) - value) <= doubt) return std::round(value);
    // One division leaves a bound as good as a stated one.
    return shortDecimalNear(value, doubt).value_or(isAlone ? value : outward);
}

}  // namespace

bool FeasibleSet::isImplied(int row, const Box& box) const {
    const auto [least, most] = Activity(rows_[row], box);
    const double share = facts_[row].arithmetic == Arithmetic::Whole ? 0 : 2 * tolerance::data;
    return least.value + share * least.size >= facts_[row].lower && most.value - share * most.size <= facts_[row].upper;
}

bool FeasibleSet::propagate(Box& box, WorkMeter& meter) const {
    if (!std::ranges::equal(box.lower, box.upper, std::less_equal())) return false;
    std::vector<int> queue(rows_.size());
    std::iota(queue.begin(), queue.end(), 0);
    std::vector<bool> queued(rows_.size(), true);
    std::vector<Element> changed;
    // Stopping early only leaves the box larger.
    for (std::int64_t visits = 1000 + 2 * std::ssize(rows_) * box.size();
         !queue.empty() && (visits > 0 || !hasAmounts_); --visits) {
        const int index = queue.back();
        queued[index] = false;
        queue.pop_back();
        meter.spend(10 + 8 * Work{rows_[index].size()});
        changed.clear();
        if (!tighten(index, box, changed)) return false;
        for (const Element element : changed) {
            for (const Entry& entry : entries(element)) {
                if (!queued[entry.row]) queue.push_back(entry.row);
                queued[entry.row] = true;
            }
        }
    }
    return true;
}

bool FeasibleSet::tighten(int index, Box& box, std::vector<Element>& changed) const {
    const Row& row = rows_[index];
    const RowFacts& facts = facts_[index];
    const Activity all(row, box);
    const double share =
        facts.arithmetic == Arithmetic::Whole && all.least.size + all.most.size < 0x1p63L ? 0 : tolerance::data;
    if (facts.lower > facts.upper || all.least.value - 2 * share * all.least.size > facts.upper ||
        all.most.value + 2 * share * all.most.size < facts.lower)
        return false;

    const auto slack = static_cast<double>(std::min(facts.upper - all.least.value, all.most.value - facts.lower));
    for (int i = 0; i < row.size(); ++i) {
        const Element element = row.columns[i];
        const double width = box.upper[element] - box.lower[element];
        if (width == 0 || std::abs(row.coefficients[i]) * width <= slack) continue;
        Activity own;
        Activity sum;
        if (row.size() > 2) {
            own.add(row, i, box);
            sum = all;
        } else if (row.size() == 2) {
            sum.add(row, 1 - i, box);
        }
        // An order hands a bound on as it is.
        const double doubt = row.isOrder() ? 0 : share;
        DerivedBound upper = solveFor(row, i, facts.upper, sum.least, own.least, doubt);
        DerivedBound lower = solveFor(row, i, facts.lower, sum.most, own.most, doubt);
        if (row.coefficients[i] < 0) std::swap(lower, upper);

        const double worthwhile = isInteger(element) || row.isOrder() || row.size() == 1 ? 0 : worthwhileShare * width;
        const double raised = roundedOutward(lower, -1, isInteger(element), row.size() == 1);
        const double lowered = roundedOutward(upper, 1, isInteger(element), row.size() == 1);
        const bool raises = raised > box.lower[element] + worthwhile;
        const bool lowers = lowered < box.upper[element] - worthwhile;
        // Bounds never cross; the row's next visit tells whether it can still hold.
        if (raises) box.lower[element] = std::min(raised, box.upper[element]);
        if (lowers) box.upper[element] = std::max(lowered, box.lower[element]);
        if (raises || lowers) changed.push_back(element);
    }
    return true;
}

}  // namespace subhull
