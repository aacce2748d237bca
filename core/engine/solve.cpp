#include <CoinError.hpp>

#include <subhull/error.h>

#include "core/engine/methods.h"
#include "core/engine/robust_problems.h"
#include "core/engine/solvability.h"
#include "core/functions/checker.h"
#include "core/model/limits.h"
#include "core/model/option_table.h"

namespace subhull {
namespace {

/// Where no inequalities are known, a problem this small is enumerated instead.
bool enumeratesInstead(const Problem& problem) {
    const Function& function = problem.objective.function();
    return !hasFormulation(function, problem.sense == Sense::Maximize) &&
           function.promises().curvature != Curvature::Neither &&
           ValueTable::sizeFor(function.ground(), limits::tableValues);
}

/// A user's function gets a short check first: greedy can meet a false bound before any cut has had a chance to fail.
void spotCheck(const Run& run, WorkMeter& meter) {
    const Function& function = run.function().profiled();
    const Promises promises = function.promises();
    const CheckReport report = check(function, {.mostEnumerated = 1024, .samples = 250, .tolerance = 1e-8}, meter);
    if (report.notSubmodular && promises.curvature == Curvature::Submodular)
        refuseBrokenPromise(report.notSubmodular->explanation);
    if (report.notPairwiseMonotone && !promises.onPairs) refuseBrokenPromise(report.notPairwiseMonotone->explanation);
    if (report.notMonotone && promises.monotone) refuseBrokenPromise(report.notMonotone->explanation);
}

/// The baselines run without a start, as in the tutorial, but a limit should not leave them below greedy.
template <typename Method>
void runBaseline(Run& run, Heuristics& heuristics, Method method) {
    const std::vector<Element> greedy = heuristics.greedy();
    try {
        method();
    } catch (const LimitReached&) {
        run.offer(greedy);
        throw;
    }
}

void generateConstraints(Run& run, Heuristics& heuristics, const Box& root, const Tuning& tuning) {
    const Options& options = run.options();
    const bool textbook = options.method == Method::Textbook;
    if (!textbook && tuning.heuristics) heuristics.start();
    Separator separator(run, !textbook && tuning.structure ? structuredFormulation(run) : textbookFormulation(run));
    const bool usesCbc = textbook || options.tree == Tree::Cbc;
    if (textbook) {
        runBaseline(run, heuristics, [&] { runTextbookMethod(run, separator, root); });
    } else if (usesCbc && !run.proven()) {
        searchCbcTree(run, separator, root, tuning);
    }
    if (!run.proven() && (!usesCbc || tuning.finishCbcProofs))
        searchNativeTree(run, separator, heuristics, root, tuning);
}

void search(Run& run, bool enumerate, const Tuning& tuning) {
    Box root(run.feasible().elementCount());
    if (!run.feasible().propagate(root, run.meter())) {
        run.boundRemaining(-infinity);
        return;
    }
    // Enumeration relies on no promise, so it serves even a function that breaks them.
    const bool verified = run.function().profiled().promises().verified;
    if (!verified && !enumerate && tuning.spotCheck) spotCheck(run, run.meter());
    if (verified || !enumerate) {
        const GainProfile profile(run.function().profiled(), run.meter());
        run.setScale(profile.largest + std::abs(profile.emptyValue));
        run.boundRemaining(run.maximizing() ? profile.range.most : -profile.range.least);
    }
    Heuristics heuristics(run, root);
    if (enumerate) {
        runBaseline(run, heuristics, [&] { enumerateSolutions(run, root); });
    } else {
        generateConstraints(run, heuristics, root, tuning);
    }
}

}  // namespace

void checkSolvable(const Problem& stated, const Options& options) {
    checkOptions(options);
    const Problem problem = withoutRobustness(stated);
    static_cast<void>(FeasibleSet(stated.objective.function().ground(), stated.constraints));
    const Function& function = problem.objective.function();
    if (options.method == Method::Exhaustive || hasFormulation(function, problem.sense == Sense::Maximize) ||
        enumeratesInstead(problem))
        return;
    const bool neither = function.promises().curvature == Curvature::Neither;
    throw InputError(
        {.setting = "sense",
         .cause =
             neither
                 ? "this objective is neither submodular nor supermodular, and its bounds hold only for the other sense"
                 : "no inequalities are known for minimizing a function of three or more types that is not defined on "
                   "pairs",
         .remedy = "Change the sense, or use the exhaustive method if the problem is small."});
}

Result solve(const Problem& stated, const Options& options, const Tuning& tuning, const ProgressCallback& onProgress,
             std::stop_token stop) {
    checkSolvable(stated, options);
    const Problem problem = withoutRobustness(stated);
    Run run(problem, options, onProgress, std::move(stop));
    std::optional<Limit> limit;
    try {
        search(run, options.method == Method::Exhaustive || enumeratesInstead(problem), tuning);
    } catch (const LimitReached& reached) {
        limit = reached.limit;
    } catch (const CoinError& error) {
        throw std::runtime_error("CBC failed in " + error.methodName() + ": " + error.message());
    }
    Result result = run.finish(limit);
    if (stated.robust && stated.robust->plan && result.solution)
        result.worstCase = std::exchange(result.solution, stated.robust->plan);
    return result;
}

Result solve(const Problem& problem, const Options& options, const ProgressCallback& onProgress, std::stop_token stop) {
    return solve(problem, options, Tuning(), onProgress, std::move(stop));
}

}  // namespace subhull
