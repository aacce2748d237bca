#include "core/problems/risk/risk_relaxation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/row.h"
#include "core/model/tolerances.h"

namespace subhull {
namespace {

/// A row is this stiff beside the variance, and beside the costs.
constexpr double stiffnessByVariance = 0.3;
constexpr double stiffnessByCost = 0.03;

}  // namespace

void RiskRelaxation::start(const RiskModel& model, std::span<const Element> chosen, std::span<const Element> open,
                           int slots, int spare) {
    model_ = &model;
    slots_ = slots;
    cost_ = variance_ = 0;
    const auto couplingOf = [&](Element asset) {
        double sum = 0;
        for (const Element other : chosen) sum += model.shared.row(asset)[other];
        return sum;
    };
    priced_.clear();
    for (const SideRows::Side& side : model.rows.sides) priced_.push_back({-side.limit});
    for (const Element asset : chosen) {
        addToExcesses(asset, 1);
        cost_ += model.cost[asset];
        variance_ += model.own[asset] + couplingOf(asset);
    }
    entries_ = {{model.slack(), static_cast<double>(slots), static_cast<double>(spare), 0}};
    for (const Element asset : open) entries_.push_back({asset, 0, 1, couplingOf(asset)});
    for (int i = 1; i <= slots - spare; ++i) move(0, i, 1);
}

void RiskRelaxation::setDeviationRange(double least, double most) {
    least_ = least;
    most_ = most;
    refreshSlopes();
}

void RiskRelaxation::refreshSlopes() {
    for (Entry& entry : entries_)
        entry.slope = model_->cost[entry.asset] + weight() * (model_->own[entry.asset] + 2 * entry.coupling);
    for (int side = 0; side < std::ssize(priced_); ++side) {
        priced_[side].price = priced_[side].highest = 0;
        reprice(side);
    }
}

double RiskRelaxation::stiffness() const {
    return stiffnessByVariance * weight() * std::min(model_->typicalVariance, most_ * most_) +
           stiffnessByCost * model_->costSpread;
}

void RiskRelaxation::addToExcesses(int asset, double amount) {
    for (const auto [side, coefficient] : model_->rows.terms[asset]) priced_[side].excess += amount * coefficient;
}

void RiskRelaxation::reprice(int side) {
    Priced& row = priced_[side];
    pricingWork_ += 4;
    if (row.price == 0 && row.multiplier == 0 && row.excess <= 0) return;
    const double price = std::max(0.0, row.multiplier + stiffness() * row.excess);
    const double change = price - std::exchange(row.price, price);
    if (change == 0) return;
    row.highest = std::max(row.highest, price);
    pricingWork_ += std::ssize(entries_);
    const double* coefficients = model_->rows.sides[side].coefficients.data();
    for (Entry& entry : entries_) entry.slope += change * coefficients[entry.asset];
}

double RiskRelaxation::repairCost() const {
    double cost = 0;
    for (const Priced& row : priced_) cost += 2 * row.price * std::max(0.0, row.excess);
    return cost;
}

double RiskRelaxation::value() const {
    return cost_ + weight() * (variance_ + least_ * most_);
}

double RiskRelaxation::deviation() const {
    return std::sqrt(std::max(0.0, variance_));
}

double RiskRelaxation::secantError() const {
    return cost_ + model_->omega * deviation() - value();
}

void RiskRelaxation::move(std::size_t from, std::size_t to, double amount) {
    Entry& giver = entries_[from];
    Entry& taker = entries_[to];
    const double* minus = model_->shared.row(giver.asset).data();
    const double* plus = model_->shared.row(taker.asset).data();
    cost_ += amount * (model_->cost[taker.asset] - model_->cost[giver.asset]);
    variance_ += amount * (model_->own[taker.asset] - model_->own[giver.asset] + 2 * (taker.coupling - giver.coupling) +
                           amount * (plus[taker.asset] + minus[giver.asset] - 2 * plus[giver.asset]));
    giver.x -= amount;
    taker.x = amount == taker.most - taker.x ? taker.most : taker.x + amount;
    const double slopePerCoupling = 2 * weight();
    for (Entry& entry : entries_) {
        const double change = amount * (plus[entry.asset] - minus[entry.asset]);
        entry.coupling += change;
        entry.slope += slopePerCoupling * change;
    }
    addToExcesses(giver.asset, -amount);
    addToExcesses(taker.asset, amount);
    for (const int asset : {giver.asset, taker.asset}) {
        for (const SideRows::Term& term : model_->rows.terms[asset]) reprice(term.side);
    }
}

inline double RiskRelaxation::bendBetween(const Entry& giver, const Entry& taker) const {
    const std::span<const double> row = model_->shared.row(taker.asset);
    return weight() *
           std::max(0.0, row[taker.asset] + model_->shared.row(giver.asset)[giver.asset] - 2 * row[giver.asset]);
}

double RiskRelaxation::penaltyBend(const Entry& giver, const Entry& taker, double amount) const {
    const double stiff = stiffness();
    double squares = 0;
    const auto add = [&](int side, double change) {
        const Priced& row = priced_[side];
        if (row.price > 0 || row.multiplier + stiff * (row.excess + amount * change) > 0) squares += change * change;
    };
    const SideRows& rows = model_->rows;
    for (const auto [side, coefficient] : rows.terms[taker.asset])
        add(side, coefficient - rows.sides[side].coefficients[giver.asset]);
    for (const auto [side, coefficient] : rows.terms[giver.asset]) {
        if (rows.sides[side].coefficients[taker.asset] == 0) add(side, -coefficient);
    }
    return stiff * squares / 2;
}

bool RiskRelaxation::step() {
    std::size_t to = 0;
    double lowest = infinity;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const double slope = entries_[i].x < entries_[i].most ? entries_[i].slope : infinity;
        to = slope < lowest ? i : to;
        lowest = std::min(lowest, slope);
    }
    const Entry& taker = entries_[to];
    std::size_t from = to;
    double bestDrop = 0;
    double bestAmount = 0;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const Entry& giver = entries_[i];
        const double rate = giver.slope - lowest;
        if (giver.x <= 0 || rate <= 0) continue;
        const double room = std::min(giver.x, taker.most - taker.x);
        if (rate * room <= bestDrop) continue;
        double bend = bendBetween(giver, taker);
        const auto bestStep = [&] { return 2 * bend * room > rate ? rate / (2 * bend) : room; };
        if (!priced_.empty()) {
            bend += penaltyBend(giver, taker, bestStep());
            pricingWork_ +=
                3 * (std::ssize(model_->rows.terms[giver.asset]) + std::ssize(model_->rows.terms[taker.asset]));
        }
        const double amount = bestStep();
        if (const double drop = amount * (rate - bend * amount); drop > bestDrop) {
            bestDrop = drop;
            bestAmount = amount;
            from = i;
        }
    }
    if (from != to) move(from, to, bestAmount);
    return from != to;
}

