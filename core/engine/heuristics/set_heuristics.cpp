#include <cmath>
#include <queue>
#include <random>

#include "core/engine/cut_family.h"
#include "core/engine/heuristics/heuristics.h"
#include "core/engine/heuristics/partial_solution.h"
#include "core/engine/recording/finding.h"

namespace subhull {
namespace {

constexpr double tiny = tolerance::heuristicExcess;
constexpr Element none = -1;
/// One local search ends after this much, so that large problems get to their bound.
constexpr Work localSearchBudget = 200'000'000;
/// A perturbation removes from 2 to 4 elements: one swap would be undone at once, and many lose the incumbent's merits.
constexpr std::size_t leastRemoved = 2;
constexpr std::size_t mostRemoved = 4;
/// Random elements tried for each one removed, since many do not fit.
constexpr std::size_t triesPerRemoved = 8;

class SetHeuristics final : public Heuristics {
public:
    SetHeuristics(Run& run, Box root);

    /// What the constraints demand comes first. The result may be infeasible.
    void findGreedy() override;
    void offerGreedy() override {
        const Finding finding(run_, Finder::Greedy);
        run_.offer(greedy_);
    }
    /// Also tries greedy by gain per cost under a budget.
    void start() override;
    void round(std::span<const double> point) override;
    /// The best of the sets {x >= t}.
    void readOffHull(std::span<const double> point) override;
    void perturb() override;

private:
    void repair(PartialSolution& partial);
    /// By gain, divided by `costs` unless they are empty.
    void extend(PartialSolution& partial, std::span<const double> costs);
    /// Adds, drops and swaps single elements while that helps. `origin` is what made `partial`.
    void improve(PartialSolution& partial, Finder origin);
    [[nodiscard]] bool improveOnce(PartialSolution& partial);
    [[nodiscard]] std::vector<double> budgetCosts() const;

