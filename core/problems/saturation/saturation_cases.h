#pragma once

#include <vector>

#include "core/engine/parts.h"

namespace subhull {

/// The rate of a certainty: exp(-rate) is then below the precision of a double, so it is exact for whole amounts.
inline constexpr double certainRate = 40;

struct CaseEntry {
    int item;
    double rate;    ///< -ln of the chance that one unit misses.
    double weight;  ///< Of the term that ends here; 0 if none does.
};

/// A case (an audience member, an event) meets its entries in order, and each entry's weight is won unless the entries
/// so far have all missed.
using SaturationCase = std::vector<CaseEntry>;

/// The same cases by item, for the gains of chosen items.
class CaseColumns {
public:
    CaseColumns(int itemCount, std::span<const SaturationCase> cases);

    /// It must not outlive this.
    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const;

private:
    class Oracle;

    /// Where an item meets a case. Terms are numbered through all cases, and it bears on those from `term` to `end`.
    struct Meeting {
        double chance;
        int term;
        int index;
    };

    std::vector<std::vector<Meeting>> columns_;
    std::vector<int> firstTerms_;  ///< By case, and one more.
    std::vector<double> tails_;    ///< By term: its weight and those of the later terms of its case.
};

/// Adds the polymatroid inequality of a case for the order of decreasing `x`.
void addPolymatroidBound(const SaturationCase& each, std::span<const double> x, Affine& sum);

/// Adds the lowest lifted tangent at `x` of a case with one term; see ReachSearch for that inequality. It holds for all
/// whole amounts from 0 up, and is exact at `x` if that is whole.
void addLiftedTangent(const SaturationCase& each, std::span<const double> x, Affine& sum);

}  // namespace subhull