double RiskRelaxation::gradientBound() {
    double here = 0;
    slopes_.clear();
    for (const Entry& entry : entries_) {
        here += entry.slope * entry.x;
        slopes_.insert(slopes_.end(), std::min(slots_, static_cast<int>(entry.most)), entry.slope);
    }
    double paid = 0;
    for (std::size_t side = 0; const Priced& row : priced_)
        paid += row.price * row.excess - tolerance::iteratedBound * row.highest * model_->rows.sides[side++].size;
    if (slots_ == 0) {
        lastSlope_ = -infinity;
        return value() + paid - here;
    }
    if (std::ssize(slopes_) < slots_) return infinity;
    std::nth_element(slopes_.begin(), slopes_.begin() + slots_ - 1, slopes_.end());
    lastSlope_ = slopes_[slots_ - 1];
    const double rounding =
        tolerance::iteratedBound * (std::abs(cost_) + weight() * (std::abs(variance_) + least_ * most_));
    return value() + paid - here + std::accumulate(slopes_.begin(), slopes_.begin() + slots_, 0.0) - rounding;
}

double RiskRelaxation::solve(double target, WorkMeter& meter) {
    constexpr int stepsPerCheck = 8;
    constexpr int mostChecks = 200;
    constexpr double settled = 1e-6;
    for (int check = 0;; ++check) {
        meter.spend((10 + 4 * stepsPerCheck) * std::ssize(entries_) + std::exchange(pricingWork_, 0));
        bool moved = true;
        for (int i = 0; moved && i < stepsPerCheck; ++i) moved = step();
        const double bound = gradientBound();
        const double reached = value() + repairCost();
        if (bound >= target || (!moved && priced_.empty()) || check == mostChecks ||
            reached - bound <= 0.5 * (target - reached) || (!moved && reached - bound <= settled * std::abs(bound)))
            return bound;
        for (int side = 0; side < std::ssize(priced_); ++side) {
            priced_[side].multiplier = priced_[side].price;
            reprice(side);
        }
    }
}

bool RiskRelaxation::fix(std::size_t position, double value) {
    constexpr double negligible = 1e-12;
    const bool filling = value > 0;
    while (std::abs(entries_[position].x - value) > negligible) {
        std::size_t partner = position;
        for (std::size_t i = 0; i < entries_.size(); ++i) {
            const Entry& entry = entries_[i];
            if (i == position || (filling ? entry.x <= 0 : entry.x >= entry.most)) continue;
            if (partner == position || (entry.slope > entries_[partner].slope) == filling) partner = i;
        }
        if (partner == position) {
            if (std::abs(entries_[position].x - value) > 0.5) return false;
            break;  // Totals are whole numbers, so this is rounding error.
        }
        const Entry& other = entries_[partner];
        if (filling) {
            move(partner, position, std::min(other.x, 1 - entries_[position].x));
        } else {
            move(position, partner, std::min(other.most - other.x, entries_[position].x));
        }
    }
    slots_ -= filling ? 1 : 0;
    entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(position));
    return true;
}

}  // namespace subhull
