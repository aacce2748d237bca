#include "core/analysis/partition.h"

#include <cmath>
#include <map>

#include "core/analysis/plan_judge.h"
#include "core/analysis/plan_walk.h"
#include "core/engine/tuning.h"
#include "core/model/common_step.h"
#include "core/problems/restated.h"

namespace subhull {
namespace {

/// About two seconds each.
constexpr Work firstSolveWork = 2'000'000'000;
constexpr Work samplingWork = 2'000'000'000;
/// Ends the sampling where values cost far more than they report. The rest is then divided without new samples.
constexpr Seconds longestSampling{20};
/// The samples fall short of the best solution by this share of the short solve's gap.
constexpr double shortfallShare = 0.5;
/// A share of so many samples is off by about 0.03.
constexpr std::size_t samplesPerDivision = 400;
/// A division on one item makes simpler parts, so it is taken if the larger side exceeds its due by no more than this.
constexpr double evenEnough = 1.12;
/// Without samples, so many decisions are tried for one that leaves something on both sides.
constexpr int mostBlindTries = 100;

/// The low side takes none of `elements`, or the one amount up to `threshold`. The high side takes all the rest.
struct Division {
    std::vector<Element> elements;
    double threshold = 0;
    /// Of the parts, how many the high side gets.
    int highCount = 0;
    /// The larger side's share of the samples over its share of the parts.
    double imbalance = infinity;

    /// Sets the two above from the share of the samples on the high side.
    Division& weigh(double share, int count) {
        if (share <= 0 || share >= 1) return *this;
        highCount = std::clamp(static_cast<int>(std::lround(share * count)), 1, count - 1);
        // A lopsided division leaves all the work to later ones, whose errors add up.
        const double lopsided = 1 + 0.5 * std::pow(2 * share - 1, 2);
        imbalance = lopsided * count * std::max(share / highCount, (1 - share) / (count - highCount));
        return *this;
    }
};

class Divider {
public:
    Divider(Run& run, int count) : run_(run), walk_(run), workPerDivision_(samplingWork / (count + 1)) {}

    /// `start` may be unset.
    std::vector<std::vector<Constraint>> divide(int count, std::optional<SampledPlan> start, double best, double gap) {
        const PlanRegion whole{run_.feasible().box()};
        std::vector<SampledPlan> samples;
        if (start) {
            walk_.calibrate(*start, whole, best, shortfallShare * gap, samplingWork / 4);
            samples.push_back(std::move(*start));
        }
        divide(whole, std::move(samples), count);
        return std::move(parts_);
    }

private:
    void divide(const PlanRegion& region, std::vector<SampledPlan> samples, int count) {
        Division division;
        if (count > 1) {
            addSamples(samples, region);
            division = run_.feasible().hasAmounts() ? byAmount(samples, count) : byItems(region, samples, count);
            if (division.highCount == 0) division = blindly(region, count);
        }
        if (division.highCount == 0) {
            parts_.push_back(constraintsOf(region));
            return;
        }
        const std::size_t before = parts_.size();
        for (const bool high : {true, false}) {
            const PlanRegion side = sideOf(region, division, high);
            std::vector<SampledPlan> inside;
            std::ranges::copy_if(samples, std::back_inserter(inside),
                                 [&](const SampledPlan& sample) { return sample.liesIn(side); });
            divide(side, std::move(inside),
                   high ? division.highCount : count - static_cast<int>(parts_.size() - before));
        }
    }

    /// Each new one is a walk away from an earlier one.
    void addSamples(std::vector<SampledPlan>& samples, const PlanRegion& region) {
        const Work end = run_.meter().spent() + workPerDivision_;
        const auto hasTime = [&] { return run_.meter().spent() < end && std::chrono::steady_clock::now() < deadline_; };
        for (std::size_t from = 0; from < samples.size() && samples.size() < samplesPerDivision && hasTime(); ++from) {
            SampledPlan sample = samples[from];
            const auto steps = std::min<std::size_t>(40, 2 * (sample.chosen.size() + sample.amounts.size()) + 2);
            for (std::size_t i = 0; i < steps; ++i) walk_.step(sample, region);
            samples.push_back(std::move(sample));
        }
    }

