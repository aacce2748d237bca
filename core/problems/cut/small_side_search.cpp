#include "core/problems/cut/small_side_search.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/problems/cut/pair_function.h"

namespace subhull {
namespace {

class SmallSideSearch final : public SubtreeSearch {
public:
    explicit SmallSideSearch(Run& owner) : SubtreeSearch(owner), levels_(deepest + 2) {
        const CutForm form = CutForm::of(run.function());
        run.meter().spend(60 * std::ssize(form.arcs));
        const Overlaps overlaps(form);
        // Arcs may repeat.
        std::vector<double> byNeighbour(form.linear.size());
        for (int item = 0; item < std::ssize(byNeighbour); ++item) {
            for (const auto [other, overlap] : overlaps.of(item)) byNeighbour[other] += overlap;
            std::vector<double>& sums = halfOverlaps_.emplace_back(1, 0.0);
            for (const auto [other, overlap] : overlaps.of(item))
                sums.push_back(std::exchange(byNeighbour[other], 0) / 2);
            std::ranges::sort(sums.begin() + 1, sums.end(), std::greater());
            std::partial_sum(sums.begin(), sums.end(), sums.begin());
        }
    }

private:
    struct Level {
        /// By increasing `least`.
        std::vector<Element> candidates;
        /// What each adds at least.
        std::vector<double> least;
    };

    double boundOver(std::span<const Element> open) override {
        rate(levels_[0], open);
        return -oracle->value() - leastSum(levels_[0].least, residual.totalNeeded());
    }

    bool searchOver(std::span<const Element> open, const LpHint& /*hint*/, Work deadline) override {
        return explore(0, open, deadline);
    }

    void rate(Level& level, std::span<const Element> offered) {
        run.meter().spend(60 + 25 * std::ssize(offered));
        const auto others = static_cast<std::size_t>(std::max(0, residual.totalSlots() - 1));
        rated_.clear();
        for (const Element element : offered) {
            if (!residual.fits(element)) continue;
            const std::vector<double>& sums = halfOverlaps_[element];
            const double gain = oracle->gain(element);
            const double rounding = tolerance::sumOf(std::ssize(sums) + 8) * (std::abs(gain) + 2 * sums.back());
            rated_.emplace_back(gain - sums[std::min(others, sums.size() - 1)] - rounding, element);
        }
        std::ranges::sort(rated_);
        level.candidates.clear();
        level.least.clear();
        for (const auto& [least, element] : rated_) {
            level.candidates.push_back(element);
            level.least.push_back(least);
        }
    }

    /// Of at least `needed` of these increasing numbers, and no more than fit.
    [[nodiscard]] double leastSum(std::span<const double> least, int needed) const {
        double sum = 0;
        int taken = 0;
        for (; taken < residual.totalSlots() && taken < std::ssize(least) && (taken < needed || least[taken] < 0);
             ++taken)
            sum += least[taken];
        run.meter().spend(taken);
        return sum;
    }

    bool explore(std::size_t depth, std::span<const Element> offered, Work deadline) {
        if (depth > 0) run.countNode();
        offerChosen();
        if (residual.totalSlots() <= 0) return true;
        Level& level = levels_[depth];
        rate(level, offered);
        const int needed = std::max(1, residual.totalNeeded());
        for (std::size_t first = 0; first < level.candidates.size(); ++first) {
            const std::span<const Element> rest = std::span(level.candidates).subspan(first);
            if (run.discard(-oracle->value() - leastSum(std::span(level.least).subspan(first), needed)) ||
                !residual.demandsReachable(rest))
                return true;
            if (run.meter().spent() > deadline || depth == deepest) return false;
            push(rest.front());
            const bool finished = explore(depth + 1, rest.subspan(1), childDeadline(deadline, 3));
            pop();
            if (!finished) return false;
        }
        return true;
    }

    /// By item: half the sums of its 0, 1, 2 and more largest overlaps.
    std::vector<std::vector<double>> halfOverlaps_;
    std::vector<Level> levels_;
    std::vector<std::pair<double, Element>> rated_;
};

}  // namespace

std::unique_ptr<SubtreeSearch> makeSmallSideSearch(Run& run) {
    return std::make_unique<SmallSideSearch>(run);
}

}  // namespace subhull
