#include "core/problems/saturation/unit_prices.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/model/tolerances.h"

namespace subhull {

UnitPrices::UnitPrices(const FeasibleSet& feasible, WorkMeter& meter)
    : feasible_(feasible), meter_(meter), rows_(feasible.rows().size()) {
    const Box& box = feasible.box();
    for (const Row& row : feasible.rows()) {
        double size = 0;
        for (int i = 0; i < row.size(); ++i)
            size += std::abs(row.coefficients[i]) * std::max(-box.lower[row.columns[i]], box.upper[row.columns[i]]);
        const bool exact = row.hasWholeCoefficients() && size < 0x1p51;
        roundings_.push_back(exact ? 0 : (tolerance::iteratedBound + 2 * tolerance::sumOf(row.size())) * size);
    }
}

bool UnitPrices::enter(std::vector<OpenAmount>& open, std::span<const double> activities) {
    std::erase_if(open, [](const OpenAmount& amount) { return amount.room == 0; });
    meter_.spend(8 * (std::ssize(open) + std::ssize(rows_)));
    for (OpenRow& row : rows_) row.terms.clear();
    for (int position = 0; const OpenAmount& amount : open) {
        for (const auto [row, coefficient] : feasible_.entries(amount.element))
            rows_[row].terms.push_back({position, coefficient});
        ++position;
    }
    binding_.clear();
    for (int index = 0; index < std::ssize(rows_); ++index) {
        OpenRow& row = rows_[index];
        row.lower = feasible_.rows()[index].lower - activities[index] - roundings_[index];
        row.upper = feasible_.rows()[index].upper - activities[index] + roundings_[index];
        double least = 0;
        double most = 0;
        for (const auto [position, coefficient] : row.terms) {
            least += std::min(0.0, coefficient) * open[position].room;
            most += std::max(0.0, coefficient) * open[position].room;
        }
        if (least > row.upper || most < row.lower) return false;
        if (least >= row.lower && most <= row.upper) continue;
        binding_.push_back(index);
        for (const auto [position, coefficient] : row.terms) {
            const double slack = coefficient > 0 ? row.upper - least : most - row.lower;
            double& room = open[position].room;
            if (std::abs(coefficient) * room > slack) room = std::floor(slack / std::abs(coefficient));
        }
    }
    return true;
}

const UnitPrices::Break& UnitPrices::selectBreak(double& excess) {
    // Quickselect without branches, which would be mispredicted half of the time.
    std::span<Break> range = breaks_;
    while (range.size() > 1) {
        std::swap(range[range.size() / 2], range.back());
        const Break pivot = range.back();
        std::size_t count = 0;
        double below = 0;
        for (std::size_t i = 0; i + 1 < range.size(); ++i) {
            const Break each = range[i];
            const auto isBelow = static_cast<std::size_t>(each.price < pivot.price) |
                                 (static_cast<std::size_t>(each.price == pivot.price) & i);
            range[i] = range[count];
            range[count] = each;
            count += isBelow;
            below += std::bit_cast<double>(std::bit_cast<std::uint64_t>(each.weight) * isBelow);
        }
        std::swap(range[count], range.back());
        if (below > excess) {
            range = range.first(count);
            continue;
        }
        excess -= below;
        if (pivot.weight > excess || count + 1 == range.size()) return range[count];
        excess -= pivot.weight;
        range = range.subspan(count + 1);
    }
    return range.front();
}

std::optional<double> UnitPrices::bestPrice(OpenRow& row, std::span<const OpenAmount> open) {
    row.marginal = -1;
    double activity = 0;
    for (const auto [position, coefficient] : row.terms)
        activity += open[position].worth > 0 ? coefficient * open[position].room : 0;
    const double sign = activity > row.upper ? 1 : -1;
    double excess = sign > 0 ? activity - row.upper : row.lower - activity;
    if (excess <= 0) return 0;
    breaks_.clear();
    double total = 0;
    for (const Term& term : row.terms) {
        const OpenAmount& amount = open[term.position];
        if (amount.room == 0 || (amount.worth > 0) != (sign * term.coefficient > 0)) continue;
        breaks_.push_back({std::abs(amount.worth / term.coefficient), std::abs(term.coefficient) * amount.room, &term});
        total += breaks_.back().weight;
    }
    if (total < excess) return std::nullopt;
    const Break& found = selectBreak(excess);
    row.marginal = found.term->position;
    const double moved = std::min(1.0, excess / found.weight);
    row.share = open[row.marginal].worth > 0 ? 1 - moved : moved;
    return sign * found.price;
}

double UnitPrices::bound(std::span<OpenAmount> open, std::span<double> prices) {
    const auto charge = [&](int row, double price) {
        if (price == 0) return;
        for (const auto [position, coefficient] : rows_[row].terms) open[position].worth -= price * coefficient;
    };
    double size = 0;
    for (const OpenAmount& amount : open) size += std::abs(amount.worth) * amount.room;
    const bool alone = binding_.size() == 1;
    for (const int row : binding_) charge(row, alone ? 0 : prices[row]);
    double total = 0;
    for (const int index : binding_) {
        OpenRow& row = rows_[index];
        meter_.spend(30 + 12 * std::ssize(row.terms));
        const double before = alone ? 0 : prices[index];
        charge(index, -before);
        const std::optional<double> price = bestPrice(row, open);
        if (!price) return -infinity;
        charge(index, prices[index] = *price);
        const double paid = *price == 0 ? 0 : *price * (*price > 0 ? row.upper : row.lower);
        total += paid;
        double reach = 0;
        for (const auto [position, coefficient] : row.terms) reach += std::abs(coefficient) * open[position].room;
        size += std::abs(paid) + (std::abs(before) + std::abs(*price)) * reach;
    }
    for (OpenAmount& amount : open) {
        amount.taken = amount.worth > 0 ? amount.room : 0;
        total += amount.taken * amount.worth;
    }
    for (const int index : binding_) {
        if (const OpenRow& row = rows_[index]; row.marginal >= 0)
            open[row.marginal].taken = row.share * open[row.marginal].room;
    }
    return total + tolerance::sumOf(std::ssize(open) + 4 * std::ssize(binding_)) * size;
}

}  // namespace subhull
