#include "core/problems/offers/lagrangian_bound.h"

#include <algorithm>
#include <cmath>

#include "core/model/tolerances.h"

namespace subhull {

void LagrangianBound::addUpOffers(const OfferTable& table, std::span<const double> linear,
                                  std::span<const Element> usable, std::span<const double> paid) {
    // Each restriction of a table rounds its weights once more, and there are fewer than this in a row.
    constexpr int restrictions = 100;
    const int tasks = Crew::tasksFor(lastPass_ > 0 ? lastPass_ : table.offerCount(), 16);
    taskSums_.resize(std::max<std::size_t>(taskSums_.size(), tasks));
    std::vector<std::pair<long double, double>> totals(tasks);
    const Work before = crew_.meter().spent();
    crew_.forEach(tasks, [&](int task) {
        std::vector<double>& sums = taskSums_[task];
        sums.resize(table.elementCount());
        for (const Element element : usable) sums[element] = 0;
        long double total = 0;
        double size = 0;
        Work work = 0;
        const auto [first, end] = shareOf(table.partCount(), task, tasks);
        for (int part = first; part < end; ++part) {
            const OfferList offers = table.offersTo(part);
            const double price = paid[part];
            const double weight = table.weights[part];
            int rank = 0;
            for (; rank < offers.size() && offers.value(rank) > price; ++rank)
                sums[offers.element(rank)] += weight * (offers.value(rank) - price);
            total += weight * price;
            size += std::abs(weight * price);
            work += 8 + rank;
        }
        totals[task] = {total, size};
        return work;
    });
    lastPass_ = crew_.meter().spent() - before;

    share_ = tolerance::sumOf(table.partCount() + restrictions);
    const double longShare = tolerance::sumOf(table.partCount() / 1000 + restrictions);
    long double constant = table.constant + longShare * std::abs(table.constant);
    for (const auto& [total, size] : totals) constant += total + longShare * size;
    constant_ = static_cast<double>(constant);
    for (const Element element : usable) {
        double sum = 0;
        for (int task = 0; task < tasks; ++task) sum += taskSums_[task][element];
        slopes_[element] = linear[element] + sum + share_ * sum + longShare * std::abs(linear[element]);
    }
}

double LagrangianBound::weightedQuantile(std::span<Breakpoint> points, double excess) {
    while (points.size() > 1) {
        const std::size_t half = points.size() / 2;
        std::ranges::nth_element(points, points.begin() + static_cast<std::ptrdiff_t>(half), {},
                                 &Breakpoint::multiplier);
        double below = 0;
        for (const Breakpoint& point : points.first(half)) below += point.weight;
        points = below >= excess ? points.first(half) : points.subspan(half);
        excess -= below >= excess ? 0 : below;
    }
    return points.empty() ? 0 : points.front().multiplier;
}

// Each kept row is a continuous knapsack (Dantzig, 1957): its multiplier grows until the elements that still pay fit.
void LagrangianBound::priceKeptRows(const Box& box, std::span<const Element> usable, std::span<double> multipliers) {
    std::vector<double> excesses(rows_.keptCount());
    for (const Element element : usable) {
        const auto [row, coefficient] = rows_.kept(element);
        if (row != PricedRows::none && (box.lower[element] > 0 || reduced_[element] > 0)) excesses[row] += coefficient;
    }
    breakpoints_.resize(rows_.keptCount());
    for (int row = 0; row < rows_.keptCount(); ++row) {
        const auto [lower, upper] = rows_.sides(row);
        excesses[row] -= std::min(std::max(excesses[row], lower), upper);
        breakpoints_[row].clear();
    }
    for (const Element element : usable) {
        const auto [row, coefficient] = rows_.kept(element);
        if (row == PricedRows::none || excesses[row] == 0 || !box.isOpen(element)) continue;
        if ((reduced_[element] > 0) == ((coefficient > 0) == (excesses[row] > 0)))
            breakpoints_[row].push_back({std::abs(reduced_[element] / coefficient), std::abs(coefficient)});
    }
    for (int row = 0; row < rows_.keptCount(); ++row)
        multipliers[row] = std::copysign(weightedQuantile(breakpoints_[row], std::abs(excesses[row])), excesses[row]);
}

double LagrangianBound::evaluate(const OfferTable& table, const Box& box, std::span<const Element> usable,
                                 Prices& prices, std::span<const double> linear) {
    slopes_.resize(table.elementCount());
    reduced_.resize(table.elementCount());
    addUpOffers(table, linear.empty() ? table.linear : linear, usable, prices.parts);

    const double share = tolerance::sumOf(rows_.count());
    const auto charge = [&](Element element, PricedRows::Entry entry) {
        const double amount = prices.rows[entry.row] * entry.coefficient;
        reduced_[element] += share * (std::abs(amount) + std::abs(reduced_[element])) - amount;
    };
    Work work = 30 * std::ssize(usable) + 10 * Work{rows_.count()};
    for (const Element element : usable) {
        reduced_[element] = slopes_[element];
        for (const PricedRows::Entry entry : rows_.loose(element)) charge(element, entry);
        work += 2 * std::ssize(rows_.loose(element));
    }
    priceKeptRows(box, usable, prices.rows);

    long double bound = constant_;
    double size = std::abs(constant_);
    const auto add = [&](double term) {
        bound += term;
        size += std::abs(term);
    };
    for (int row = 0; row < rows_.count(); ++row) add(rows_.sides(row).worth(prices.rows[row]));
    for (const Element element : usable) {
        if (rows_.kept(element).row != PricedRows::none) charge(element, rows_.kept(element));
        if (box.lower[element] > 0 || reduced_[element] > 0) add(reduced_[element]);
    }
    crew_.meter().spend(work);
    return static_cast<double>(bound + tolerance::sumOf(std::ssize(usable) / 1000) * size);
}

}  // namespace subhull
