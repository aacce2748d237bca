#include "core/problems/amounts/amount_state.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace subhull {

AmountState::AmountState(const std::shared_ptr<const Function>& function, WorkMeter& meter)
    : sum_(Sum::of(function)), meter_(&meter), x_(function->ground().itemCount()), partsOf_(x_.size()) {
    for (const Sum::Term& term : sum_->terms()) {
        const auto& own = dynamic_cast<const AmountFunction&>(*term.function);
        for (int index = 0; index < own.partCount(); ++index) {
            Part part{terms_.size(), index, {}};
            for (const int item : own.variablesOf(index)) {
                part.variables.push_back(term.elements[item]);
                partsOf_[term.elements[item]].push_back(partCount());
            }
            parts_.push_back(std::move(part));
        }
        const std::size_t size = term.elements.size();
        terms_.push_back(
            {&own, std::vector<double>(size), std::vector<double>(size), {}, Affine(static_cast<int>(size))});
    }
}

bool AmountState::isConcave() const {
    return std::ranges::all_of(
        terms_, [](const TermState& term) { return term.function->isConcave() || term.function->partCount() == 0; });
}

double AmountState::evaluate(const Part& part, std::span<const double> x) const {
    const AmountFunction& function = *terms_[part.term].function;
    meter_->spend(function.partCost(part.index));
    const double value = sum_->terms()[part.term].weight * function.partValue(part.index, x);
    requireFinite(value);
    return value;
}

void AmountState::moveTo(std::span<const double> x) {
    std::ranges::copy(x.first(x_.size()), x_.begin());
    for (std::size_t term = 0; term < terms_.size(); ++term) terms_[term].x = gather(x_, sum_->terms()[term].elements);
    for (Part& part : parts_) part.value = evaluate(part, terms_[part.term].x);
}

double AmountState::gain(int variable, double amount) {
    const double before = x_[variable];
    const double change = set(variable, amount);
    set(variable, before);
    return change;
}

double AmountState::set(int variable, double amount) {
    double change = linear(variable) * (amount - x_[variable]);
    x_[variable] = amount;
    meter_->spend(10 + std::ssize(terms_));
    for (std::size_t term = 0; term < terms_.size(); ++term) {
        if (const Element item = sum_->inTerm(term, variable); item != Sum::absent) terms_[term].x[item] = amount;
    }
    for (const int index : partsOf_[variable]) {
        Part& part = parts_[index];
        const double before = std::exchange(part.value, evaluate(part, terms_[part.term].x));
        change += part.value - before;
    }
    return change;
}

double AmountState::value() const {
    double total = std::inner_product(x_.begin(), x_.end(), sum_->linear().begin(), constant());
    for (const Part& part : parts_) total += part.value;
    return total;
}

double AmountState::probe(int part, std::span<const double> own) {
    TermState& term = terms_[parts_[part].term];
    for (std::size_t k = 0; const int item : term.function->variablesOf(parts_[part].index))
        term.probed[item] = own[k++];
    return evaluate(parts_[part], term.probed);
}

void AmountState::addTangent(int part, const std::vector<bool>& isInteger, Affine& sum) {
    TermState& term = terms_[parts_[part].term];
    const Sum::Term& weighted = sum_->terms()[parts_[part].term];
    for (std::size_t item = term.isInteger.size(); item < term.x.size(); ++item)
        term.isInteger.push_back(isInteger[weighted.elements[item]]);
    meter_->spend(4 * term.function->partCost(parts_[part].index));
    term.tangent.clear();
    term.function->addTangent(parts_[part].index, term.x, term.isInteger, term.tangent);
    sum.constant += weighted.weight * term.tangent.constant;
    for (const Element item : term.tangent.elements())
        sum.add(weighted.elements[item], weighted.weight * term.tangent.slope(item));
}

PartSurvey surveyPart(AmountState& state, int part, const Box& box) {
    const std::vector<double> lower = gather(box.lower, state.variablesOf(part));
    const std::vector<double> upper = gather(box.upper, state.variablesOf(part));
    const auto with = [&](std::vector<double> own, std::size_t k, double amount) {
        own[k] = amount;
        return state.probe(part, own);
    };
    const double atLower = state.probe(part, lower);
    const double atUpper = state.probe(part, upper);
    PartSurvey survey{{atLower, atLower}, {}, {}};
    for (std::size_t k = 0; k < lower.size(); ++k) {
        // A variable's gains are largest with all others low, smallest with all others high, and concave in between.
        const double first = with(lower, k, upper[k]) - atLower;
        const double last = atUpper - with(upper, k, lower[k]);
        const double halfway = with(lower, k, std::midpoint(lower[k], upper[k])) - atLower;
        survey.range.least += std::min(0.0, last);
        survey.range.most += std::max({0.0, first, 2 * halfway, 2 * halfway - first});
        survey.coupling.push_back(std::abs(first - last));
        survey.bend.push_back(std::abs(2 * halfway - first));
    }
    if (state.isMonotone(part)) survey.range.most = std::max(atLower, atUpper);
    return survey;
}

Range rangeOfPart(AmountState& state, int part, const Box& box) {
    if (!state.isMonotone(part)) return surveyPart(state, part, box).range;
    const double atLower = state.probe(part, gather(box.lower, state.variablesOf(part)));
    const double atUpper = state.probe(part, gather(box.upper, state.variablesOf(part)));
    return {std::min(atLower, atUpper), std::max(atLower, atUpper)};
}

std::vector<double> gather(std::span<const double> all, std::span<const int> variables) {
    std::vector<double> own;
    own.reserve(variables.size());
    for (const int variable : variables) own.push_back(all[variable]);
    return own;
}

}  // namespace subhull
