#pragma once

#include <array>

#include "core/model/common_step.h"
#include "core/problems/amounts/amount_function.h"
#include "core/problems/cut/pair_function.h"

namespace subhull {

/// The products of a quadratic. Each part is a multiple of the product of its variables, or of the square of its only
/// one.
class Products final : public AmountFunction, public Parts, public PairFunction {
public:
    struct Term {
        std::array<int, 2> items;
        double coefficient;
    };

    Products(Ground ground, std::vector<Term> terms)
        : AmountFunction(std::move(ground)), terms_(std::move(terms)), overlaps_(cutForm()) {}

    [[nodiscard]] int partCount() const override { return static_cast<int>(terms_.size()); }

    [[nodiscard]] std::span<const int> variablesOf(int part) const override {
        const std::array<int, 2>& items = terms_[part].items;
        return std::span(items).first(items[0] == items[1] ? 1 : 2);
    }

    [[nodiscard]] double partValue(int part, std::span<const double> x) const override {
        const Term& term = terms_[part];
        return term.coefficient * x[term.items[0]] * x[term.items[1]];
    }

    [[nodiscard]] Work partCost(int /*part*/) const override { return 8; }

    [[nodiscard]] double valueStep() const override {
        CommonStep step;
        for (const Term& term : terms_) step.add(term.coefficient);
        return step.value();
    }

    // As a function of chosen items.
    [[nodiscard]] CutForm cutForm() const override;
    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const override {
        return overlaps_.makeOracle(meter);
    }
    [[nodiscard]] double ceiling() const override { return 0; }
    [[nodiscard]] int mostColumns() const override { return 50'000; }  // Their rows have three entries.
    [[nodiscard]] Range partRange(int part) const override { return {terms_[part].coefficient, 0}; }
    void addBound(int part, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const override;

private:
    std::vector<Term> terms_;
    Overlaps overlaps_;
};

}  // namespace subhull
