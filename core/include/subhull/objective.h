#pragma once

#include <memory>
#include <string>
#include <variant>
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

    [[nodiscard]] const Function& function() const { return *function_; }

private:
    std::shared_ptr<const Function> function_;
};

/// Every distinct value is a bin of its own.
struct Categories {};
/// A value v falls in bin floor(v / width).
struct BinWidth {
    double width = 1;
};
/// Equal bins from the least to the greatest value of the type, the greatest in the last bin.
struct BinCount {
    int count = 2;
};
using Binning = std::variant<Categories, BinWidth, BinCount>;

/// What sensors of one type read: `values[site][row]`.
struct TypeReadings {
    std::string type{};
    std::vector<std::vector<double>> values{};
    Binning bins{};
};

/// The joint empirical entropy, in bits, of the binned readings of the chosen (site, type) pairs.
/// Throws InputError unless every type has the same number of finite readings at every site.
[[nodiscard]] Objective entropy(std::vector<std::string> sites, const std::vector<TypeReadings>& readings);

}  // namespace subhull
