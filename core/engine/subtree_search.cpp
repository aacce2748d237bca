#include "core/engine/subtree_search.h"

namespace subhull {
namespace {

constexpr std::size_t deepest = 400;

constexpr auto byGain = [](const auto& a, const auto& b) {
    return a.gain != b.gain ? a.gain > b.gain : a.element < b.element;
};

}  // namespace

SubtreeSearch::SubtreeSearch(Run& run)
    : run_(run),
      room_(run.feasible()),
      oracle_(run.function().makeOracle(run.meter())),
      levels_(deepest + 1),
      picked_(room_.groupCount()),
      lastPickedGain_(room_.groupCount()) {}

double SubtreeSearch::bound(const Box& box) {
    enter(box);
    const double bound = oracle_->value() + std::min(pickBest(levels_[0]), priceBudgets(levels_[0]).reach);
    leave();
    return bound;
}

bool SubtreeSearch::finish(const Box& box, const LpHint& hint, Work budget) {
    enter(box);
    reducedScores_ = hint.reducedScores;
    leastAllowance_ = budget / 100;
    const bool finished = explore(0, hint.bound, run_.meter().spent() + budget);
    leave();
    return finished;
}

void SubtreeSearch::enter(const Box& box) {
    for (const Element element : box.chosen()) push(element);
    Candidates& candidates = levels_[0];
    candidates.clear();
    for (const Element element : box.open()) {
        if (room_.fits(element)) candidates.push_back({oracle_->gain(element), element, true});
    }
    std::ranges::sort(candidates, byGain);
}

void SubtreeSearch::leave() {
    while (!chosen_.empty()) pop();
}

void SubtreeSearch::push(Element element) {
    oracle_->push(element);
    room_.push(element);
    chosen_.push_back(element);
}

void SubtreeSearch::pop() {
    oracle_->pop();
    room_.pop(chosen_.back());
    chosen_.pop_back();
}

bool SubtreeSearch::explore(std::size_t depth, double cap, Work deadline) {
    if (depth > 0) run_.countNode();
    Candidates& candidates = levels_[depth];
    run_.meter().spend(60 + 25 * std::ssize(candidates));
    const double value = oracle_->value();
    if (run_.improves(value) && room_.demandsMet()) run_.offer(chosen_);
    if (!demandsReachable(candidates)) return true;

    const double bound = value + pickBestLazily(candidates);
    if (run_.discard(std::min(bound, cap))) return true;

    // Most nodes end above. The others need every gain that can still matter.
    std::size_t kept = 0;
    for (Candidate candidate : candidates) {
        if (!candidate.fresh) {
            if (run_.discard(bound - shortfall(candidate))) continue;
            candidate.gain = oracle_->gain(candidate.element);
        }
        if (candidate.gain <= 0 && !room_.mayBeNeeded(candidate.element)) continue;
        if (!run_.discard(bound - shortfall(candidate)))
            candidates[kept++] = {candidate.gain, candidate.element, false};
    }
    candidates.resize(kept);
    std::ranges::sort(candidates, byGain);
    return depth < deepest && branch(depth, cap, deadline);
}

bool SubtreeSearch::branch(std::size_t depth, double cap, Work deadline) {
    const double value = oracle_->value();
    Pricing pricing = priceBudgets(levels_[depth]);
    // Each turn takes the best candidate in one child, and leaves it out from then on.
    for (std::span<const Candidate> rest = levels_[depth]; !rest.empty();) {
        const double bound = value + pickBest(rest);
        if (run_.discard(std::min({bound, cap, value + pricing.reach}))) break;
        const Work now = run_.meter().spent();
        if (now > deadline) return false;

        const Candidate taken = rest.front();
        rest = rest.subspan(1);
        const double childCap = cap - lossIfTaken(taken.element);
        const double childPriced = value + pricing.reach + std::min(0.0, pricing.profit(taken));
        cap -= lossIfLeft(taken.element);
        pricing.reach -= std::max(0.0, pricing.profit(taken));
        if (run_.discard(std::min(childCap, childPriced))) continue;

        // The shortfalls need the room as it was when the picks were made.
        Candidates& child = levels_[depth + 1];
        child.clear();
        for (const Candidate& next : rest) {
            const double reach = std::min({bound - shortfall(next), childCap - lossIfTaken(next.element),
                                           childPriced + std::min(0.0, pricing.profit(next))});
            if (!run_.discard(reach)) child.push_back(next);
        }
        push(taken.element);
        std::erase_if(child, [&](const Candidate& next) { return !room_.fits(next.element); });
        // A child that needs over a tenth of what is left foretells that the whole will not fit, so hopeless searches
        // end after a small part of their budget.
        const Work allowance = std::max(leastAllowance_, (deadline - now) / 10);
        const bool finished = explore(depth + 1, childCap, std::min(deadline, now + allowance));
        pop();
        if (!finished) return false;
    }
    return true;
}

bool SubtreeSearch::demandsReachable(std::span<const Candidate> candidates) {
    if (!room_.hasDemands()) return true;
    elements_.clear();
    for (const Candidate& candidate : candidates) elements_.push_back(candidate.element);
    return room_.demandsReachable(elements_);
}

double SubtreeSearch::pickBest(std::span<const Candidate> candidates) {
    clearPicks();
    double sum = 0;
    for (const Candidate& candidate : candidates) {
        if (candidate.gain <= 0 || std::ssize(picks_) >= room_.totalSlots()) break;
        if (isFull(candidate.element)) continue;
        pick(candidate);
        sum += candidate.gain;
    }
    return sum;
}

double SubtreeSearch::pickBestLazily(Candidates& candidates) {
    clearPicks();
    refreshed_.clear();  // Sorted by increasing gain.
    double sum = 0;
    auto next = candidates.begin();
    while (std::ssize(picks_) < room_.totalSlots()) {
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
        if (!candidate.fresh) candidate = {oracle_->gain(candidate.element), candidate.element, true};
        if (candidate.gain <= 0) continue;
        refreshed_.push_back(candidate);
        auto place = refreshed_.end() - 1;
        for (; place != refreshed_.begin() && place[-1].gain > candidate.gain; --place) *place = place[-1];
        *place = candidate;
    }
    return sum;
}

void SubtreeSearch::clearPicks() {
    for (const Candidate& candidate : picks_) picked_[room_.groupOf(candidate.element)] = 0;
    picks_.clear();
}

bool SubtreeSearch::isFull(Element element) const {
    const int group = room_.groupOf(element);
    return picked_[group] >= room_.slots(group);
}

void SubtreeSearch::pick(const Candidate& candidate) {
    const int group = room_.groupOf(candidate.element);
    ++picked_[group];
    lastPickedGain_[group] = candidate.gain;
    picks_.push_back(candidate);
}

double SubtreeSearch::shortfall(const Candidate& candidate) const {
    if (isFull(candidate.element)) return lastPickedGain_[room_.groupOf(candidate.element)] - candidate.gain;
    const bool allFull = !picks_.empty() && std::ssize(picks_) >= room_.totalSlots();
    return (allFull ? picks_.back().gain : 0) - candidate.gain;
}

SubtreeSearch::Pricing SubtreeSearch::priceBudgets(std::span<const Candidate> candidates) {
    Pricing best;
    for (const SearchRoom::Budget& budget : room_.budgets()) {
        run_.meter().spend(30 * std::ssize(candidates));
        byRatio_.clear();
        for (const Candidate& candidate : candidates) {
            const double cost = budget.costs[candidate.element];
            if (cost > 0 && candidate.gain > 0) byRatio_.push_back({candidate.gain / cost, candidate.element, true});
        }
        std::ranges::sort(byRatio_, byGain);
        Pricing pricing{.budget = &budget};
        double left = room_.left(budget);
        for (const Candidate& candidate : byRatio_) {
            left -= budget.costs[candidate.element];
            if (left >= 0) continue;
            pricing.price = candidate.gain;
            break;
        }
        pricing.reach = pricing.price * room_.left(budget);
        for (const Candidate& candidate : candidates) pricing.reach += std::max(0.0, pricing.profit(candidate));
        if (pricing.reach < best.reach) best = pricing;
    }
    return best;
}

double SubtreeSearch::lossIfTaken(Element element) const {
    return reducedScores_.empty() ? 0 : std::max(0.0, -reducedScores_[element]);
}

double SubtreeSearch::lossIfLeft(Element element) const {
    return reducedScores_.empty() ? 0 : std::max(0.0, reducedScores_[element]);
}

}  // namespace subhull
