#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <map>
#include <mutex>
#include <utility>

#include <subhull/solve.h>

#include "core/engine/function.h"
#include "core/engine/gap_rule.h"
#include "core/engine/goals.h"
#include "core/engine/solution_pool.h"
#include "core/model/feasible_set.h"

namespace subhull {

class Audit;
class Journal;
class Recorder;
enum class Finder;
enum class NodeEnd;

/// Unwinds a solve. The Run is consistent at every moment, so nothing needs saving on the way out.
struct LimitReached : std::exception {
    explicit LimitReached(Limit reached) : limit(reached) {}
    Limit limit;
};

/// The state of one solve: incumbent, bound, counts, limits and progress events. Only this class decides "optimal".
/// It speaks of scores, which are maximized: the objective, negated for a minimization.
class Run {
public:
    /// The arguments must outlive it. Throws InputError for a bad constraint.
    Run(const Problem& problem, const Options& options, const ProgressCallback& onProgress, std::stop_token stop);
    /// The state of another thread of `lead`'s solve, which must outlive it. It shares solutions and counts with all
    /// the others, reports nothing, and has no limit but `stop`.
    Run(Run& lead, std::stop_token stop);
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;

    [[nodiscard]] const Problem& problem() const { return problem_; }
    /// The objective, or its negation if that is what is submodular.
    [[nodiscard]] const Function& function() const { return *function_; }
    [[nodiscard]] const std::shared_ptr<const Function>& sharedFunction() const { return function_; }
    [[nodiscard]] const FeasibleSet& feasible() const { return feasible_; }
    [[nodiscard]] const std::vector<GoalLevel>& goals() const { return goals_; }
    [[nodiscard]] const Options& options() const { return options_; }
    /// False if the user chose a method or cut families, or brought inequalities, and so wants to see those at work.
    [[nodiscard]] bool choosesItsMeans() const {
        return options_.method == Method::Auto && !options_.cuts && problem_.inequalities.empty();
    }
    /// How many threads may search. A user's own code need not be safe to share, and a node limit is exact, so both get
    /// one.
    [[nodiscard]] int threadCount() const { return threadCount_; }
    /// Null unless a test knows an optimum.
    [[nodiscard]] const Audit* audit() const { return audit_; }
    void setAudit(const Audit* audit) { audit_ = audit; }
    /// Call it before anything else. `recorder` may be null.
    void setRecorder(Recorder* recorder);
    /// Null unless the solve is recorded.
    [[nodiscard]] Journal* journal() const { return journal_.get(); }
    /// Without the time spent waiting for a step.
    [[nodiscard]] Seconds elapsed() const { return Clock::now() - start_; }

    /// Whether function() is to be maximized.
    [[nodiscard]] bool maximizing() const {
        return (problem_.sense == Sense::Maximize) == (function_ == problem_.objective.sharedFunction());
    }
    /// The objective's value for a score.
    [[nodiscard]] double objectiveOf(double score) const {
        return (problem_.sense == Sense::Maximize ? score : -score) + 0.0;
    }
    /// score = sign * function().
    [[nodiscard]] double sign() const { return maximizing() ? 1 : -1; }
    /// Spending on it throws LimitReached.
    [[nodiscard]] WorkMeter& meter() { return meter_; }

    /// FeasibleSet::propagate(), under the audit.
    [[nodiscard]] bool propagate(Box& box);
    /// Whether `chosen` meets the rows and the goals.
    [[nodiscard]] bool admits(std::span<const Element> chosen);
    /// Checks `chosen` against the constraints and the true function, and keeps it if it is the best so far.
    /// Returns its score if it is feasible. `claimed` is what an oracle made of it.
    std::optional<double> offer(std::span<const Element> chosen, std::optional<double> claimed = {});
    /// The same for amounts.
    std::optional<double> offerPoint(std::span<const double> amounts);
    /// Counts a solution as found without checking it against the constraints; see Tuning::known. best() and
    /// bestPoint() may therefore lie outside the root's box.
    void adopt(const Solution& known);
    /// See Tuning::workLimit.
    void limitWork(Work most) { workLimit_ = most; }
    /// Credits later offers to `finder`, and returns the last one. Use it through a Finding.
    Finder creditTo(Finder finder) { return std::exchange(finder_, finder); }
    /// Throws InputError if a solution's score is clearly above a bound that was derived for it.
    void confirm(double score, double bound) const;
    /// How far apart two scores must be to show a broken promise and not rounding. Infinite before setScale().
    [[nodiscard]] double leeway() const { return leeway_; }
    /// Tells the size of the function's values and gains, and by how much any bound given to this class may be too low.
    /// It may be told again for a smaller box; bounds given before keep their larger error.
    void setScale(double scale, double error);
    [[nodiscard]] double error() const { return rule_.error; }
    /// Drops the bound so far, and rounds no later one to the function's step. Call it before the first offer.
    void forgetBounds() {
        openBound_ = infinity;
        rule_.step = 0;
    }

    /// Whether more than the best solution is sought, so that one may not be left out just because another is as good.
    [[nodiscard]] bool wantsAllSolutions() const { return pool_.capacity() > 1; }
    /// The score to beat: that of the last of the solutions sought, or -infinity while there are fewer.
    [[nodiscard]] double incumbent() const { return incumbent_; }
    [[nodiscard]] double bestScore() const { return bestScore_; }
    [[nodiscard]] const std::vector<Element>& best() const { return best_; }
    [[nodiscard]] const std::vector<double>& bestPoint() const { return bestPoint_; }
    /// Whether a score, computed with rounding error, is worth an offer.
    [[nodiscard]] bool improves(double score) const { return score > incumbent_ + noise_; }

