#pragma once

#include <vector>

#include "core/engine/parts.h"

namespace subhull {

/// Two items, and what it adds to choose one without the other.
struct Arc {
    int from;
    int to;
    double forward;   ///< For `from` alone. Neither is negative.
    double backward;  ///< For `to` alone.
};

/// constant + a linear function + the weight of the arcs that leave the chosen items. Every submodular polynomial of
/// degree two in binary variables has this form (Hammer, 1965).
struct CutForm {
    double constant = 0;
    std::vector<double> linear{};
    std::vector<Arc> arcs{};
    /// The sizes of all that was added up in `constant` and `linear`, by which their rounding goes.
    double linearSize = 0;

    /// That, and the weight of all arcs.
    [[nodiscard]] double size() const;

    /// Whether the function is a PairFunction, or a sum whose terms all are.
    [[nodiscard]] static bool fits(const Function& function);
    /// Of a submodular function that fits. Arcs may repeat.
    [[nodiscard]] static CutForm of(const Function& function);
};

/// A set function that has such a form: a graph cut, or the products of a quadratic.
class PairFunction {
public:
    virtual ~PairFunction() = default;

    [[nodiscard]] virtual CutForm cutForm() const = 0;
};

/// The same function as gains: an item adds its first gain, less its overlap with each chosen neighbour.
struct Overlaps {
    struct Neighbour {
        int item;
        double overlap;
    };

    std::vector<double> firstGains;

    explicit Overlaps(const CutForm& form);
    [[nodiscard]] std::span<const Neighbour> of(int item) const {
        return std::span(neighbours_).subspan(starts_[item], starts_[item + 1] - starts_[item]);
    }
    /// For a form whose constant is 0. It must not outlive this.
    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const;
    /// By item: its gain beside all the others.
    [[nodiscard]] std::vector<double> lastGains() const;

private:
    std::vector<int> starts_;
    std::vector<Neighbour> neighbours_;
};

}  // namespace subhull
