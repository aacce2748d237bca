#pragma once

#include <memory>
#include <string>
#include <vector>

namespace subhull {

/// One chosen item, or one variable and its amount. `type` is empty when the objective has no types.
struct Choice {
    std::string item{};
    std::string type{};
    double amount = 1;

    bool operator==(const Choice&) const = default;
};

/// The chosen items, each at most once; or the variables, where one that is left out is 0.
using Solution = std::vector<Choice>;

/// An amount to decide on. Both bounds are finite.
struct Variable {
    std::string name{};
    double upper = 1;
    bool integer = false;
    double lower = 0;

    bool operator==(const Variable&) const = default;
};

class Function;  // Internal: not part of the stable interface.

/// An immutable function of the chosen items. Copies are cheap and may be used from several threads.
class Objective {
public:
    explicit Objective(std::shared_ptr<const Function> function);

    [[nodiscard]] const std::vector<std::string>& items() const;
    /// Empty for a plain set function.
    [[nodiscard]] const std::vector<std::string>& types() const;
    /// Such as "bits"; empty for a pure number.
    [[nodiscard]] std::string unit() const;

    /// Throws InputError for an unknown name or a repeated item.
    [[nodiscard]] double value(const Solution& solution) const;
    /// What each choice, with its whole amount, adds to all the others, in the order of `solution`.
    [[nodiscard]] std::vector<double> contributions(const Solution& solution) const;

    // Internal.
    [[nodiscard]] const Function& function() const { return *function_; }
    [[nodiscard]] const std::shared_ptr<const Function>& sharedFunction() const { return function_; }

private:
    std::shared_ptr<const Function> function_;
};

}  // namespace subhull
