#include "core/engine/driver.h"

#include <CoinError.hpp>

#include "core/engine/audit.h"
#include "core/engine/methods.h"
#include "core/engine/recording/finding.h"
#include "core/engine/score_cut.h"

namespace subhull {
namespace {

/// The baselines run without a start, as in the tutorial, but a limit should not leave them below greedy.
template <typename Method>
void runBaseline(Heuristics& heuristics, Method method) {
    heuristics.findGreedy();
    try {
        method();
    } catch (const LimitReached&) {
        heuristics.offerGreedy();
        throw;
    }
}

/// Finds a start and shrinks the root. Returns what the family's prices leave for the master.
std::optional<ScoreCut> prepareRoot(Run& run, const Family& family, Heuristics& heuristics, Box& root,
                                    const Tuning& tuning) {
    const Options& options = run.options();
    // Whoever chooses a tree or cut families wants to see them work.
    const bool byPrices = tuning.lagrangian && tuning.subtreeSearch && options.tree != Tree::Cbc && !options.cuts &&
                          family.hasPrices(run);
    if (tuning.heuristics && byPrices) {
        heuristics.findGreedy();
        heuristics.offerGreedy();
    } else if (tuning.heuristics) {
        heuristics.start();
    }
    if (tuning.presolve && !run.proven()) family.presolve(run, root, tuning);
    endAuditIfPresolved(run, root);
    if (!byPrices || run.proven()) return std::nullopt;

    std::optional<ScoreCut> cut = family.searchByPrices(run, root, tuning);
    endAuditIfPresolved(run, root);
    if (tuning.heuristics && !run.proven()) heuristics.start();
    return cut;
}

void generateConstraints(Run& run, const Family& family, Heuristics& heuristics, Box root, const Tuning& tuning) {
    const Options& options = run.options();
    const bool textbook = options.method == Method::Textbook;
    const std::optional<ScoreCut> cut = textbook ? std::nullopt : prepareRoot(run, family, heuristics, root, tuning);
    const Strength strength = !textbook && tuning.structure ? Strength::Strongest : Strength::Textbook;
    Formulation formulation = family.formulate(run, root, strength);
    run.setApproach(formulation.approach);
    if (cut) addScoreCut(formulation, *cut, run.error());
    Separator separator(run, std::move(formulation), tuning.log);
    const bool usesCbc = textbook || options.tree == Tree::Cbc;
    if (textbook) {
        runBaseline(heuristics, [&] { runTextbookMethod(run, separator, root); });
    } else if (usesCbc && !run.proven()) {
        searchCbcTree(run, separator, root, tuning);
    } else if (tuning.subtreeSearch) {
        family.searchOwnTree(run, root, tuning);
    }
    if (run.proven()) return;
    if (usesCbc && !tuning.finishCbcProofs) throw LimitReached(Limit::Precision);
    searchNativeTree(run, {family, strength, root, tuning}, separator, heuristics);
}

/// Whether the start solution, if there is one, is feasible.
bool offerStart(Run& run) {
    const std::optional<Solution>& start = run.options().start;
    if (!start) return true;
    const Finding finding(run, Finder::Start);
    const Ground& ground = run.function().ground();
    return (run.feasible().hasAmounts() ? run.offerPoint(ground.amounts(*start)) : run.offer(ground.elements(*start)))
        .has_value();
}

void search(Run& run, const Family& family, const Tuning& tuning) {
    Box root = run.feasible().box();
    if (!run.propagate(root)) {
        run.boundRemaining(-infinity);
        return;
    }
    family.begin(run, root, tuning);
    endAuditIfPresolved(run, root);
    const std::unique_ptr<Heuristics> heuristics = family.makeHeuristics(run, root);
    if (run.options().method == Method::Exhaustive) {
        runBaseline(*heuristics, [&] { enumerateSolutions(run, root); });
    } else {
        generateConstraints(run, family, *heuristics, root, tuning);
    }
}

}  // namespace

Result solveWith(const Family& family, const Problem& problem, const Options& options, const Tuning& tuning,
                 const ProgressCallback& onProgress, std::stop_token stop) {
    Run run(problem, options, onProgress, std::move(stop));
    run.setRecorder(tuning.recorder);
    const std::optional<Audit> audit = tuning.audit ? std::optional(Audit(run, *tuning.audit)) : std::nullopt;
    if (audit) run.setAudit(&*audit);
    std::optional<Limit> limit;
    bool started = true;
    try {
        for (const Solution& known : tuning.known) run.adopt(known);
        if (tuning.workLimit) run.limitWork(*tuning.workLimit);
        started = offerStart(run);
        search(run, family, tuning);
    } catch (const LimitReached& reached) {
        limit = reached.limit;
    } catch (const CoinError& error) {
        throw std::runtime_error("CBC failed in " + error.methodName() + ": " + error.message());
    }
    if (audit) audit->checkBound(run, run.bound(), "presolve");
    Result result = run.finish(limit);
    if (!started) result.notes.emplace_back("The start solution breaks a constraint, so it was not used.");
    return result;
}

}  // namespace subhull
