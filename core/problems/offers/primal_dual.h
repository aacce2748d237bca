#pragma once

#include "core/problems/offers/working_set.h"

namespace subhull {

/// Moves prices towards an optimum of a table's LP, by the primal-dual hybrid gradient method (Chambolle and Pock,
/// 2011) with their diagonal steps, and with the restarts and the adaptive balance of PDLP (Applegate and others,
/// 2021). Ours has no variable for a pair: a part's price takes its exact proximal step along the sorted offers, and x
/// is projected onto the kept rows. Nothing here bears on correctness.
class PrimalDual {
public:
    /// The arguments must outlive it.
    PrimalDual(const PricedRows& rows, Crew& crew) : rows_(rows), meter_(crew.meter()), set_(crew) {}

    /// Prepares steps that move only `live`, which are open and hold all of them whose x is positive. Returns the
    /// table's value at x, less what the multipliers charge for the rows that it breaks.
    double load(const OfferTable& table, const Box& box, std::span<const Element> usable, std::vector<Element> live,
                Prices& prices);
    [[nodiscard]] Work stepWork() const {
        return set_.stepWork() + 12 * std::ssize(live_) + 4 * std::ssize(looseEntries_);
    }
    /// Takes so many steps from what was loaded, and leaves their mean in `prices`.
    void advance(const OfferTable& table, int steps, Prices& prices);

private:
    /// The live elements of one kept row, from `first` to before `end`.
    struct Segment {
        int row;
        std::size_t first;
        std::size_t end;
        double multiplier;
    };
    struct LooseEntry {
        int row;
        int element;
        double coefficient;
    };

    void chooseSteps();
    /// Sets x to the point of the segment's row that is nearest to `targets_`.
    void project(Segment& segment);
    void stepLooseRows(double balance, std::span<double> multipliers);

    const PricedRows& rows_;
    WorkMeter& meter_;
    WorkingSet set_;
    std::vector<Element> live_;
    std::vector<Segment> segments_;
    std::vector<LooseEntry> looseEntries_;
    std::vector<int> looseRows_;  ///< Those that hold a live element.
    // By row.
    std::vector<double> fixedActivities_;
    std::vector<double> activities_;
    std::vector<double> rowSteps_;
    // By live element.
    std::vector<double> x_;
    std::vector<double> linear_;
    std::vector<double> coefficients_;
    std::vector<double> steps_;
    std::vector<double> targets_;
};

}  // namespace subhull
