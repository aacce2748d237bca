#include "core/engine/run.h"

#include <cmath>
#include <stdexcept>

#include "core/engine/audit.h"
#include "core/engine/machine.h"
#include "core/engine/recording/finding.h"
#include "core/engine/recording/journal.h"
#include "core/model/common_step.h"
#include "core/model/expects.h"
#include "core/model/recheck.h"
#include "core/model/text.h"

namespace subhull {
using namespace std::chrono_literals;

Run::Run(const Problem& problem, const Options& options, const ProgressCallback& onProgress, std::stop_token stop)
    : problem_(problem),
      function_(submodularForm(problem.objective.sharedFunction())),
      options_(options),
      onProgress_(onProgress),
      stop_(std::move(stop)),
      feasible_(function().ground(), problem.constraints, problem.variables),
      meter_([this] { checkLimits(); }, stop_),
      nextReport_(start_ + 1ms),
      rule_{options.gap, options.absoluteGap},
      pool_(options.solutions.value_or(1)),
      nodeLimit_(options.nodeLimit.value_or(std::numeric_limits<std::int64_t>::max())) {
    bool threadSafe =
        function().promises().threadSafe && std::ranges::all_of(problem.inequalities, &InequalityFamily::threadSafe);
    for (const Goal& goal : problem.goals) {
        std::ranges::move(goalLevels(goal), std::back_inserter(goals_));
        threadSafe = threadSafe && goal.objective.function().promises().threadSafe;
    }
    if (threadSafe && !options.nodeLimit) threadCount_ = options.threads.value_or(usableCores());
    // A constant function has every step.
    if (const double step = feasible_.hasContinuous() ? 0 : function().valueStep(); step < infinity) rule_.step = step;
}

Run::Run(Run& lead, std::stop_token stop)
    : start_(lead.start_),
      problem_(lead.problem_),
      function_(lead.function_),
      options_(lead.options_),
      onProgress_(lead.onProgress_),
      stop_(std::move(stop)),
      feasible_(lead.feasible_),
      goals_(lead.goals_),
      meter_([this] { checkLimits(); }, stop_),
      audit_(lead.audit_),
      rule_(lead.rule_),
      pool_(lead.pool_.capacity()),
      leeway_(lead.leeway_),
      doubt_(lead.doubt_),
      openBound_(lead.openBound_),
      nodeLimit_(lead.nodeLimit_),
      isHelper_(true) {
    if (!lead.exchange_) lead.exchange_ = std::make_shared<Exchange>(lead.pool_);
    exchange_ = lead.exchange_;
    if (lead.journal_) journal_ = std::make_shared<Journal>(lead.journal_->recorder(), *this);
    synchronize();
}

void Run::setRecorder(Recorder* recorder) {
    if (recorder == nullptr) return;
    recorder->begin({function_, &function_->ground()}, problem_.sense, feasible_.hasAmounts());
    journal_ = std::make_shared<Journal>(*recorder, *this);
}

void Run::endNode(NodeEnd why, double bound) {
    if (!journal_) return;
    journal_->setEnd(why);
    journal_->lowerBound(bound);
}

bool Run::propagate(Box& box) {
    const Audit* audit = auditIn(*this, box);
    const bool feasible = feasible_.propagate(box, meter_);
    if (audit != nullptr && !(feasible && audit->isIn(box)))
        Audit::fail("propagation", feasible ? "it lies outside the new bounds" : "its box was called infeasible");
    endNode(feasible ? NodeEnd::Bound : NodeEnd::Infeasible);
    return feasible;
}

bool Run::admits(std::span<const Element> chosen) {
    if (!feasible_.contains(chosen)) return false;
    return std::ranges::all_of(goals_, [&](const GoalLevel& goal) {
        meter_.spend(50 * Work{feasible_.elementCount()});
        return goal.isMet(chosen);
    });
}

std::optional<double> Run::offer(std::span<const Element> chosen, std::optional<double> claimed) {
    // Sorted, so that a solution's value does not depend on how it was found.
    std::vector<Element> sorted(chosen.begin(), chosen.end());
    std::ranges::sort(sorted);
    expects(std::ranges::adjacent_find(sorted) == sorted.end(), "no element is chosen twice");
    if (!admits(sorted)) return std::nullopt;
    const double score = objectiveOf(problem_.objective.function().meteredValue(sorted, meter_));
    requireFinite(score);
    if (claimed && std::abs(*claimed - score) > leeway_) {
        refuseBrokenPromise("its gains add up to " + formatNumber(objectiveOf(*claimed)) + " where its value is " +
                            formatNumber(objectiveOf(score)));
    }
    confirm(score, bound());
    if (score <= incumbent_) return score;

    auto solution = std::make_shared<const Solution>(function().ground().solution(sorted));
    accept({score, std::move(sorted), {}, std::move(solution)});
    return score;
}

std::optional<double> Run::scoreAt(std::span<const double> amounts) const {
    if (!feasible_.containsPoint(amounts)) return std::nullopt;
    const double score = objectiveOf(problem_.objective.function().amountValue(amounts));
    requireFinite(score);
    return score;
}

std::optional<double> Run::offerPoint(std::span<const double> amounts) {
    expects(std::ssize(amounts) == feasible_.elementCount(), "there is an amount for each variable");
    const std::optional<double> score = scoreAt(amounts);
    if (score) confirm(*score, bound());
    if (!score || *score <= incumbent_) return score;

    // 0.1 reads better than 0.09999999999999964, and serves as well if the gap covers the difference.
    SolutionPool::Entry entry{*score, {}, {amounts.begin(), amounts.end()}, nullptr};
    std::vector<double> tidy = entry.amounts;
    for (Element i = 0; i < std::ssize(tidy); ++i) {
        if (!feasible_.isInteger(i))
            tidy[i] = shortDecimalNear(tidy[i], tolerance::shortDecimal * std::abs(tidy[i])).value_or(tidy[i]);
    }
    if (const std::optional<double> near = tidy == entry.amounts ? std::nullopt : scoreAt(tidy);
        near && *score <= rule_.acceptable(*near) - rule_.error) {
        abandon(*score);
        entry = {*near, {}, std::move(tidy), nullptr};
    }
    entry.solution = std::make_shared<const Solution>(function().ground().solutionAt(entry.amounts));
    accept(std::move(entry));
    return score;
}

void Run::adopt(const Solution& known) {
    const Finding finding(*this, Finder::Start);
    const Function& objective = problem_.objective.function();
    const Ground& ground = objective.ground();
    SolutionPool::Entry entry{0, {}, {}, nullptr, true};
    if (feasible_.hasAmounts()) {
        entry.amounts = ground.amounts(known);
        entry.score = objectiveOf(objective.amountValue(entry.amounts));
        entry.solution = std::make_shared<const Solution>(ground.solutionAt(entry.amounts));
    } else {
        entry.chosen = ground.elements(known);
        std::ranges::sort(entry.chosen);
        entry.score = objectiveOf(objective.meteredValue(entry.chosen, meter_));
        entry.solution = std::make_shared<const Solution>(ground.solution(entry.chosen));
    }
    requireFinite(entry.score);
    accept(std::move(entry));
}

void Run::accept(SolutionPool::Entry entry) {
    const auto shared = std::make_shared<const SolutionPool::Entry>(std::move(entry));
    if (!pool_.add(shared)) return;
    if (journal_) journal_->addSolution(shared->score, finder_, shared->solution);
    if (exchange_) {
        const std::scoped_lock lock(exchange_->mutex);
        if (exchange_->pool.add(shared)) ++exchange_->version;
    }
    readPool();
    report();
}

void Run::readPool() {
    if (pool_.entries().empty()) return;
    if (const SolutionPool::Entry& best = *pool_.entries().front(); best.solution != solution_) {
        bestScore_ = best.score;
        best_ = best.chosen;
        bestPoint_ = best.amounts;
        solution_ = best.solution;
    }
    incumbent_ = pool_.threshold();
    noise_ = incumbent_ > -infinity ? tolerance::scoreNoise * std::abs(incumbent_) : 0;
    acceptable_ = std::max(acceptable_, rule_.acceptable(incumbent_));
}

void Run::synchronize() {
    if (!exchange_) return;
    exchangeCounts();
    {
        const std::scoped_lock lock(exchange_->mutex);
        if (std::exchange(seenVersion_, exchange_->version) == exchange_->version) return;
        pool_ = exchange_->pool;
    }
    readPool();
    report();
}

void Run::setScale(double scale, double error) {
    const double shrinkage = std::max(0.0, rule_.error - error);
    discarded_ += shrinkage;
    openBound_ += shrinkage;
    leeway_ = tolerance::brokenPromise * scale + error;
    doubt_ = tolerance::doubt * error + (feasible_.hasContinuous() ? tolerance::continuousDoubt * scale : 0);
    rule_.error = error;
    acceptable_ = rule_.acceptable(incumbent_);
}

void Run::exchangeCounts() {
    const std::scoped_lock lock(exchange_->mutex);
    if (isHelper_) {
        othersNodes_ -= nodes_;
        exchange_->nodes += std::exchange(nodes_, 0);
        for (CutCount& family : cuts_) exchange_->cuts[family.family] += std::exchange(family.count, 0);
    } else {
        othersNodes_ += exchange_->nodes;
        nodes_ += std::exchange(exchange_->nodes, 0);
        for (CutCount& family : cuts_) family.count += std::exchange(exchange_->cuts[family.family], 0);
    }
}

void Run::confirm(double score, double bound) const {
    if (score <= bound + leeway_ || leeway_ == infinity) return;
    // A point that meets its rows only within their tolerance is not covered by bounds.
    if (feasible_.hasContinuous() && function().promises().verified) return;
    refuseBrokenPromise("a solution is worth " + formatNumber(objectiveOf(score)) + ", past the " +
                        formatNumber(objectiveOf(bound)) + " that its own inequalities allow");
}

void Run::boundRemaining(double bound) {
    expects(!std::isnan(bound), "the bound is a number");
    openBound_ = std::min(openBound_, std::max(bound, discarded_));
    if (audit_ != nullptr) audit_->checkBound(*this, this->bound(), "the bound on the whole problem");
}

int Run::addFamily(const std::string& name) {
    const auto index = std::ranges::find(cuts_, name, &CutCount::family) - cuts_.begin();
    if (index == std::ssize(cuts_)) cuts_.push_back({name, 0});
    return static_cast<int>(index);
}

void Run::checkLimits() {
    if (stop_.stop_requested()) throw LimitReached(Limit::Interrupt);
    const Clock::time_point now = Clock::now();
    if (isHelper_) {
        if (now >= nextReport_) report();
        return;
    }
    if (meter_.spent() >= workLimit_) throw LimitReached(Limit::Nodes);
    if (options_.timeLimit && now - start_ >= *options_.timeLimit) throw LimitReached(Limit::Time);
    if (options_.memoryLimitMegabytes && now >= nextMemoryCheck_) {
        nextMemoryCheck_ = now + 10ms;
        if (residentMegabytes() > *options_.memoryLimitMegabytes) throw LimitReached(Limit::Memory);
    }
    if (now >= nextReport_) report();
}

Standing Run::standing() {
    Standing now{.time = elapsed(), .nodes = nodes_, .cuts = cuts_, .absoluteGap = options_.absoluteGap};
    if (greedy_) now.greedy = greedy_->objective;
    double most = openBound_ + rule_.error;
    if (solution_) {
        now.objective = objectiveOf(bestScore_);
        const bool meets = proven() && most - bestScore_ <= tolerance::shownDigits * std::abs(bestScore_) +
                                                                tolerance::shownGap * options_.absoluteGap;
        most = meets ? bestScore_ : rule_.roundedDown(most, bestScore_);
    }
    shownBound_ = std::max(std::min(shownBound_, most), bestScore_);
    if (std::isfinite(shownBound_)) now.bound = objectiveOf(shownBound_);
    return now;
}

void Run::report(std::optional<Iteration> iteration) {
    if (journal_ && iteration) journal_->recorder().addPass(elapsed(), *iteration);
    send(std::move(iteration), std::nullopt);
}

void Run::reportRound() {
    if (isHelper_) return;
    ++rounds_;
    if (journal_) {
        const Standing now = standing();
        journal_->recorder().addRound({now.time, rounds_, now.bound, now.totalCuts()});
    }
    send(std::nullopt, rounds_);
}

void Run::send(std::optional<Iteration> iteration, std::optional<std::int64_t> round) {
    const Clock::time_point now = Clock::now();
    // Events come faster at first, so that short solves have a curve too.
    nextReport_ = now + std::clamp<Clock::duration>((now - start_) / 20, 1ms, 20ms);
    if (exchange_) exchangeCounts();
    if (!onProgress_ || isHelper_) return;
    const bool stepping = iteration.has_value();
    onProgress_({standing(), solution_, std::move(iteration), round});
    if (stepping) start_ += Clock::now() - now;
}

Result Run::finish(std::optional<Limit> limit) {
    if (!proven() && !limit) throw std::logic_error("the solve ended without a proof");
    for (const auto& entry : pool_.entries()) {
        if (!entry->adopted && !satisfiesAll(*entry->solution, problem_.constraints))
            throw std::logic_error("a solution failed its final check against the constraints");
    }
    report();
    Result result{standing()};
    result.approach = approach_;
    if (greedy_) result.greedySolution = greedy_->solution;
    if (solution_) result.solution = *solution_;
    if (options_.solutions) {
        result.solutions.emplace();
        for (const auto& entry : pool_.entries())
            result.solutions->push_back({objectiveOf(entry->score), *entry->solution});
    }
    if (proven()) {
        result.status = solution_ ? Status::Optimal : Status::Infeasible;
    } else {
        result.limit = limit;
    }
    if (solution_) problem_.objective.function().annotate(best_, result);
    return result;
}

}  // namespace subhull
