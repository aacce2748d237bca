#pragma once

#include <cmath>
#include <numeric>
#include <queue>

#include "core/engine/heuristics/heuristics.h"
#include "core/engine/recording/finding.h"

namespace subhull {

/// Greedy steps and exchanges on amounts, within `root`. `State` has the interface of AmountState.
template <typename State>
class AmountHeuristics final : public Heuristics {
public:
    AmountHeuristics(Run& run, Box root, State state)
        : run_(run), root_(std::move(root)), open_(root_.open()), state_(std::move(state)) {}

    void findGreedy() override {
        state_.moveTo(root_.lower);
        climb();
        greedy_ = state_.point();
        if (run_.feasible().containsPoint(greedy_))
            run_.setGreedy(run_.sign() * run_.function().amountValue(greedy_),
                           run_.function().ground().solutionAt(greedy_));
    }

    void offerGreedy() override {
        const Finding finding(run_, Finder::Greedy);
        run_.offerPoint(greedy_);
    }

    void start() override {
        const Finding finding(run_, Finder::Greedy);
        run_.offerPoint(root_.lower);
        findGreedy();
        offerGreedy();
        exchange();
    }

    /// Down, and then up again by decreasing fractional part where that fits and pays.
    void round(std::span<const double> point) override {
        const Finding finding(run_, Finder::Rounding);
        std::vector<double> x(point.begin(), point.end());
        std::vector<Element> fractional;
        for (Element i = 0; i < root_.size(); ++i) {
            x[i] = std::clamp(run_.feasible().isInteger(i) ? std::floor(x[i] + tolerance::nearlyWhole) : x[i],
                              root_.lower[i], root_.upper[i]);
            if (point[i] > x[i] + tolerance::nearlyWhole) fractional.push_back(i);
        }
        std::ranges::stable_sort(fractional, std::greater(), [&](Element i) { return point[i] - x[i]; });
        state_.moveTo(x);
        if (run_.feasible().hasContinuous()) shedExcess();
        for (const Element i : fractional) {
            const double before = excess();
            const double gain = run_.sign() * state_.set(i, std::min(x[i] + 1, root_.upper[i]));
            if (excess() > before || (excess() == before && gain <= 0)) state_.set(i, x[i]);
        }
        if (excess() == 0) climb();
        run_.offerPoint(state_.point());
        exchange();
    }

private:
    /// One local search ends after this much, so that large problems get to their bound.
    static constexpr Work shiftBudget = 100'000'000;
    /// Finer steps would cost more than the LP, which refines them anyway.
    static constexpr double stepsPerRange = 16;
    /// An exchange must gain this share, or continuous amounts would creep for ever.
    static constexpr double leastImprovement = 1e-9;

    [[nodiscard]] double excess() const {
        double sum = 0;
        for (int index = 0; const Row& row : run_.feasible().rows()) {
            run_.meter().spend(5 + row.size());
            sum += run_.feasible().excess(index++, state_.point());
        }
        return sum;
    }

    /// A point from an inexact method may pass a budget by a hair. Takes that off the continuous amounts.
    void shedExcess() {
        const std::vector<double> start = state_.point();
        for (int digits = 9; digits >= 2 && excess() > 0; --digits) {
            std::vector<double> x = start;
            for (const Element i : open_) {
                if (!run_.feasible().isInteger(i)) x[i] -= std::pow(10.0, -digits) * (x[i] - root_.lower[i]);
            }
            state_.moveTo(x);
        }
        if (excess() > 0) state_.moveTo(start);
    }

    /// A unit of a narrow integer amount, and a share of any other.
    [[nodiscard]] double stepOf(Element i) const {
        const double share = (root_.upper[i] - root_.lower[i]) / stepsPerRange;
        return run_.feasible().isInteger(i) ? std::ceil(share) : share;
    }

    void updateActivity(int index) {
        const Row& row = run_.feasible().rows()[index];
        run_.meter().spend(5 + row.size());
        activities_[index] = row.activity(state_.point());
    }

    /// The step up from here that no row forbids; 0 if there is none.
    [[nodiscard]] double roomFor(Element i) const {
        double room = std::min(stepOf(i), root_.upper[i] - state_.point()[i]);
        for (const auto [index, coefficient] : run_.feasible().entries(i)) {
            const Row& row = run_.feasible().rows()[index];
            run_.meter().spend(10);
            room = std::min(room, ((coefficient > 0 ? row.upper : row.lower) - activities_[index]) / coefficient);
        }
        room = run_.feasible().isInteger(i) ? std::floor(room + tolerance::heuristicExcess) : room;
        return room > tolerance::nearlyWhole * stepOf(i) ? room : 0;
    }

    [[nodiscard]] double raised(Element i, double step) const {
        return std::min(state_.point()[i] + step, root_.upper[i]);
    }

    /// The score that a step up gains, for each unit.
    double rateOf(Element i) {
        const double step = roomFor(i);
        return step == 0 ? 0 : run_.sign() * state_.gain(i, raised(i, step)) / step;
    }

    /// Lazily: old rates bound new ones from above in a maximization, and are at least a guess otherwise.
    void climb() {
        activities_.resize(run_.feasible().rows().size());
        for (int index = 0; index < std::ssize(activities_); ++index) updateActivity(index);
        std::priority_queue<std::pair<double, Element>> queue;
        for (const Element i : open_) queue.emplace(rateOf(i), i);
        while (!queue.empty() && queue.top().first > 0) {
            const Element i = queue.top().second;
            queue.pop();
            const double rate = rateOf(i);
            if (rate > 0 && (queue.empty() || rate >= queue.top().first)) {
                state_.set(i, raised(i, roomFor(i)));
                for (const auto [index, coefficient] : run_.feasible().entries(i)) updateActivity(index);
            }
            queue.emplace(rate, i);
        }
    }

    /// Takes a step off one amount and climbs again, while that helps.
    void exchange() {
        const Finding finding(run_, Finder::Swaps);
        const Work end = run_.meter().spent() + shiftBudget;
        for (bool improved = excess() == 0; improved;) {
            improved = false;
            for (const Element i : open_) {
                if (state_.point()[i] == root_.lower[i] || run_.meter().spent() > end) continue;
                const std::vector<double> before = state_.point();
                const double score = run_.sign() * state_.value();
                state_.set(i, std::max(root_.lower[i], before[i] - stepOf(i)));
                climb();
                if (excess() == 0 && run_.sign() * state_.value() > score + leastImprovement * std::abs(score)) {
                    improved = true;
                    run_.offerPoint(state_.point());
                } else {
                    state_.moveTo(before);
                }
            }
        }
    }

    Run& run_;
    Box root_;
    std::vector<Element> open_;
    State state_;
    std::vector<double> greedy_;
    std::vector<double> activities_;  ///< By row, during a climb.
};

}  // namespace subhull
