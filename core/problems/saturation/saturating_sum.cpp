#include "core/problems/saturation/saturating_sum.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/problems/generic/sum.h"

namespace subhull {
namespace {

/// Keeps every factor and its inverse finite.
constexpr double largestExponent = 300;

}  // namespace

bool SaturatingSum::fits(const Function& function) {
    const auto* sum = dynamic_cast<const Sum*>(&function);
    if (sum == nullptr) return !singleTermCasesOf(function).value_or(std::span<const SaturationCase>()).empty();
    return !sum->terms().empty() &&
           std::ranges::all_of(sum->terms(), [](const Sum::Term& term) { return fits(*term.function); });
}

SaturatingSum SaturatingSum::of(const std::shared_ptr<const Function>& function) {
    const std::shared_ptr<const Sum> sum = Sum::of(function);
    SaturatingSum result{sum->constant(), sum->linear(), {}};
    for (const Sum::Term& outer : sum->terms()) {
        const std::span<const SaturationCase> cases = singleTermCasesOf(*outer.function).value();
        for (const SaturationCase& each : cases) {
            SaturatingTerm& term = result.terms.emplace_back(SaturatingTerm{outer.weight * each.back().weight, {}});
            term.rates.reserve(each.size());
            for (const CaseEntry& entry : each) term.rates.emplace_back(outer.elements[entry.item], entry.rate);
            if (!std::ranges::is_sorted(term.rates)) std::ranges::sort(term.rates);
        }
    }
    return result;
}

SaturatingState::SaturatingState(const SaturatingSum& sum, WorkMeter& meter)
    : constant_(sum.constant), linear_(sum.linear), columns_(linear_.size()), meter_(&meter), x_(linear_.size()) {
    for (const SaturatingTerm& term : sum.terms) {
        for (const auto& [variable, rate] : term.rates) {
            columns_[variable].terms.push_back(static_cast<int>(weights_.size()));
            columns_[variable].rates.push_back(rate);
        }
        weights_.push_back(term.weight);
    }
}

void SaturatingState::moveTo(std::span<const double> x) {
    std::ranges::copy(x.first(x_.size()), x_.begin());
    std::vector<double> exponents(weights_.size());
    value_ = constant_;
    for (std::size_t variable = 0; variable < x_.size(); ++variable) {
        if (x_[variable] == 0) continue;
        const Column& column = columns_[variable];
        meter_->spend(10 + std::ssize(column.terms));
        for (std::size_t k = 0; k < column.terms.size(); ++k)
            exponents[column.terms[k]] += column.rates[k] * x_[variable];
        value_ += linear_[variable] * x_[variable];
    }
    meter_->spend(10 * std::ssize(weights_));
    missed_.resize(weights_.size());
    for (std::size_t term = 0; term < weights_.size(); ++term) {
        missed_[term] = weights_[term] * std::exp(-exponents[term]);
        value_ += weights_[term] - missed_[term];
    }
}

const SaturatingState::Column& SaturatingState::columnFor(int variable, double step) {
    Column& column = columns_[variable];
    meter_->spend(10 + std::ssize(column.terms) * (column.step == step ? 1 : 10));
    if (column.step == step) return column;
    column.step = step;
    column.factors.clear();
    for (const double rate : column.rates) column.factors.push_back(std::exp(-std::min(rate * step, largestExponent)));
    return column;
}

double SaturatingState::gain(int variable, double amount) {
    const double step = amount - x_[variable];
    if (step == 0) return 0;
    const Column& column = columnFor(variable, std::abs(step));
    double change = linear_[variable] * step;
    for (std::size_t k = 0; k < column.terms.size(); ++k)
        change += missed_[column.terms[k]] * (1 - (step > 0 ? column.factors[k] : 1 / column.factors[k]));
    return change;
}

double SaturatingState::set(int variable, double amount) {
    const double change = gain(variable, amount);
    const double step = amount - std::exchange(x_[variable], amount);
    const Column& column = columns_[variable];
    for (std::size_t k = 0; step != 0 && k < column.terms.size(); ++k)
        missed_[column.terms[k]] *= step > 0 ? column.factors[k] : 1 / column.factors[k];
    value_ += change;
    return change;
}

}  // namespace subhull