    [[nodiscard]] static Division byItems(const PlanRegion& region, std::span<const SampledPlan> samples, int count) {
        std::map<Element, std::vector<std::size_t>> holders;
        for (std::size_t i = 0; i < samples.size(); ++i) {
            for (const Element element : samples[i].chosen) holders[element].push_back(i);
        }
        const auto shareOf = [&](std::size_t held) {
            return static_cast<double>(held) / static_cast<double>(samples.size());
        };
        Division best;
        const auto consider = [&](const std::vector<Element>& elements, std::size_t held) {
            if (Division division{elements}; division.weigh(shareOf(held), count).imbalance < best.imbalance)
                best = std::move(division);
        };
        std::vector<Element> members;
        for (const auto& [element, held] : holders) {
            consider({element}, held.size());
            // Only one demand is kept, so a new one must imply the last.
            if (region.box.isOpen(element) && shareOf(held.size()) < 0.5 &&
                (region.oneOf.empty() || std::ranges::binary_search(region.oneOf, element)))
                members.push_back(element);
        }
        if (best.imbalance <= evenEnough) return best;

        std::ranges::stable_sort(members, std::greater(), [&](Element element) { return holders[element].size(); });
        std::set<std::size_t> held;
        std::vector<Element> group;
        for (const Element element : members) {
            held.insert(holders[element].begin(), holders[element].end());
            group.insert(std::ranges::lower_bound(group, element), element);
            consider(group, held.size());
            if (2 * held.size() > samples.size()) break;
        }
        return best;
    }

    [[nodiscard]] Division byAmount(std::span<const SampledPlan> samples, int count) const {
        Division best;
        std::vector<double> values(samples.size());
        for (Element element = 0; !samples.empty() && element < run_.feasible().elementCount(); ++element) {
            std::ranges::transform(samples, values.begin(),
                                   [&](const SampledPlan& each) { return each.amounts[element]; });
            std::ranges::sort(values);
            for (std::size_t i = 1; i < values.size(); ++i) {
                if (values[i] == values[i - 1]) continue;
                Division division;
                if (division.weigh(1 - static_cast<double>(i) / static_cast<double>(values.size()), count).imbalance >=
                    best.imbalance)
                    continue;
                best = division;
                best.elements = {element};
                best.threshold = between(element, values[i - 1], values[i]);
            }
        }
        return best;
    }

    [[nodiscard]] double between(Element element, double low, double high) const {
        const double middle = std::midpoint(low, high);
        return run_.feasible().isInteger(element) ? std::floor(middle)
                                                  : shortDecimalNear(middle, (high - low) / 4).value_or(middle);
    }

    [[nodiscard]] Division blindly(const PlanRegion& region, int count) {
        Box box = region.box;
        if (!run_.propagate(box)) return {};
        const std::vector<Element> open = box.open();
        for (const Element element : std::span(open).first(std::min<std::size_t>(open.size(), mostBlindTries))) {
            const Division division{{element}, between(element, box.lower[element], box.upper[element]), count / 2};
            const auto holdsSome = [&](bool high) {
                PlanRegion side = sideOf(region, division, high);
                return run_.propagate(side.box) &&
                       (side.oneOf.empty() ||
                        std::ranges::any_of(side.oneOf, [&](Element each) { return side.box.upper[each] > 0; }));
            };
            if (holdsSome(false) && holdsSome(true)) return division;
        }
        return {};
    }

    [[nodiscard]] PlanRegion sideOf(PlanRegion region, const Division& division, bool high) const {
        if (!high) {
            for (const Element element : division.elements) region.box.upper[element] = division.threshold;
            // The last of them stays, forbidden, since no demand at all would hold more solutions.
            const auto isOut = [&](Element element) { return region.box.upper[element] == 0; };
            if (!std::ranges::all_of(region.oneOf, isOut)) std::erase_if(region.oneOf, isOut);
        } else if (division.elements.size() > 1) {
            region.oneOf = division.elements;
        } else {
            const Element element = division.elements.front();
            region.box.lower[element] = division.threshold + (run_.feasible().isInteger(element) ? 1 : 0);
            if (std::ranges::binary_search(region.oneOf, element)) region.oneOf.clear();
        }
        if (region.oneOf.size() == 1 && region.box.isOpen(region.oneOf.front()))
            region.box.lower[std::exchange(region.oneOf, {}).front()] = 1;
        return region;
    }

