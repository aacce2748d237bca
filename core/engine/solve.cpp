#include <CoinError.hpp>

#include "core/engine/methods.h"
#include "core/model/option_table.h"

namespace subhull {
namespace {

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

void search(Run& run, const Tuning& tuning) {
    Box root(run.feasible().elementCount());
    if (!run.feasible().propagate(root, run.meter())) {
        run.boundRemaining(-infinity);
        return;
    }
    const GainProfile profile(run.function(), run.meter());
    const double plainBound = run.maximizing() ? profile.range.most : -profile.range.least;
    Heuristics heuristics(run, root);
    const Options& options = run.options();

    if (options.method == Method::Exhaustive) {
        // Stated only at a limit, so that the enumeration relies on no promise of the function.
        try {
            runBaseline(run, heuristics, [&] { enumerateSolutions(run, root); });
        } catch (const LimitReached&) {
            run.boundRemaining(plainBound);
            throw;
        }
        return;
    }

    run.boundRemaining(plainBound);
    const bool structured = options.method == Method::Auto && tuning.structure;
    Separator separator(run, structured ? structuredFormulation(run, profile) : textbookFormulation(run, profile));
    const bool usesCbc = options.method == Method::Textbook || options.tree == Tree::Cbc;
    if (options.method == Method::Textbook) {
        runBaseline(run, heuristics, [&] { runTextbookMethod(run, separator, root); });
    } else {
        if (tuning.heuristics) heuristics.start();
        if (usesCbc && !run.proven()) searchCbcTree(run, separator, root, tuning);
    }
    if (!run.proven() && (!usesCbc || tuning.finishCbcProofs))
        searchNativeTree(run, separator, heuristics, root, tuning);
}

}  // namespace

Result solve(const Problem& problem, const Options& options, const Tuning& tuning, const ProgressCallback& onProgress,
             std::stop_token stop) {
    checkOptions(options);
    Run run(problem, options, onProgress, std::move(stop));
    std::optional<Limit> limit;
    try {
        search(run, tuning);
    } catch (const LimitReached& reached) {
        limit = reached.limit;
    } catch (const CoinError& error) {
        throw std::runtime_error("CBC failed in " + error.methodName() + ": " + error.message());
    }
    return run.finish(limit);
}

Result solve(const Problem& problem, const Options& options, const ProgressCallback& onProgress, std::stop_token stop) {
    return solve(problem, options, Tuning(), onProgress, std::move(stop));
}

}  // namespace subhull
