#include "core/engine/subtree_search.h"
#include "core/model/text.h"

namespace subhull {
namespace {

constexpr auto byGain = [](const auto& a, const auto& b) {
    return a.gain != b.gain ? a.gain > b.gain : a.element < b.element;
};

class GainSearch final : public SubtreeSearch {
public:
    explicit GainSearch(Run& owner)
        : SubtreeSearch(owner), levels_(deepest + 1), picked_(room.groupCount()), lastPickedGain_(room.groupCount()) {}

private:
    struct Candidate {
        double gain;  ///< At this node if `fresh`; otherwise at an ancestor, and so an upper bound.
        Element element;
        bool fresh;
    };
    using Candidates = std::vector<Candidate>;

    /// A budget row, relaxed at the price per unit at which it is just used up.
    struct Pricing {
        const SearchRoom::Budget* budget = nullptr;
        double price = 0;
        double reach = infinity;  ///< The most that the candidates can add.

        [[nodiscard]] double profit(const Candidate& candidate) const {
            return budget == nullptr ? 0 : candidate.gain - price * budget->costs[candidate.element];
        }
    };

    double boundOver(std::span<const Element> open) override;
    bool searchOver(std::span<const Element> open, const LpHint& hint, Work deadline) override;
    void rate(std::span<const Element> open);
    void refresh(Candidate& candidate);

    [[nodiscard]] bool explore(std::size_t depth, double cap, Work deadline);
    [[nodiscard]] bool branch(std::size_t depth, double cap, Work deadline);
    [[nodiscard]] bool demandsReachable(std::span<const Candidate> candidates);

    /// The sum of the best gains that the count limits admit. `candidates` are sorted by gain.
    double pickBest(std::span<const Candidate> candidates);
    /// The same for stale gains, refreshing only those that could be picked.
    double pickBestLazily(Candidates& candidates);
    void clearPicks();
    [[nodiscard]] bool isFull(Element element) const;
    void pick(const Candidate& candidate);
    /// How much less than the last picks any completion with `candidate` adds; not above 0 for a picked one.
    [[nodiscard]] double shortfall(const Candidate& candidate) const;

    [[nodiscard]] Pricing priceBudgets(std::span<const Candidate> candidates);
    [[nodiscard]] double lossIfTaken(Element element) const;
    [[nodiscard]] double lossIfLeft(Element element) const;