    [[nodiscard]] std::vector<Constraint> constraintsOf(const PlanRegion& region) const {
        const Ground& ground = run_.function().ground();
        const Box& root = run_.feasible().box();
        std::vector<Constraint> constraints;
        std::map<std::string, std::vector<std::string>> required;
        std::map<std::string, std::vector<std::string>> forbidden;
        for (Element element = 0; element < root.size(); ++element) {
            Bounds bounds;
            if (region.box.lower[element] > root.lower[element]) bounds.atLeast = region.box.lower[element];
            if (region.box.upper[element] < root.upper[element]) bounds.atMost = region.box.upper[element];
            if (bounds == Bounds()) continue;
            const Choice choice = ground.choice(element);
            if (run_.feasible().hasAmounts()) {
                constraints.emplace_back(Count{std::vector{choice.item}, {}, bounds});
            } else {
                (bounds.atLeast ? required : forbidden)[choice.type].push_back(choice.item);
            }
        }
        for (auto& [type, items] : required) constraints.emplace_back(Require{std::move(items), type});
        for (auto& [type, items] : forbidden) constraints.emplace_back(Forbid{std::move(items), type});
        Linear demand{.bounds = {.atLeast = 1}};
        for (const Element element : region.oneOf)
            demand.terms.push_back({ground.choice(element).item, ground.choice(element).type, 1});
        if (!demand.terms.empty()) constraints.emplace_back(std::move(demand));
        return constraints;
    }

    Run& run_;
    PlanWalk walk_;
    Work workPerDivision_;
    std::chrono::time_point<std::chrono::steady_clock, Seconds> deadline_ =
        std::chrono::steady_clock::now() + longestSampling;
    std::vector<std::vector<Constraint>> parts_;
};

Result solveBriefly(const Problem& problem, Options options, std::optional<Seconds> time, const std::stop_token& stop) {
    options.timeLimit = time.value_or(longestSampling);
    options.nodeLimit.reset();
    if (!time) options.threads = 1;
    Result result =
        solve(problem, options, {.workLimit = time ? std::nullopt : std::optional(firstSolveWork)}, {}, stop);
    if (stop.stop_requested()) throw Cancelled();
    return result;
}

}  // namespace

Partition partition(const Problem& problem, const Options& options, int count, std::span<const RankedSolution> known,
                    std::optional<Seconds> searchTime, const std::stop_token& stop) {
    Partition whole{{{}}, {known.begin(), known.end()}, solveBriefly(problem, options, searchTime, stop)};
    // No constraint bears on the worst case of a given plan.
    if (problem.robust && problem.robust->plan) return whole;

    const Problem plain = restated(problem);
    const Options silently{.threads = 1};
    const ProgressCallback silent;
    Run run(plain, silently, silent, stop);
    const Ground& ground = run.function().ground();
    PlanJudge judge(problem);
    std::vector<Solution> found;
    for (const RankedSolution& each : whole.first.solutions.value_or(std::vector<RankedSolution>()))
        found.push_back(each.solution);
    try {
        std::optional<SampledPlan> start;
        if (const std::optional<RankedSolution> first =
                whole.first.solution ? judge.rate(*whole.first.solution) : std::nullopt) {
            run.adopt(found.emplace_back(first->solution));
            start = SampledPlan{run.bestScore(), run.best(), run.bestPoint()};
        }
        const double best =
            std::max(run.bestScore(), known.empty() ? -infinity : judge.scoreOf(known.front().objective));
        const double gap = start && whole.first.bound ? std::max(0.0, judge.scoreOf(*whole.first.bound) - best) : 0;
        whole.parts = Divider(run, count).divide(count, start, run.bestScore(), gap);
        if (start)
            found.push_back(run.feasible().hasAmounts() ? ground.solutionAt(run.bestPoint())
                                                        : ground.solution(run.best()));
    } catch (const LimitReached&) {
        throw Cancelled();
    }

    const int sought = options.solutions.value_or(1);
    for (RankedSolution& each : judge.best(found, sought)) {
        if (std::ranges::find(whole.known, each.solution, &RankedSolution::solution) == whole.known.end())
            whole.known.push_back(std::move(each));
    }
    std::ranges::stable_sort(whole.known, std::greater(),
                             [&](const RankedSolution& each) { return judge.scoreOf(each.objective); });
    if (std::ssize(whole.known) > sought) whole.known.resize(sought);
    return whole;
}

}  // namespace subhull