    /// Solutions with a bound up to this are within the gap of the incumbent.
    [[nodiscard]] double cutoff() const { return acceptable_ - rule_.error; }
    /// Whether the gap is finer than the bounds' error, so that only true values can tell the best solutions apart.
    [[nodiscard]] bool needsTrueValues() const { return cutoff() < incumbent_; }
    /// Whether only rounding, or with continuous amounts the LP's resolution, keeps a bound above the cutoff.
    [[nodiscard]] bool isInDoubt(double bound) const { return bound > cutoff() && bound <= incumbent_ + doubt_; }
    /// Whether solutions that score at most `bound` may be left out. If so, the caller must not search them again.
    [[nodiscard]] bool discard(double bound) {
        if (bound > cutoff()) return false;
        abandon(bound);
        return true;
    }
    /// Leaves out solutions that score at most `bound` although that is above the cutoff, so that no proof may result.
    void abandon(double bound) { discarded_ = std::max(discarded_, bound); }
    [[nodiscard]] double discarded() const { return discarded_; }

    /// States that every solution that was neither offered nor discarded scores at most `bound`.
    void boundRemaining(double bound);
    [[nodiscard]] double bound() const { return std::max(openBound_, bestScore_); }
    /// Optimal or infeasible.
    [[nodiscard]] bool proven() const { return openBound_ <= cutoff(); }

    /// Call before each node; throws LimitReached at the node limit.
    void countNode() {
        if (nodes_ >= nodeLimit_) throw LimitReached(Limit::Nodes);
        ++nodes_;
        if (exchange_ && exchange_->version.load(std::memory_order_relaxed) != seenVersion_) synchronize();
    }
    /// Those that this thread has counted.
    [[nodiscard]] std::int64_t ownNodes() const { return nodes_ - othersNodes_; }
    /// Says why the node at hand ends, and its last bound if that is known. It matters only to the recording, where the
    /// last word counts. Branching, pruning by a bound, a failed propagate() and a SubtreeSearch need none.
    void endNode(NodeEnd why, double bound = infinity);
    /// Takes over the best solutions of all threads, and hands the counts on. It changes best() and cutoff().
    void synchronize();
    /// Returns the handle for countCuts(). Families of one name share a count.
    int addFamily(const std::string& name);
    void countCuts(int family, std::int64_t count) { cuts_[family].count += count; }
    void setApproach(std::optional<Approach> approach) { approach_ = approach; }
    /// Records a feasible solution as greedy's.
    void setGreedy(double score, Solution solution) { greedy_ = {objectiveOf(score), std::move(solution)}; }

    void report(std::optional<Iteration> iteration = {});
    /// Makes an event of a round at the root, of cuts or of any other steps on the bound. State its bound first.
    void reportRound();
    /// Sends the last event. `limit` may be unset only if proven().
    [[nodiscard]] Result finish(std::optional<Limit> limit);

private:
    using Clock = std::chrono::steady_clock;

    /// What the threads of one solve share.
    struct Exchange {
        explicit Exchange(SolutionPool first) : pool(std::move(first)) {}

        std::mutex mutex;
        SolutionPool pool;
        /// Rises with each change to the pool.
        std::atomic<std::int64_t> version = 1;
        /// Those of the helpers that the lead has yet to count.
        std::int64_t nodes = 0;
        std::map<std::string, std::int64_t> cuts;
    };

    void accept(SolutionPool::Entry entry);
    /// Derives the incumbent and the cutoff from the pool.
    void readPool();
    [[nodiscard]] std::optional<double> scoreAt(std::span<const double> amounts) const;
    void exchangeCounts();
    void checkLimits();
    void send(std::optional<Iteration> iteration, std::optional<std::int64_t> round);
    [[nodiscard]] Standing standing();

    Clock::time_point start_ = Clock::now();
    const Problem& problem_;
    std::shared_ptr<const Function> function_;
    const Options& options_;
    const ProgressCallback& onProgress_;
    std::stop_token stop_;
    FeasibleSet feasible_;
    std::vector<GoalLevel> goals_;
    WorkMeter meter_;
    Clock::time_point nextReport_;
    Clock::time_point nextMemoryCheck_;

    const Audit* audit_ = nullptr;
    std::shared_ptr<Journal> journal_;
    Finder finder_{};
    std::int64_t rounds_ = 0;
    GapRule rule_;
    SolutionPool pool_;
    std::vector<Element> best_;
    std::vector<double> bestPoint_;
    std::shared_ptr<const Solution> solution_;
    double bestScore_ = -infinity;
    double incumbent_ = -infinity;
    double noise_ = 0;
    double leeway_ = infinity;
    double doubt_ = 0;
    double acceptable_ = -infinity;  ///< True scores up to this are within the gap.
    double discarded_ = -infinity;
    double openBound_ = infinity;  ///< On all solutions that were not offered, before its error.
    double shownBound_ = infinity;
    std::optional<RankedSolution> greedy_;
    std::optional<Approach> approach_;
    std::int64_t nodes_ = 0;
    std::int64_t othersNodes_ = 0;  ///< Taken over from other threads, less those handed on.
    std::int64_t nodeLimit_;
    Work workLimit_ = std::numeric_limits<Work>::max();
    std::vector<CutCount> cuts_;

    std::shared_ptr<Exchange> exchange_;  ///< Null until there is a helper.
    std::int64_t seenVersion_ = 0;
    bool isHelper_ = false;
    int threadCount_ = 1;
};

}  // namespace subhull
