#include "core/analysis/final_master.h"

#include <algorithm>

#include <subhull/error.h>

#include "core/engine/methods.h"
#include "core/problems/amounts/binary_amounts.h"
#include "core/problems/registry.h"
#include "core/problems/restated.h"

namespace subhull {
namespace {

void addCuts(Master& master, const CutLog& log, const Box& root) {
    for (const CutLog::Entry& entry : log.entries()) {
        if (!entry.within || entry.within->encloses(root)) master.rows.push_back(entry.row);
    }
}

}  // namespace

FinalMaster finalMaster(const Problem& problem, const Options& options, const CutLog* log,
                        const std::optional<Solution>& best, Seconds allowed, const std::stop_token& stop) {
    Problem engines = restated(problem);
    engines.inequalities.clear();
    const Family& family = familyOf(engines);
    if (!family.hasFormulation(engines.objective.function(), engines.sense == Sense::Maximize))
        throw InputError({.cause = "this problem is solved by enumeration, and has no master problem",
                          .remedy = "Export the solution instead."});
    const Options limited{
        .gap = options.gap, .absoluteGap = options.absoluteGap, .timeLimit = allowed, .cuts = options.cuts};
    const ProgressCallback silent;
    Run run(engines, limited, silent, stop);

    const bool amounts = run.feasible().hasAmounts();
    Box root = run.feasible().box();
    FinalMaster final;
    CutLog added;
    try {
        const bool feasible = run.feasible().propagate(root, run.meter());
        if (!feasible) root = run.feasible().box();
        if (feasible) family.begin(run, root, {.spotCheck = false, .presolve = false});
        // Whoever reads the master has nothing else to go by.
        run.forgetBounds();
        const bool textbook = options.method == Method::Textbook || (amounts && !feasible);
        Formulation formulation = family.formulate(run, root, textbook ? Strength::Textbook : Strength::Strongest);
        final.firstCut = formulation.master.rows.size();
        // A presolve may have shrunk the ranges for which the logged cuts were made.
        const auto isSame = [](const Column& a, const Column& b) { return a.lower == b.lower && a.upper == b.upper; };
        if (log != nullptr && log->master() &&
            std::ranges::equal(log->master()->columns, formulation.master.columns, isSame))
            addCuts(formulation.master, *log, root);
        final.master = formulation.master;
        for (Element element = 0; element < root.size(); ++element)
            final.isInteger.push_back(run.feasible().isInteger(element));
        if (!feasible) return final;
        for (Element element = 0; element < root.size(); ++element) {
            if (final.isInteger[element]) formulation.master.columns[element].unit = 1;
        }

        Separator separator(run, std::move(formulation), &added);
        if (best)
            amounts ? run.offerPoint(run.function().ground().amounts(*best))
                    : run.offer(run.function().ground().elements(chosenIn(*best)));
        runTextbookMethod(run, separator, root);
        final.exact = run.proven() && !added.isFull();
    } catch (const LimitReached&) {
        if (final.master.columns.empty())
            throw InputError(
                {.cause = "the master problem was not built in time", .remedy = "Export the solution instead."});
    }
    addCuts(final.master, added, root);
    return final;
}

}  // namespace subhull