    std::vector<Candidates> levels_;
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
    return oracle->value() + std::min(pickBest(levels_[0]), priceBudgets(levels_[0]).reach);
}

bool GainSearch::searchOver(std::span<const Element> open, const LpHint& hint, Work deadline) {
    rate(open);
    reducedScores_ = hint.reducedScores;
    return explore(0, hint.bound, deadline);
}

void GainSearch::rate(std::span<const Element> open) {
    levels_[0].clear();
    for (const Element element : open) levels_[0].push_back({oracle->gain(element), element, true});
    std::ranges::sort(levels_[0], byGain);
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
    Candidates& candidates = levels_[depth];
    run.meter().spend(60 + 25 * std::ssize(candidates));
    const double value = oracle->value();
    offerChosen();
    if (!demandsReachable(candidates)) return true;

    const double bound = value + pickBestLazily(candidates);
    if (run.discard(std::min(bound, cap))) return true;

    // Most nodes end above. The others need every gain that can still matter.
    std::size_t kept = 0;
    for (Candidate candidate : candidates) {
        if (!candidate.fresh) {
            if (run.discard(bound - shortfall(candidate))) continue;
            refresh(candidate);
        }
        if (candidate.gain <= 0 && !room.mayBeNeeded(candidate.element)) continue;
        if (!run.discard(bound - shortfall(candidate))) candidates[kept++] = {candidate.gain, candidate.element, false};
    }
    candidates.resize(kept);
    std::ranges::sort(candidates, byGain);
    return depth < deepest && branch(depth, cap, deadline);
}

bool GainSearch::branch(std::size_t depth, double cap, Work deadline) {
    const double value = oracle->value();
    Pricing pricing = priceBudgets(levels_[depth]);
    // Each turn takes the best candidate in one child, and leaves it out from then on.
    for (std::span<const Candidate> rest = levels_[depth]; !rest.empty();) {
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

        // The shortfalls need the room as it was when the picks were made.
        Candidates& child = levels_[depth + 1];
        child.clear();
        for (const Candidate& next : rest) {
            const double reach = std::min({bound - shortfall(next), childCap - lossIfTaken(next.element),
                                           childPriced + std::min(0.0, pricing.profit(next))});
            if (!run.discard(reach)) child.push_back(next);
        }
        push(taken.element);
        std::erase_if(child, [&](const Candidate& next) { return !room.fits(next.element); });
        const bool finished = explore(depth + 1, childCap, childDeadline(deadline, 10));
        pop();
        if (!finished) return false;
    }
    return true;
}

bool GainSearch::demandsReachable(std::span<const Candidate> candidates) {
    if (!room.hasDemands()) return true;
    elements_.clear();
    for (const Candidate& candidate : candidates) elements_.push_back(candidate.element);
    return room.demandsReachable(elements_);
}

double GainSearch::pickBest(std::span<const Candidate> candidates) {
    clearPicks();
    double sum = 0;
    for (const Candidate& candidate : candidates) {
        if (candidate.gain <= 0 || std::ssize(picks_) >= room.totalSlots()) break;
        if (isFull(candidate.element)) continue;
        pick(candidate);
        sum += candidate.gain;
    }
    return sum;
}

double GainSearch::pickBestLazily(Candidates& candidates) {
    clearPicks();
    refreshed_.clear();  // Sorted by increasing gain.
    double sum = 0;
    auto next = candidates.begin();
    while (std::ssize(picks_) < room.totalSlots()) {
        const bool staleLeft = next != candidates.end() && next->gain > 0;
        if (!refreshed_.empty() && (!staleLeft || refreshed_.back().gain >= next->gain)) {
            if (!isFull(refreshed_.back().element)) {
                pick(refreshed_.back());
                sum += refreshed_.back().gain;
            }
            refreshed_.pop_back();
            continue;
        }
        if (!staleLeft) break;
        Candidate& candidate = *next++;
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
    for (const Candidate& candidate : picks_) picked_[room.groupOf(candidate.element)] = 0;
    picks_.clear();
}

bool GainSearch::isFull(Element element) const {
    const int group = room.groupOf(element);
    return picked_[group] >= room.slots(group);
}

void GainSearch::pick(const Candidate& candidate) {
    const int group = room.groupOf(candidate.element);
    ++picked_[group];
    lastPickedGain_[group] = candidate.gain;
    picks_.push_back(candidate);
}

double GainSearch::shortfall(const Candidate& candidate) const {
    if (isFull(candidate.element)) return lastPickedGain_[room.groupOf(candidate.element)] - candidate.gain;
    const bool allFull = !picks_.empty() && std::ssize(picks_) >= room.totalSlots();
    return (allFull ? picks_.back().gain : 0) - candidate.gain;
}

GainSearch::Pricing GainSearch::priceBudgets(std::span<const Candidate> candidates) {
    Pricing best;
    for (const SearchRoom::Budget& budget : room.budgets()) {
        run.meter().spend(30 * std::ssize(candidates));
        byRatio_.clear();
        for (const Candidate& candidate : candidates) {
            const double cost = budget.costs[candidate.element];
            if (cost > 0 && candidate.gain > 0) byRatio_.push_back({candidate.gain / cost, candidate.element, true});
        }
        std::ranges::sort(byRatio_, byGain);
        Pricing pricing{.budget = &budget};
        double left = room.left(budget);
        for (const Candidate& candidate : byRatio_) {
            left -= budget.costs[candidate.element];
            if (left >= 0) continue;
            pricing.price = candidate.gain;
            break;
        }
        pricing.reach = pricing.price * room.left(budget);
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
    return run.maximizing() && run.function().promises().curvature == Curvature::Submodular
               ? std::make_unique<GainSearch>(run)
               : nullptr;
}

}  // namespace subhull
