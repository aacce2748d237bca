#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/problems/amounts/amount_function.h"
#include "core/problems/saturation/saturation_cases.h"

namespace subhull {

/// weight * (1 - exp(-the sum of rate * amount))
struct SaturatingTerm {
    double weight;
    std::vector<std::pair<int, double>> rates;  ///< By increasing item.
};

/// Unset unless each case of `function` is one such term. Cases of many terms have chords that the LP makes tight.
[[nodiscard]] std::optional<std::span<const SaturationCase>> singleTermCasesOf(const Function& function);

/// A linear function plus saturating terms.
struct SaturatingSum {
    double constant = 0;
    std::vector<double> linear;
    std::vector<SaturatingTerm> terms;

    /// Whether `function` has this form, with at least one term.
    [[nodiscard]] static bool fits(const Function& function);
    [[nodiscard]] static SaturatingSum of(const std::shared_ptr<const Function>& function);
};

/// Such a sum at a point that moves one amount at a time, like AmountState but at the cost of one column a move.
/// Rounding adds up until the next moveTo(), so its values only guide heuristics.
class SaturatingState {
public:
    SaturatingState(const SaturatingSum& sum, WorkMeter& meter);

    void moveTo(std::span<const double> x);
    /// The change in value that set() would bring.
    [[nodiscard]] double gain(int variable, double amount);
    /// Returns the change in value.
    double set(int variable, double amount);
    [[nodiscard]] const std::vector<double>& point() const { return x_; }
    [[nodiscard]] double value() const { return value_; }

private:
    struct Column {
        std::vector<int> terms;
        std::vector<double> rates;
        /// By entry: exp(-rate * step), for the last size of step.
        std::vector<double> factors;
        double step = 0;
    };

    const Column& columnFor(int variable, double step);

    double constant_;
    std::vector<double> linear_;
    std::vector<double> weights_;
    std::vector<Column> columns_;
    WorkMeter* meter_;
    std::vector<double> x_;
    std::vector<double> missed_;  ///< By term: the part of its weight that is yet to be won.
    double value_ = 0;
};

}  // namespace subhull
