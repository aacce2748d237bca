#include "core/model/text.h"
#include "core/problems/generic/searches.h"

namespace subhull {
namespace {

constexpr auto byGain = [](const auto& a, const auto& b) {
    return a.gain != b.gain ? a.gain > b.gain : a.element < b.element;
};

class GainSearch final : public SubtreeSearch {
public:
    explicit GainSearch(Run& owner)
        : SubtreeSearch(owner),
          levels_(deepest + 1),
          picked_(residual.groupCount()),
          lastPickedGain_(residual.groupCount()) {}

private:
    struct Candidate {
        double gain;  ///< At this node if `fresh`; otherwise at an ancestor, and so an upper bound.
        Element element;
        bool fresh;
    };
    using Candidates = std::vector<Candidate>;

    /// A budget row, relaxed at the price per unit at which it is just used up.
    struct Pricing {
        const ResidualRows::Budget* budget = nullptr;
        double price = 0;
        double reach = infinity;  ///< The most that the candidates can add.

        [[nodiscard]] double profit(const Candidate& candidate) const {
            return budget == nullptr ? 0 : candidate.gain - price * budget->costs[candidate.element];
        }
    };

    /// What a node leaves to a child: candidates, and three bounds that rule some of them out. Most children end after
    /// a look at the first few, so the child draws them one at a time.
    struct ParentCandidates {
        std::span<const Candidate> rest{};
        double bound = infinity;
        double cap = infinity;
        double priced = infinity;
        Pricing pricing{};
    };
    struct Level {
        Candidates candidates;
        ParentCandidates undrawn;
        /// By group: the gain that a candidate would push out of the parent's picks.
        std::vector<double> thresholds;
    };

    double boundOver(std::span<const Element> open) override;
    bool searchOver(std::span<const Element> open, const LpHint& hint, Work deadline) override;
    void rate(std::span<const Element> open);
    void refresh(Candidate& candidate);

    [[nodiscard]] bool explore(std::size_t depth, double cap, Work deadline);
    [[nodiscard]] bool branch(std::size_t depth, double cap, Work deadline);
    [[nodiscard]] bool demandsReachable(Level& level);
    /// Appends the next candidate that can still matter; false if there is none.
    bool draw(Level& level);

    /// The sum of the best gains that the count limits admit. `candidates` are sorted by gain.
    double pickBest(std::span<const Candidate> candidates);
    /// The same for stale gains, refreshing only those that could be picked. Once the sum is sure to stay within
    /// `enough`, it returns a bound on it, and the picks are incomplete.
    double pickBestLazily(Level& level, double enough);
    void clearPicks();
    [[nodiscard]] bool isFull(Element element) const;
    void pick(const Candidate& candidate);
    /// The gain that a candidate of this group would push out of the last picks.
    [[nodiscard]] double threshold(int group) const;

    [[nodiscard]] Pricing priceBudgets(std::span<const Candidate> candidates);
    [[nodiscard]] double lossIfTaken(Element element) const;
    [[nodiscard]] double lossIfLeft(Element element) const;

    std::vector<Level> levels_;
    std::span<const double> reducedScores_;

