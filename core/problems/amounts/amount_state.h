#pragma once

#include "core/model/box.h"
#include "core/problems/amounts/amount_function.h"
#include "core/problems/generic/sum.h"

namespace subhull {

/// A function of amounts at a point that moves one amount at a time, seen as a constant, a linear function, and the
/// weighted parts of all its terms in one list. It starts with no point: call moveTo() first.
class AmountState {
public:
    /// `function` takes amounts, and all its weights are positive.
    AmountState(const std::shared_ptr<const Function>& function, WorkMeter& meter);

    [[nodiscard]] int variableCount() const { return static_cast<int>(x_.size()); }
    [[nodiscard]] double constant() const { return sum_->constant(); }
    [[nodiscard]] double linear(int variable) const { return sum_->linear()[variable]; }
    [[nodiscard]] int partCount() const { return static_cast<int>(parts_.size()); }
    [[nodiscard]] std::span<const int> variablesOf(int part) const { return parts_[part].variables; }
    [[nodiscard]] std::span<const int> partsOf(int variable) const { return partsOf_[variable]; }
    [[nodiscard]] const AmountFunction& functionOf(int part) const { return *terms_[parts_[part].term].function; }
    [[nodiscard]] bool isConcave(int part) const { return functionOf(part).isConcave(); }
    [[nodiscard]] bool isConcave() const;
    [[nodiscard]] bool isMonotone(int part) const { return functionOf(part).promises().monotone; }
    [[nodiscard]] WorkMeter& meter() const { return *meter_; }

    void moveTo(std::span<const double> x);
    /// The change in value that set() would bring.
    [[nodiscard]] double gain(int variable, double amount);
    /// Returns the change in value.
    double set(int variable, double amount);
    [[nodiscard]] const std::vector<double>& point() const { return x_; }
    [[nodiscard]] double value() const;
    [[nodiscard]] double partValue(int part) const { return parts_[part].value; }

    /// A part at any point, given by the amounts of its own variables. It leaves the state's point alone.
    [[nodiscard]] double probe(int part, std::span<const double> own);
    /// See AmountFunction::addTangent(); at the state's point, into `sum` over all variables.
    void addTangent(int part, const std::vector<bool>& isInteger, Affine& sum);

private:
    struct Part {
        std::size_t term;
        int index;
        std::vector<int> variables;
        double value = 0;
    };

    struct TermState {
        const AmountFunction* function;
        std::vector<double> x;
        std::vector<double> probed;
        std::vector<bool> isInteger;
        Affine tangent;
    };

    [[nodiscard]] double evaluate(const Part& part, std::span<const double> x) const;

    std::shared_ptr<const Sum> sum_;
    WorkMeter* meter_;
    std::vector<double> x_;
    std::vector<TermState> terms_;
    std::vector<Part> parts_;
    std::vector<std::vector<int>> partsOf_;
};

/// A part over a box. The lists are by the part's own variables.
struct PartSurvey {
    Range range;
    /// How much the others can change what a variable's whole range adds.
    std::vector<double> coupling;
    /// How far a variable's own curve is from a line.
    std::vector<double> bend;
};

[[nodiscard]] PartSurvey surveyPart(AmountState& state, int part, const Box& box);
/// Its range alone, which takes only two values of a monotone part.
[[nodiscard]] Range rangeOfPart(AmountState& state, int part, const Box& box);

/// The entries of `all` for a part's own variables.
[[nodiscard]] std::vector<double> gather(std::span<const double> all, std::span<const int> variables);

}  // namespace subhull
