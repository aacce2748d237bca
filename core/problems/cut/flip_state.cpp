#include "core/problems/cut/flip_state.h"

namespace subhull {

FlipState::FlipState(Run& run)
    : run_(run), overlaps_(CutForm::of(run.function())), emptyScore_(run.sign() * run.function().value({})) {}

void FlipState::moveTo(std::span<const double> point, const Box& box) {
    run_.meter().spend(5 * Work{box.size()});
    directions_.assign(box.size(), 1);
    gains_ = overlaps_.firstGains;
    for (double& gain : gains_) gain *= run_.sign();
    score_ = emptyScore_;
    activities_.assign(run_.feasible().rows().size(), 0);
    suspectRows_.clear();
    for (int row = 0; row < std::ssize(activities_); ++row) {
        if (isBroken(row)) suspectRows_.push_back(row);
    }
    for (Element item = 0; item < box.size(); ++item) {
        if ((box.isOpen(item) ? point[item] : box.lower[item]) > 0.5) flip(item);
    }
}

void FlipState::flip(Element item) {
    run_.meter().spend(15 + std::ssize(overlaps_.of(item)) + 4 * std::ssize(run_.feasible().entries(item)));
    score_ += gain(item);
    const double direction = std::exchange(directions_[item], -directions_[item]);
    const double sign = run_.sign() * direction;
    for (const auto [other, overlap] : overlaps_.of(item)) gains_[other] -= sign * overlap;
    for (const auto [row, coefficient] : run_.feasible().entries(item)) {
        const bool wasBroken = isBroken(row);
        activities_[row] += direction * coefficient;
        if (!wasBroken && isBroken(row)) suspectRows_.push_back(row);
    }
}

std::vector<Element> FlipState::chosen() const {
    std::vector<Element> items;
    for (Element item = 0; item < std::ssize(directions_); ++item) {
        if (holds(item)) items.push_back(item);
    }
    return items;
}

double FlipState::excessChange(Element item) const {
    double change = 0;
    for (const auto [index, coefficient] : run_.feasible().entries(item)) {
        const Row& row = run_.feasible().rows()[index];
        change += row.excess(activities_[index] + directions_[item] * coefficient) - row.excess(activities_[index]);
    }
    return change;
}

bool FlipState::isBroken(int row) const {
    return run_.feasible().rows()[row].excess(activities_[row]) > tolerance::heuristicExcess;
}

const Row* FlipState::brokenRow() {
    while (!suspectRows_.empty() && !isBroken(suspectRows_.back())) suspectRows_.pop_back();
    return suspectRows_.empty() ? nullptr : &run_.feasible().rows()[suspectRows_.back()];
}

}  // namespace subhull
