#pragma once

#include <memory>
#include <string>
#include <vector>

namespace subhull {

/// One chosen item. `type` is empty when the objective has no types.
struct Choice {
    std::string item{};
    std::string type{};

    bool operator==(const Choice&) const = default;
};

/// The chosen items, each at most once.
using Solution = std::vector<Choice>;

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
    /// What each choice adds to all the others, in the order of `solution`.
    [[nodiscard]] std::vector<double> contributions(const Solution& solution) const;

    // Internal.
    [[nodiscard]] const Function& function() const { return *function_; }
    [[nodiscard]] const std::shared_ptr<const Function>& sharedFunction() const { return function_; }

private:
    std::shared_ptr<const Function> function_;
};

}  // namespace subhull
