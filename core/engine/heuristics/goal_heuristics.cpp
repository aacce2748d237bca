#include <algorithm>
#include <queue>
#include <random>

#include "core/engine/cut_family.h"
#include "core/engine/heuristics/heuristics.h"
#include "core/engine/heuristics/partial_solution.h"
#include "core/engine/recording/finding.h"

namespace subhull {
namespace {

/// One local search ends after this much, so that large problems get to their bound.
constexpr Work goalSearchBudget = 100'000'000;

/// The score and all goals at one set. As an oracle it is the score's.
class GoalOracle final : public GainOracle {
public:
    explicit GoalOracle(Run& run) : run_(run), score_(run.function().makeOracle(run.meter())) {
        for (const GoalLevel& goal : run.goals()) {
            goals_.push_back(goal.function->makeOracle(run.meter()));
            const double span = std::abs(goal.least - goal.sign * goals_.back()->value());
            spans_.push_back(span > 0 ? span : 1);
        }
    }

    [[nodiscard]] double value() const override { return run_.sign() * score_->value(); }
    [[nodiscard]] double gain(Element element) override { return run_.sign() * score_->gain(element); }
    void push(Element element) override {
        score_->push(element);
        for (const auto& goal : goals_) goal->push(element);
    }
    void pop() override {
        score_->pop();
        for (const auto& goal : goals_) goal->pop();
    }

    /// What the goals lack, each as a share of what it lacks at the empty set; after `added`, if that is set.
    [[nodiscard]] double shortfall(std::optional<Element> added = {}) {
        double sum = 0;
        for (std::size_t i = 0; i < goals_.size(); ++i) {
            const GoalLevel& goal = run_.goals()[i];
            const double value = goals_[i]->value() + (added ? goals_[i]->gain(*added) : 0);
            sum += std::max(0.0, goal.least - goal.sign * value) / spans_[i];
        }
        return sum;
    }

private:
    Run& run_;
    std::unique_ptr<GainOracle> score_;
    std::vector<std::unique_ptr<GainOracle>> goals_;
    std::vector<double> spans_;
};

class GoalHeuristics final : public Heuristics {
public:
    GoalHeuristics(Run& run, Box root) : run_(run), root_(std::move(root)), open_(root_.open()), oracle_(run) {}

    void findGreedy() override {
        PartialSolution partial(run_, root_.chosen());
        complete(partial);
        greedy_ = partial.elements();
        if (run_.admits(greedy_))
            run_.setGreedy(run_.sign() * run_.function().meteredValue(greedy_, run_.meter()),
                           run_.function().ground().solution(greedy_));
    }

    void offerGreedy() override {
        const Finding finding(run_, Finder::Greedy);
        run_.offer(greedy_);
    }

    void start() override {
        findGreedy();
        PartialSolution partial(run_, greedy_);
        improve(partial, Finder::Greedy);
    }

    void round(std::span<const double> point) override {
        PartialSolution partial(run_, root_.chosen());
        for (const Element element : byDecreasingValue(point, root_.size(), 0.5)) {
            if (root_.isOpen(element) && partial.fits(element)) partial.add(element);
        }
        complete(partial);
        improve(partial, Finder::Rounding);
    }

    /// Ruin and recreate: drops a few elements, adds a random one, and completes the rest greedily.
    void perturb() override {
        if (run_.best().empty() || open_.empty()) return;
        PartialSolution partial(run_, run_.best());
        for (std::size_t count = 2 + random_() % 3; count > 0 && !partial.elements().empty(); --count) {
            const Element element = partial.elements()[random_() % partial.elements().size()];
            if (root_.isOpen(element)) partial.remove(element);
        }
        if (const Element element = open_[random_() % open_.size()]; partial.fits(element)) partial.add(element);
        complete(partial);
        improve(partial, Finder::Perturbation);
    }

private:
    struct Move {
        double violation;
        double score;
        std::optional<Element> out{};
        std::optional<Element> in{};

        [[nodiscard]] bool beats(const Move& other) const {
            if (violation != other.violation) return violation < (1 - tolerance::heuristicExcess) * other.violation;
            return score > other.score + tolerance::scoreNoise * std::abs(other.score);
        }
    };