    std::vector<int> picked_;  ///< By group.
    std::vector<double> lastPickedGain_;
    std::vector<Candidate> picks_;
    Candidates refreshed_;
    Candidates byRatio_;
    std::vector<Element> elements_;
};

double GainSearch::boundOver(std::span<const Element> open) {
    rate(open);
    return oracle->value() + std::min(pickBest(levels_[0].candidates), priceBudgets(levels_[0].candidates).reach);
}

bool GainSearch::searchOver(std::span<const Element> open, const LpHint& hint, Work deadline) {
    rate(open);
    reducedScores_ = hint.reducedScores;
    return explore(0, hint.bound, deadline);
}

void GainSearch::rate(std::span<const Element> open) {
    levels_[0].candidates.clear();
    for (const Element element : open) levels_[0].candidates.push_back({oracle->gain(element), element, true});
    std::ranges::sort(levels_[0].candidates, byGain);
}

void GainSearch::refresh(Candidate& candidate) {
    const double gain = oracle->gain(candidate.element);
    if (gain > candidate.gain + run.leeway()) {
        refuseBrokenPromise("the gain of " + inQuotes(run.function().ground().choice(candidate.element).item) +
                            " grew from " + formatNumber(candidate.gain) + " to " + formatNumber(gain));
    }
    candidate = {gain, candidate.element, true};
}

bool GainSearch::explore(std::size_t depth, double cap, Work deadline) {
    if (depth > 0) run.countNode();
    Level& level = levels_[depth];
    run.meter().spend(100);
    const double value = oracle->value();
    offerChosen();
    if (!demandsReachable(level)) return true;
    const double bound =
        value + pickBestLazily(level, run.cutoff() - value - tolerance::iteratedBound * std::abs(value));
    if (run.discard(std::min(bound, cap))) return true;

    // Most nodes end above. The others need every gain that can still matter.
    while (draw(level)) {
    }
    Candidates& candidates = level.candidates;
    run.meter().spend(40 * std::ssize(candidates));
    std::size_t kept = 0;
    for (Candidate candidate : candidates) {
        const double without = bound - threshold(residual.groupOf(candidate.element));
        if (!candidate.fresh) {
            if (run.discard(without + candidate.gain)) continue;
            // A node is worth finishing past the deadline, unless its gains alone take that long.
            constexpr Work grace = 100'000'000;
            if (run.meter().spent() - grace > deadline) return false;
            refresh(candidate);
        }
        if (candidate.gain <= 0 && !residual.mayBeNeeded(candidate.element) && !run.wantsAllSolutions()) continue;
        if (!run.discard(without + candidate.gain)) candidates[kept++] = {candidate.gain, candidate.element, false};
    }
    candidates.resize(kept);
    std::ranges::sort(candidates, byGain);
    return depth < deepest && branch(depth, cap, deadline);
}

bool GainSearch::branch(std::size_t depth, double cap, Work deadline) {
    const double value = oracle->value();
    Pricing pricing = priceBudgets(levels_[depth].candidates);
    // Each turn takes the best candidate in one child, and leaves it out from then on.
    for (std::span<const Candidate> rest = levels_[depth].candidates; !rest.empty();) {
        const double bound = value + pickBest(rest);
        if (run.discard(std::min({bound, cap, value + pricing.reach}))) break;
        if (run.meter().spent() > deadline) return false;
        const Candidate taken = rest.front();
        rest = rest.subspan(1);
        const double childCap = cap - lossIfTaken(taken.element);
        const double childPriced = value + pricing.reach + std::min(0.0, pricing.profit(taken));
        cap -= lossIfLeft(taken.element);
        pricing.reach -= std::max(0.0, pricing.profit(taken));
        if (run.discard(std::min(childCap, childPriced))) continue;

        Level& child = levels_[depth + 1];
        child.candidates.clear();
        child.undrawn = {rest, bound, childCap, childPriced, pricing};
        child.thresholds.resize(residual.groupCount());
        run.meter().spend(2 * Work{residual.groupCount()});
        for (int group = 0; group < residual.groupCount(); ++group) child.thresholds[group] = threshold(group);
        push(taken.element);
        const bool finished = explore(depth + 1, childCap, childDeadline(deadline, 10));
        pop();
        if (!finished) return false;
    }
    return true;
}

bool GainSearch::draw(Level& level) {
    for (ParentCandidates& from = level.undrawn; !from.rest.empty();) {
        const Candidate& next = from.rest.front();
        from.rest = from.rest.subspan(1);
        const int group = residual.groupOf(next.element);
        if (residual.slots(group) <= 0) continue;
        const double reach =
            std::min({from.bound - level.thresholds[group] + next.gain, from.cap - lossIfTaken(next.element),
                      from.priced + std::min(0.0, from.pricing.profit(next))});
        if (run.discard(reach) || !residual.fits(next.element)) continue;
        level.candidates.push_back(next);
        return true;
    }
    return false;
}

bool GainSearch::demandsReachable(Level& level) {
    if (!residual.hasDemands()) return true;
    while (draw(level)) {
    }
    run.meter().spend(15 * std::ssize(level.candidates));
    elements_.clear();
    for (const Candidate& candidate : level.candidates) elements_.push_back(candidate.element);
    return residual.demandsReachable(elements_);
}

double GainSearch::pickBest(std::span<const Candidate> candidates) {
    clearPicks();
    double sum = 0;
    for (const Candidate& candidate : candidates) {
        if (candidate.gain <= 0 || std::ssize(picks_) >= residual.totalSlots()) break;
        if (isFull(candidate.element)) continue;
        pick(candidate);
        sum += candidate.gain;
    }
    return sum;
}

double GainSearch::pickBestLazily(Level& level, double enough) {
    Candidates& candidates = level.candidates;
    clearPicks();
    refreshed_.clear();  // Sorted by increasing gain.
    double sum = 0;
    std::size_t next = 0;
    while (std::ssize(picks_) < residual.totalSlots()) {
        const bool staleLeft = (next < candidates.size() || draw(level)) && candidates[next].gain > 0;
        if (!refreshed_.empty() && (!staleLeft || refreshed_.back().gain >= candidates[next].gain)) {
            if (!isFull(refreshed_.back().element)) {
                pick(refreshed_.back());
                sum += refreshed_.back().gain;
            }
            refreshed_.pop_back();
            continue;
        }
        if (!staleLeft) break;
        Candidate& candidate = candidates[next++];
        const double most = sum + candidate.gain * static_cast<double>(residual.totalSlots() - std::ssize(picks_));
        if (most < enough) return most;
        run.meter().spend(15);
        if (isFull(candidate.element)) continue;
        if (!candidate.fresh) refresh(candidate);
        if (candidate.gain <= 0) continue;
        refreshed_.push_back(candidate);
        auto place = refreshed_.end() - 1;
        for (; place != refreshed_.begin() && place[-1].gain > candidate.gain; --place) *place = place[-1];
        *place = candidate;
    }
    return sum;
}

void GainSearch::clearPicks() {
    for (const Candidate& candidate : picks_) picked_[residual.groupOf(candidate.element)] = 0;
    picks_.clear();
}

bool GainSearch::isFull(Element element) const {
    const int group = residual.groupOf(element);
    return picked_[group] >= residual.slots(group);
}

void GainSearch::pick(const Candidate& candidate) {
    const int group = residual.groupOf(candidate.element);
    ++picked_[group];
    lastPickedGain_[group] = candidate.gain;
    picks_.push_back(candidate);
}

double GainSearch::threshold(int group) const {
    if (picked_[group] >= residual.slots(group)) return lastPickedGain_[group];
    return !picks_.empty() && std::ssize(picks_) >= residual.totalSlots() ? picks_.back().gain : 0;
}

GainSearch::Pricing GainSearch::priceBudgets(std::span<const Candidate> candidates) {
    Pricing best;
    for (const ResidualRows::Budget& budget : residual.budgets()) {
        run.meter().spend(30 * std::ssize(candidates));
        byRatio_.clear();
        for (const Candidate& candidate : candidates) {
            const double cost = budget.costs[candidate.element];
            if (cost > 0 && candidate.gain > 0) byRatio_.push_back({candidate.gain / cost, candidate.element, true});
        }
        std::ranges::sort(byRatio_, byGain);
        Pricing pricing{.budget = &budget};
        double left = residual.left(budget);
        for (const Candidate& candidate : byRatio_) {
            left -= budget.costs[candidate.element];
            if (left >= 0) continue;
            pricing.price = candidate.gain;
            break;
        }
        pricing.reach = pricing.price * residual.left(budget);
        for (const Candidate& candidate : candidates) pricing.reach += std::max(0.0, pricing.profit(candidate));
        if (pricing.reach < best.reach) best = pricing;
    }
    return best;
}

double GainSearch::lossIfTaken(Element element) const {
    return reducedScores_.empty() ? 0 : std::max(0.0, -reducedScores_[element]);
}

double GainSearch::lossIfLeft(Element element) const {
    return reducedScores_.empty() ? 0 : std::max(0.0, reducedScores_[element]);
}

}  // namespace

std::unique_ptr<SubtreeSearch> makeGainSearch(Run& run) {
    return std::make_unique<GainSearch>(run);
}

}  // namespace subhull
