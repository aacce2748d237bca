#include "core/analysis/plan_walk.h"

#include <cmath>

#include "core/engine/heuristics/partial_solution.h"

namespace subhull {
namespace {

constexpr Element nothing = -1;
/// An exchange looks at no more candidates than this, so that a large problem takes many steps too.
constexpr int candidatesPerExchange = 48;
/// A walk that moves in fewer of its steps shows too little.
constexpr double leastMobility = 0.15;
constexpr int calibrationRounds = 40;
constexpr int stepsPerRound = 50;
/// The temperature changes by this factor after the first round, and by less after each later one.
constexpr double firstAdjustment = 3;
/// A value of amounts reports no work of its own.
constexpr Work assumedWorkPerAmount = 200;

}  // namespace

bool SampledPlan::liesIn(const PlanRegion& region) const {
    for (Element element = 0; element < region.box.size(); ++element) {
        const double value = valueOf(element);
        if (value < region.box.lower[element] || value > region.box.upper[element]) return false;
    }
    return region.oneOf.empty() || std::ranges::any_of(region.oneOf, [&](Element each) { return valueOf(each) > 0; });
}

PlanWalk::PlanWalk(Run& run)
    : run_(run), oracle_(run.feasible().hasAmounts() ? nullptr : run.function().makeOracle(run.meter())) {}

void PlanWalk::calibrate(SampledPlan& sample, const PlanRegion& region, double best, double shortfall, Work budget) {
    const auto size = static_cast<double>(1 + sample.chosen.size() + sample.amounts.size());
    temperature_ = std::max({shortfall, 1e-4 * std::abs(best), 1e-12}) / size;
    const Work end = run_.meter().spent() + budget;
    for (int round = 0; round < calibrationRounds && run_.meter().spent() < end; ++round) {
        int moves = 0;
        double total = 0;
        for (int i = 0; i < stepsPerRound; ++i) {
            moves += step(sample, region) ? 1 : 0;
            total += best - sample.score;
        }
        const bool tooCold = total < shortfall * stepsPerRound || moves < leastMobility * stepsPerRound;
        const double factor = std::pow(firstAdjustment, 1 / (1 + round / 4.0));
        temperature_ *= tooCold ? factor : 1 / factor;
    }
}

bool PlanWalk::step(SampledPlan& sample, const PlanRegion& region) {
    return oracle_ ? exchangeItem(sample, region) : shiftAmounts(sample, region);
}

bool PlanWalk::exchangeItem(SampledPlan& sample, const PlanRegion& region) {
    const int count = region.box.size();
    run_.meter().spend(500 + count / 8 + 5 * std::ssize(run_.feasible().rows()));
    std::vector<Element> kept = sample.chosen;
    Element out = nothing;
    if (const std::size_t position = random_() % (kept.size() + 1); position < kept.size()) {
        out = kept[position];
        if (!region.box.isOpen(out)) return false;
        std::erase(kept, out);
    }
    const auto isWanted = [&](Element element) { return std::ranges::binary_search(region.oneOf, element); };
    const bool needsOne = !region.oneOf.empty() && std::ranges::none_of(kept, isWanted);
    const PartialSolution partial(run_, kept);
    const Pushed pushed(*oracle_, kept);

    // The largest of score + Gumbel noise is a draw in proportion to exp(score / temperature).
    Element in = out;
    double score = sample.score;
    const auto noise = [&] { return -temperature_ * std::log(-std::log(uniform())); };
    double highest = score + noise();
    const auto consider = [&](Element element, double value) {
        if (const double drawn = run_.sign() * value + noise(); drawn > highest) {
            highest = drawn;
            in = element;
            score = run_.sign() * value;
        }
    };
    if (out != nothing && !needsOne && partial.excess() <= tolerance::heuristicExcess)
        consider(nothing, oracle_->value());
    const int first = static_cast<int>(random_() % count);
    for (int i = 0, tried = 0; i < count && tried < candidatesPerExchange; ++i) {
        const Element element = (first + i) % count;
        if (element == out || !region.box.isOpen(element) || !partial.canHold(element) ||
            (needsOne && !isWanted(element)) ||
            partial.excess() + partial.excessChange(element) > tolerance::heuristicExcess)
            continue;
        ++tried;
        consider(element, oracle_->value() + oracle_->gain(element));
    }
    if (in == out) return false;
    if (in != nothing) kept.insert(std::ranges::lower_bound(kept, in), in);
    if (!run_.admits(kept)) return false;
    if (run_.improves(score)) run_.offer(kept);
    sample = {score, std::move(kept)};
    return true;
}

bool PlanWalk::shiftAmounts(SampledPlan& sample, const PlanRegion& region) {
    const Box& box = region.box;
    std::vector<double> amounts = sample.amounts;
    run_.meter().spend(assumedWorkPerAmount * box.size());
    // Under a budget most amounts are at their least, so the one that falls is sought among the others.
    auto from = static_cast<Element>(random_() % box.size());
    for (int i = 0; i < box.size() && amounts[from] <= box.lower[from]; ++i) from = (from + 1) % box.size();
    const auto to = static_cast<Element>(random_() % box.size());
    const auto kind = random_() % 4;
    const bool falls = kind != 0;
    const bool rises = kind != 1;
    const double room =
        std::min(falls ? amounts[from] - box.lower[from] : infinity, rises ? box.upper[to] - amounts[to] : infinity);
    double shift = room * std::pow(uniform(), 3);
    if ((falls && run_.feasible().isInteger(from)) || (rises && run_.feasible().isInteger(to)))
        shift = std::ceil(shift);
    if (shift == 0 || shift > room || (falls && rises && from == to)) return false;
    amounts[from] -= falls ? shift : 0;
    amounts[to] += rises ? shift : 0;
    SampledPlan next{.amounts = std::move(amounts)};
    const std::optional<double> score = next.liesIn(region) ? run_.offerPoint(next.amounts) : std::nullopt;
    if (!score || *score - sample.score < temperature_ * std::log(uniform())) return false;
    next.score = *score;
    sample = std::move(next);
    return true;
}

}  // namespace subhull