    /// A step towards feasibility comes before any other, and the cheaper in score the sooner.
    using Rate = std::pair<int, double>;
    static constexpr Rate useless{0, 0};

    [[nodiscard]] static double violationOf(double excess, double shortfall) {
        return (excess > tolerance::heuristicExcess ? excess : 0) + shortfall;
    }

    [[nodiscard]] Rate rate(const PartialSolution& partial, Element element) {
        if (!partial.fits(element)) return useless;
        const double progress =
            violationOf(partial.excess(), oracle_.shortfall()) -
            violationOf(partial.excess() + partial.excessChange(element), oracle_.shortfall(element));
        const double gain = oracle_.gain(element);
        if (progress > 0) return gain >= 0 ? Rate{3, progress} : Rate{2, progress / -gain};
        return progress == 0 && gain > 0 ? Rate{1, gain} : useless;
    }

    /// Lazily: an old rate is taken for a bound on the new one.
    void complete(PartialSolution& partial) {
        for (const Element element : partial.elements()) oracle_.push(element);
        std::priority_queue<std::pair<Rate, Element>> queue;
        for (const Element element : open_) queue.emplace(rate(partial, element), element);
        while (!queue.empty() && queue.top().first > useless) {
            const Element element = queue.top().second;
            queue.pop();
            const Rate fresh = rate(partial, element);
            if (fresh == useless || (!queue.empty() && fresh < queue.top().first)) {
                queue.emplace(fresh, element);
                continue;
            }
            partial.add(element);
            oracle_.push(element);
        }
        for (std::size_t i = 0; i < partial.elements().size(); ++i) oracle_.pop();
    }

    /// `origin` is what made `partial`.
    void improve(PartialSolution& partial, Finder origin) {
        const Work end = run_.meter().spent() + goalSearchBudget;
        for (bool moved = true; moved;) {
            const Finding finding(run_, std::exchange(origin, Finder::Swaps));
            run_.offer(partial.elements());
            moved = !run_.proven() && run_.meter().spent() < end &&
                    (makeBestMove(partial, false, end) || makeBestMove(partial, true, end));
        }
    }

    void considerAdditions(const PartialSolution& partial, std::optional<Element> out, Move& best) {
        run_.meter().spend(10 * std::ssize(open_));
        for (const Element in : open_) {
            if (in == out || !partial.canHold(in)) continue;
            Move move{violationOf(partial.excess() + partial.excessChange(in), 0), 0, out, in};
            if (move.violation > best.violation) continue;
            move.score = oracle_.value() + oracle_.gain(in);
            if (!move.beats(best)) continue;
            move.violation += oracle_.shortfall(in);
            if (move.beats(best)) best = move;
        }
    }

    /// Drops one element or, with `adding`, also adds or swaps one. False if no such move helps.
    bool makeBestMove(PartialSolution& partial, bool adding, Work end) {
        const std::vector<Element> current = partial.elements();
        Move best{};
        {
            const Pushed pushed(oracle_, current);
            best = {violationOf(partial.excess(), oracle_.shortfall()), oracle_.value()};
            if (adding) considerAdditions(partial, std::nullopt, best);
        }
        forEachLeftOut(oracle_, current, [&](int position) {
            const Element out = current[position];
            if (!root_.isOpen(out)) return true;
            partial.remove(out);
            const Move drop{violationOf(partial.excess(), oracle_.shortfall()), oracle_.value(), out};
            if (drop.beats(best)) best = drop;
            if (adding) considerAdditions(partial, out, best);
            partial.add(out);
            return run_.meter().spent() < end;
        });
        if (best.out) partial.remove(*best.out);
        if (best.in) partial.add(*best.in);
        return best.out || best.in;
    }

    Run& run_;
    Box root_;
    std::vector<Element> open_;
    GoalOracle oracle_;
    std::mt19937 random_{1};  // NOLINT(*-random-generator-seed): solves must be repeatable
    std::vector<Element> greedy_;
};

}  // namespace

std::unique_ptr<Heuristics> makeGoalHeuristics(Run& run, const Box& root) {
    return std::make_unique<GoalHeuristics>(run, root);
}

}  // namespace subhull