    Run& run_;
    Box root_;
    std::vector<Element> open_;
    std::unique_ptr<GainOracle> oracle_;
    std::mt19937 random_{1};  // NOLINT(*-random-generator-seed): solves must be repeatable
    std::vector<Element> greedy_;
    /// By element, in a maximization: its gain at the root, which no later one exceeds. Infinite until greedy has seen
    /// it.
    std::vector<double> mostGains_ = std::vector<double>(root_.size(), infinity);
};

SetHeuristics::SetHeuristics(Run& run, Box root)
    : run_(run), root_(std::move(root)), open_(root_.open()), oracle_(run.function().makeOracle(run.meter())) {}

void SetHeuristics::findGreedy() {
    const Finding finding(run_, Finder::Greedy);
    PartialSolution partial(run_, root_.chosen());
    try {
        repair(partial);
        extend(partial, {});
    } catch (const LimitReached&) {
        run_.offer(partial.elements());
        throw;
    }
    if (run_.feasible().contains(partial.elements()))
        run_.setGreedy(run_.sign() * run_.function().meteredValue(partial.elements(), run_.meter()),
                       run_.function().ground().solution(partial.elements()));
    greedy_ = partial.elements();
}

void SetHeuristics::start() {
    findGreedy();
    PartialSolution byGain(run_, greedy_);
    improve(byGain, Finder::Greedy);
    if (const std::vector<double> costs = budgetCosts(); !costs.empty()) {
        PartialSolution byRatio(run_, root_.chosen());
        extend(byRatio, costs);
        improve(byRatio, Finder::Greedy);
    }
}

void SetHeuristics::round(std::span<const double> point) {
    std::vector<Element> order = open_;
    std::erase_if(order, [&](Element element) { return point[element] < tolerance::nearlyWhole; });
    std::ranges::stable_sort(order, std::greater(), [&](Element element) { return point[element]; });
    // Where the elements compete for room, fill it; elsewhere plain rounding is the better guess.
    const double threshold = run_.maximizing() && run_.function().promises().monotone ? 0 : 0.5;
    PartialSolution partial(run_, root_.chosen());
    for (const Element element : order) {
        if (partial.fits(element) && (point[element] > threshold || partial.excessChange(element) < -tiny))
            partial.add(element);
    }
    improve(partial, Finder::Rounding);
}

void SetHeuristics::readOffHull(std::span<const double> point) {
    const Finding finding(run_, Finder::Rounding);
    PartialSolution partial(run_, {});
    double best = run_.incumbent();
    std::optional<std::size_t> bestSize;
    const auto rate = [&] {
        if (const double score = run_.sign() * oracle_->value(); partial.excess() <= tiny && score > best) {
            best = score;
            bestSize = partial.elements().size();
        }
    };
    rate();
    for (const Element element : byDecreasingValue(point, root_.size(), tiny)) {
        partial.add(element);
        oracle_->push(element);
        rate();
    }
    for (std::size_t i = 0; i < partial.elements().size(); ++i) oracle_->pop();
    if (bestSize) run_.offer(std::span(partial.elements()).first(*bestSize), best);
}

void SetHeuristics::perturb() {
    if (run_.best().empty() || open_.empty()) return;
    PartialSolution partial(run_, run_.best());
    const std::size_t size = leastRemoved + random_() % (mostRemoved - leastRemoved + 1);
    for (std::size_t i = 0; i < size && !partial.elements().empty(); ++i) {
        const Element element = partial.elements()[random_() % partial.elements().size()];
        if (root_.isOpen(element)) partial.remove(element);
    }
    for (std::size_t tries = 0; tries < triesPerRemoved * size && partial.elements().size() < run_.best().size();
         ++tries) {
        if (const Element element = open_[random_() % open_.size()]; partial.fits(element)) partial.add(element);
    }
    improve(partial, Finder::Perturbation);
}

void SetHeuristics::repair(PartialSolution& partial) {
    for (const Element element : partial.elements()) oracle_->push(element);
    while (partial.excess() > tiny) {
        run_.meter().spend(20 * std::ssize(open_));
        double bestChange = 0;
        for (const Element element : open_) {
            if (partial.canHold(element)) bestChange = std::min(bestChange, partial.excessChange(element));
        }
        if (bestChange >= -tiny) break;
        Element best = none;
        double bestGain = -infinity;
        for (const Element element : open_) {
            if (!partial.canHold(element) || partial.excessChange(element) > bestChange + tiny) continue;
            if (const double gain = run_.sign() * oracle_->gain(element); best == none || gain > bestGain) {
                best = element;
                bestGain = gain;
            }
        }
        partial.add(best);
        oracle_->push(best);
    }
    for (std::size_t i = 0; i < partial.elements().size(); ++i) oracle_->pop();
}

void SetHeuristics::extend(PartialSolution& partial, std::span<const double> costs) {
    struct Entry {
        double rate;
        Element element;
        std::size_t ratedAtSize;

        bool operator<(const Entry& other) const {
            return rate != other.rate ? rate < other.rate : element > other.element;
        }
    };
    const std::size_t rootSize = root_.chosen().size();
    const auto rated = [&](Element element) {
        const double gain = run_.sign() * oracle_->gain(element);
        if (run_.maximizing() && partial.elements().size() == rootSize) mostGains_[element] = gain;
        return Entry{costs.empty() ? gain : gain / costs[element], element, partial.elements().size()};
    };
    std::priority_queue<Entry> queue;
    const auto rateAll = [&] {
        queue = {};
        for (const Element element : open_) {
            if (partial.fits(element)) queue.push(rated(element));
        }
    };
    for (const Element element : partial.elements()) oracle_->push(element);
    rateAll();
    while (!queue.empty() && queue.top().rate > 0) {
        const Entry top = queue.top();
        queue.pop();
        if (!partial.fits(top.element)) continue;
        if (top.ratedAtSize != partial.elements().size()) {
            queue.push(rated(top.element));
            continue;
        }
        partial.add(top.element);
        oracle_->push(top.element);
        // Old gains bound new ones from above, which spares work only in a maximization.
        if (!run_.maximizing()) rateAll();
    }
    for (std::size_t i = 0; i < partial.elements().size(); ++i) oracle_->pop();
}

void SetHeuristics::improve(PartialSolution& partial, Finder origin) {
    const Work end = run_.meter().spent() + localSearchBudget;
    for (bool moved = true; moved; moved = run_.meter().spent() < end && improveOnce(partial)) {
        const Finding finding(run_, std::exchange(origin, Finder::Swaps));
        const Pushed pushed(*oracle_, partial.elements());
        if (const double score = run_.sign() * oracle_->value(); run_.improves(score))
            run_.offer(partial.elements(), score);
        if (run_.proven()) return;
    }
}

bool SetHeuristics::improveOnce(PartialSolution& partial) {
    struct Move {
        double excess;
        double score;
        Element out = none;
        Element in = none;
    };
    Move best{partial.excess(), 0};
    const auto consider = [&](const Move& move) {
        const bool gains = move.excess <= best.excess + tiny &&
                           move.score > best.score + tolerance::iteratedBound * std::abs(best.score);
        if (move.excess < best.excess - tiny || gains) best = move;
    };
    const auto considerAdditions = [&](Element out) {
        run_.meter().spend(10 * std::ssize(open_));
        for (const Element in : open_) {
            if (in == out || !partial.canHold(in)) continue;
            const double excess = partial.excess() + partial.excessChange(in);
            if (excess > best.excess + tiny) continue;
            if (excess >= best.excess - tiny && oracle_->value() + mostGains_[in] <= best.score) continue;
            consider({excess, run_.sign() * (oracle_->value() + oracle_->gain(in)), out, in});
        }
    };

    const std::vector<Element> current = partial.elements();
    {
        const Pushed pushed(*oracle_, current);
        best.score = run_.sign() * oracle_->value();
        considerAdditions(none);
    }
    const Work end = run_.meter().spent() + localSearchBudget / 4;
    if (best.in == none) {
        forEachLeftOut(*oracle_, current, [&](int position) {
            const Element out = current[position];
            if (!root_.isOpen(out)) return true;
            partial.remove(out);
            consider({partial.excess(), run_.sign() * oracle_->value(), out});
            considerAdditions(out);
            partial.add(out);
            return run_.meter().spent() < end;
        });
    }
    if (best.out != none) partial.remove(best.out);
    if (best.in != none) partial.add(best.in);
    return best.out != none || best.in != none;
}

std::vector<double> SetHeuristics::budgetCosts() const {
    std::vector<double> costs;
    for (const Row& row : run_.feasible().rows()) {
        if (row.size() == 0 || row.upper <= 0 || row.upper == infinity) continue;
        const auto [least, most] = std::ranges::minmax(row.coefficients);
        if (least < 0 || least == most) continue;
        costs.resize(root_.size(), tiny);
        for (int i = 0; i < row.size(); ++i) costs[row.columns[i]] += row.coefficients[i] / row.upper;
    }
    return costs;
}

}  // namespace

std::unique_ptr<Heuristics> makeSetHeuristics(Run& run, const Box& root) {
    return std::make_unique<SetHeuristics>(run, root);
}

}  // namespace subhull
