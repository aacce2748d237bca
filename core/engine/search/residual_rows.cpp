#include "core/engine/search/residual_rows.h"

#include <algorithm>
#include <queue>
#include <ranges>

#include "core/model/implied_rows.h"

namespace subhull {

ResidualRows::ResidualRows(const FeasibleSet& feasible)
    : feasible_(feasible),
      rows_(feasible.rows()),
      ceilings_(rows_.size(), infinity),
      mayBeNeeded_(feasible.elementCount()),
      groupOf_(feasible.elementCount()),
      capacities_{unlimited},
      onlyGrows_(rows_.size()),
      reaches_(rows_.size()) {
    const ImpliedRows implied(feasible);
    std::vector<const Row*> limits;
    for (int index = 0; index < std::ssize(rows_); ++index) classify(index, limits);
    for (const Row& clique : implied.cliques) addCount(clique, limits);
    chooseGroups(limits);
    // These bind less surely than stated ones, so they only take elements that are left.
    limits.clear();
    for (const Row& count : implied.counts) addCount(count, limits);
    chooseGroups(limits);

    std::int64_t capacity = std::ranges::count(groupOf_, 0);
    for (const int each : std::span(capacities_).subspan(1)) capacity += each;
    totalCapacity_ = static_cast<int>(std::min<std::int64_t>(totalCapacity_, capacity));
    for (int index = 0; index < std::ssize(rows_); ++index) {
        if (ceilings_[index] < infinity && !isCountedOff(rows_[index])) addBudget(index);
    }
    clear();
}

void ResidualRows::classify(int index, std::vector<const Row*>& limits) {
    const Row& row = rows_[index];
    if (row.size() == 0) return;
    const auto [least, most] = std::ranges::minmax(row.coefficients);
    const bool limitedBelow = least < 0 ? row.lower > -infinity : row.lower > 0;
    if (least < 0 || limitedBelow) demandRows_.push_back(index);
    for (int i = 0; i < row.size(); ++i) {
        if (row.coefficients[i] > 0 ? limitedBelow : row.upper < infinity) mayBeNeeded_[row.columns[i]] = 1;
    }
    onlyGrows_[index] = static_cast<char>(least > 0);
    if (least > 0) ceilings_[index] = row.upper;
    if (least == 1 && most == 1) addCount(row, limits);
}

void ResidualRows::addCount(const Row& count, std::vector<const Row*>& limits) {
    if (count.size() == feasible_.elementCount()) {
        totalDemand_ = static_cast<int>(std::clamp<double>(count.lower, totalDemand_, unlimited));
        totalCapacity_ = static_cast<int>(std::clamp<double>(count.upper, 0, totalCapacity_));
    } else if (count.upper >= 1 && count.upper < count.size()) {
        limits.push_back(&count);
    }
}

void ResidualRows::chooseGroups(std::span<const Row* const> limits) {
    // First the rows that keep the most elements out, and of those the earliest.
    std::priority_queue<std::pair<double, int>> queue;
    for (int i = 0; i < std::ssize(limits); ++i) queue.emplace(limits[i]->size() - limits[i]->upper, -i);
    while (!queue.empty()) {
        const auto [expected, key] = queue.top();
        queue.pop();
        const Row& row = *limits[-key];
        const auto isFree = [&](Element element) { return groupOf_[element] == 0; };
        const double keptOut = static_cast<double>(std::ranges::count_if(row.columns, isFree)) - row.upper;
        if (keptOut < expected) {
            if (keptOut > 0) queue.emplace(keptOut, key);
            continue;
        }
        for (const Element element : row.columns) {
            if (isFree(element)) groupOf_[element] = static_cast<int>(capacities_.size());
        }
        capacities_.push_back(static_cast<int>(row.upper));
    }
}

bool ResidualRows::isCountedOff(const Row& row) const {
    if (std::ranges::count(row.coefficients, 1.0) != row.size()) return false;
    // A limit of one is seen well enough by ruling elements out.
    if (row.upper <= 1 || row.upper >= std::min(row.size(), totalCapacity_)) return true;
    const int group = groupOf_[row.columns.front()];
    return capacities_[group] <= row.upper &&
           std::ranges::all_of(row.columns, [&](Element element) { return groupOf_[element] == group; });
}

void ResidualRows::addBudget(int index) {
    constexpr std::size_t mostBudgets = 4;  // Each costs a sort at every node.
    if (budgets_.size() == mostBudgets) return;
    const Row& row = rows_[index];
    std::vector<double> costs(feasible_.elementCount());
    for (int i = 0; i < row.size(); ++i) costs[row.columns[i]] = row.coefficients[i];
    budgets_.push_back({index, std::move(costs)});
}

void ResidualRows::clear() {
    slots_ = capacities_;
    totalSlots_ = totalCapacity_;
    activities_.assign(rows_.size(), 0);
    undo_.clear();
}

void ResidualRows::push(Element element) {
    --slots_[groupOf_[element]];
    --totalSlots_;
    for (const auto [row, coefficient] : feasible_.entries(element)) {
        undo_.push_back(activities_[row]);
        activities_[row] += coefficient;
    }
}

void ResidualRows::pop(Element element) {
    ++slots_[groupOf_[element]];
    ++totalSlots_;
    for (const FeasibleSet::Entry& entry : std::views::reverse(feasible_.entries(element))) {
        activities_[entry.row] = undo_.back();
        undo_.pop_back();
    }
}

bool ResidualRows::helpsUnmetDemand(Element element) const {
    return mayBeNeeded(element) &&
           std::ranges::any_of(feasible_.entries(element), [&](const FeasibleSet::Entry& entry) {
               return onlyGrows_[entry.row] == 0 || activities_[entry.row] < rows_[entry.row].lower;
           });
}

bool ResidualRows::demandsMet() const {
    return std::ranges::all_of(demandRows_, [&](int row) { return rows_[row].excess(activities_[row]) == 0; });
}

bool ResidualRows::demandsReachable(std::span<const Element> candidates) {
    for (const int row : demandRows_) reaches_[row] = {};
    for (const Element element : candidates) {
        for (const auto [row, coefficient] : feasible_.entries(element)) {
            Reach& reach = reaches_[row];
            (coefficient > 0 ? reach.up : reach.down) += coefficient;
            reach.stepDown = std::min(reach.stepDown, coefficient);
            reach.stepUp = std::max(reach.stepUp, coefficient);
        }
    }
    const double slots = std::max(0, totalSlots_);
    return std::ranges::all_of(demandRows_, [&](int row) {
        const Reach& reach = reaches_[row];
        return activities_[row] + std::max(reach.down, slots * reach.stepDown) <= rows_[row].upper &&
               activities_[row] + std::min(reach.up, slots * reach.stepUp) >= rows_[row].lower;
    });
}

}  // namespace subhull
