#include "core/problems/saturation/reach_search.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/engine/audit.h"
#include "core/engine/recording/finding.h"

namespace subhull {
namespace {

/// The search gives up below this depth, or where its levels would hold more numbers than this.
constexpr std::size_t deepestLevel = 400;
constexpr std::size_t mostLevelEntries = 10'000'000;
constexpr int stepsPerLevel = 4;
/// A step aims this many times as far as the cutoff, and goes at most this share of the way to the vertex.
constexpr double overshoot = 1.5;
constexpr double longestStep = 0.5;
/// A level branches once a step closes less than this share of its gap.
constexpr double hopeless = 0.1;
/// A child may use one part in this many of the work that is left.
constexpr Work childParts = 4;

}  // namespace

std::optional<double> offerWhole(Run& run, std::span<const double> amounts) {
    return run.feasible().hasAmounts() ? run.offerPoint(amounts) : run.offer(Box(amounts, amounts).chosen());
}

ReachSearch::ReachSearch(Run& run, std::shared_ptr<const ReachColumns> sum)
    : run_(run), sum_(std::move(sum)), tangents_(*sum_, run.meter()), prices_(run.feasible(), run.meter()), levels_(1) {
    levels_[0].prices.resize(run.feasible().rows().size());
}

void ReachSearch::enter(const Box& box, std::span<const double> centre) {
    constexpr int contactPasses = 3;
    constexpr double firstContact = 3;
    Level& level = levels_[0];
    point_ = box.lower;
    level.open.clear();
    level.missed.assign(sum_->weights.size(), 0);
    level.value = sum_->constant;
    double size = std::abs(level.value);
    for (Element i = 0; i < box.size(); ++i) {
        if (box.isOpen(i)) level.open.push_back({i, box.upper[i] - box.lower[i]});
        level.value += sum_->linear[i] * point_[i];
        size += std::abs(sum_->linear[i]) * std::max(-box.lower[i], box.upper[i]);
        if (point_[i] == 0) continue;
        run_.meter().spend(std::ssize(sum_->columns[i]));
        for (const ReachColumns::Entry& entry : sum_->columns[i]) level.missed[entry.term] += entry.rate() * point_[i];
    }
    run_.meter().spend(15 * std::ssize(sum_->weights) + 10 * Work{box.size()});
    for (std::size_t term = 0; term < sum_->weights.size(); ++term) {
        const double left = sum_->weights[term] * std::exp(-level.missed[term]);
        level.value += sum_->weights[term] - left;
        level.missed[term] = left;
        size += sum_->weights[term];
    }
    rounding_ = (tolerance::iteratedBound + 2 * tolerance::sumOf(std::ssize(sum_->weights) + box.size())) * size;
    level.activities.clear();
    for (const Row& row : run_.feasible().rows()) level.activities.push_back(row.activity(point_));

    // The best contacts for a point x are the largest t that equal the sum of x min(rate, t).
    level.contacts.assign(level.missed.size(), firstContact);
    for (int pass = 0; pass < contactPasses; ++pass) {
        tangents_.touch(level.missed, level.contacts);
        for (const OpenAmount& amount : level.open) {
            const double units = std::min(amount.room, centre[amount.element] - point_[amount.element]);
            if (units > 0) tangents_.aimAt(amount.element, units);
        }
        tangents_.moveContacts(level.contacts, infinity, 1);
    }
}

double ReachSearch::evaluate(Level& level) {
    double bound = level.value + rounding_ + tangents_.touch(level.missed, level.contacts);
    for (OpenAmount& amount : level.open) {
        amount.worth = amount.room > 0 ? tangents_.worth(amount.element) : 0;
        bound += amount.room * rounding_;
    }
    bound += prices_.bound(level.open, level.prices);
    const double gap = bound - run_.cutoff();
    if (!(gap > 0)) return bound;
    for (OpenAmount& amount : level.open) {
        if (-amount.worth * amount.room < gap) continue;
        const double tooMany = std::ceil(gap / -amount.worth);
        if (run_.discard(bound + tooMany * amount.worth)) amount.room = std::min(amount.room, tooMany - 1);
    }
    return bound;
}

double ReachSearch::moveContacts(Level& level, double drop, double longest) {
    for (const OpenAmount& amount : level.open) {
        if (amount.taken > 0) tangents_.aimAt(amount.element, amount.taken);
    }
    return tangents_.moveContacts(level.contacts, drop, longest);
}

double ReachSearch::tighten(Box& box, std::vector<double>& centre, int steps) {
    enter(box, centre);
    Level& level = levels_[0];

    double best = prices_.enter(level.open, level.activities) ? infinity : -infinity;
    for (int step = 0; step < steps && best > run_.cutoff(); ++step) {
        const double bound = evaluate(level);
        best = std::min(best, bound);
        if (best <= run_.cutoff()) break;
        // Frank and Wolfe's lengths, which suit a target that is out of reach.
        const double share = moveContacts(level, overshoot * (bound - run_.cutoff()), 2.0 / (step + 8));
        for (const OpenAmount& amount : level.open)
            centre[amount.element] = std::lerp(centre[amount.element], point_[amount.element] + amount.taken, share);
    }
    const Audit* audit = auditIn(run_, box);
    if (audit != nullptr) audit->checkBound(run_, std::max(best, run_.discarded()), "a lifted tangent");
    box.upper = box.lower;
    for (const OpenAmount& amount : level.open) box.upper[amount.element] += amount.room;
    if (audit != nullptr && !audit->isIn(box)) audit->checkAccountedFor(run_, "fixing by lifted tangents");
    return best;
}

bool ReachSearch::finish(const Box& box, std::span<const double> centre, Work budget) {
    if (run_.needsTrueValues()) return false;
    const Finding finding(run_, Finder::Search);
    leastAllowance_ = budget / 20;
    const Work deadline = run_.meter().spent() + budget;
    enter(box, centre);
    if (run_.improves(levels_[0].value)) offerWhole(run_, point_);
    // The search passes over solutions that it rates no higher than the incumbent.
    if (!explore(0, deadline) || !run_.discard(run_.incumbent())) return false;
    if (const Audit* audit = auditIn(run_, box)) audit->checkAccountedFor(run_, "the search by lifted tangents");
    return true;
}

bool ReachSearch::explore(std::size_t depth, Work deadline) {
    Level& level = levels_[depth];
    while (prices_.enter(level.open, level.activities) && !level.open.empty()) {
        double bound = infinity;
        for (int step = 1;; ++step) {
            const double before = std::exchange(bound, evaluate(level));
            if (run_.discard(bound)) return true;
            if (step >= stepsPerLevel || before - bound < hopeless * (bound - run_.cutoff())) break;
            moveContacts(level, overshoot * (bound - run_.cutoff()), longestStep);
        }
        const auto best = std::ranges::max_element(
            level.open, {}, [](const OpenAmount& amount) { return amount.room > 0 ? amount.worth : -infinity; });
        if (best->room == 0) return true;
        const Work now = run_.meter().spent();
        if (now > deadline || depth >= deepestLevel || depth * sum_->weights.size() > mostLevelEntries) return false;

        run_.countNode();
        take(depth, best - level.open.begin());
        ++point_[best->element];
        if (run_.improves(levels_[depth + 1].value + rounding_)) offerWhole(run_, point_);
        // A child that needs a large part of what is left foretells that the whole will not fit.
        const bool finished = explore(
            depth + 1, std::min(deadline, now + std::max<Work>(leastAllowance_, (deadline - now) / childParts)));
        --point_[best->element];
        if (!finished) return false;
        if (run_.discard(bound - std::max(0.0, best->worth) * std::exchange(best->room, 0))) return true;
    }
    return true;
}

void ReachSearch::take(std::size_t depth, std::size_t position) {
    if (levels_.size() == depth + 1) levels_.emplace_back();
    Level& child = levels_[depth + 1] = levels_[depth];
    const Element element = child.open[position].element;
    run_.meter().spend(60 + std::ssize(sum_->weights) / 2 + 2 * std::ssize(sum_->columns[element]));
    --child.open[position].room;
    child.value += sum_->linear[element];
    for (const auto& [rateAndChance, term] : sum_->columns[element]) {
        const auto [rate, chance] = rateAndChance;
        const double won = child.missed[term] * chance;
        child.value += won;
        child.missed[term] -= won;
        child.contacts[term] = std::max(0.0, child.contacts[term] - rate);
    }
    for (const auto [row, coefficient] : run_.feasible().entries(element)) child.activities[row] += coefficient;
    // For a last unit, the gains are exact.
    double units = 0;
    for (const OpenAmount& amount : child.open) units += amount.taken;
    if (units <= 2) std::ranges::fill(child.contacts, 0);
}

}  // namespace subhull
