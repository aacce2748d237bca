#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "core/model/feasible_set.h"

namespace subhull {

/// The constraints as the LP-free search sees them: what room is left after the elements chosen so far.
///
/// Count limits on disjoint groups, under one limit on all, give the search its bound; they include those that the rows
/// imply. Budgets give a second bound. Every row rules elements out.
class ResidualRows {
public:
    /// A row with no negative coefficient and an upper bound.
    struct Budget {
        int row;
        std::vector<double> costs;  ///< By element.
    };

    explicit ResidualRows(const FeasibleSet& feasible);

    /// Forgets all chosen elements.
    void clear();
    void push(Element element);
    void pop(Element element);

    [[nodiscard]] int groupCount() const { return static_cast<int>(slots_.size()); }
    [[nodiscard]] int groupOf(Element element) const { return groupOf_[element]; }
    [[nodiscard]] int slots(int group) const { return slots_[group]; }
    [[nodiscard]] int totalSlots() const { return totalSlots_; }
    /// How many more elements a count over all of them asks for.
    [[nodiscard]] int totalNeeded() const { return std::max(0, totalDemand_ - (totalCapacity_ - totalSlots_)); }
    [[nodiscard]] const std::vector<Budget>& budgets() const { return budgets_; }
    [[nodiscard]] double left(const Budget& budget) const { return rows_[budget.row].upper - activities_[budget.row]; }
    /// Of the chosen elements.
    [[nodiscard]] double activity(int row) const { return activities_[row]; }
    /// The rows with a lower bound or a negative coefficient, which may need more elements.
    [[nodiscard]] std::span<const int> demandRows() const { return demandRows_; }

    /// False if adding `element` breaks a row for good.
    [[nodiscard]] bool fits(Element element) const {
        return std::ranges::all_of(feasible_.entries(element), [this](const FeasibleSet::Entry& entry) {
            return activities_[entry.row] + entry.coefficient <= ceilings_[entry.row];
        });
    }

    /// Whether some row may need `element` in order to hold, so that it is worth trying even at a loss.
    [[nodiscard]] bool mayBeNeeded(Element element) const { return mayBeNeeded_[element] != 0; }
    /// The same, leaving out the rows that hold now and cannot be broken by adding.
    [[nodiscard]] bool helpsUnmetDemand(Element element) const;
    [[nodiscard]] bool hasDemands() const { return !demandRows_.empty(); }
    [[nodiscard]] bool demandsMet() const;
    /// False if one of the demandRows() cannot be met by as many of `candidates` as there are slots.
    [[nodiscard]] bool demandsReachable(std::span<const Element> candidates);

private:
    static constexpr int unlimited = std::numeric_limits<int>::max() / 2;

    /// What some elements can add to a row in each direction: together, and one alone.
    struct Reach {
        double down = 0;
        double up = 0;
        double stepDown = 0;
        double stepUp = 0;
    };

    void classify(int index, std::vector<const Row*>& limits);
    void addCount(const Row& count, std::vector<const Row*>& limits);
    /// Each takes the elements that no earlier group holds.
    void chooseGroups(std::span<const Row* const> limits);
    /// Whether a row needs no price beside the groups and the total.
    [[nodiscard]] bool isCountedOff(const Row& row) const;
    void addBudget(int index);

    const FeasibleSet& feasible_;
    const std::vector<Row>& rows_;
    std::vector<double> ceilings_;  ///< The upper bound of a row whose activity only grows; otherwise infinity.
    std::vector<int> demandRows_;
    std::vector<char> mayBeNeeded_;
    std::vector<Budget> budgets_;
    std::vector<int> groupOf_;
    std::vector<int> capacities_;  ///< Group 0 holds the elements under no count limit.
    int totalCapacity_ = unlimited;
    int totalDemand_ = 0;
    std::vector<char> onlyGrows_;  ///< By row.

    std::vector<int> slots_;
    int totalSlots_ = 0;
    std::vector<double> activities_;
    std::vector<double> undo_;    ///< Restoring, unlike subtracting, leaves no rounding error.
    std::vector<Reach> reaches_;  ///< By row.
};

}  // namespace subhull
