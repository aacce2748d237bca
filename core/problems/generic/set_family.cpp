#include "core/problems/generic/set_family.h"

#include "core/problems/custom/checker.h"
#include "core/problems/generic/presolve.h"
#include "core/problems/generic/searches.h"
#include "core/problems/generic/sum_formulation.h"
#include "core/problems/offers/lagrangian_root.h"

namespace subhull {
namespace {

/// A user's function gets a short check first: greedy can meet a false bound before any cut has had a chance to fail.
void spotCheck(const Function& function, WorkMeter& meter) {
    const Promises promises = function.promises();
    const CheckReport report = check(function, spotCheckOptions, meter);
    if (report.notSubmodular && promises.curvature == Curvature::Submodular)
        refuseBrokenPromise(report.notSubmodular->explanation);
    if (report.notPairwiseMonotone && !promises.onPairs) refuseBrokenPromise(report.notPairwiseMonotone->explanation);
    if (report.notMonotone && promises.monotone) refuseBrokenPromise(report.notMonotone->explanation);
}

}  // namespace

bool SetFamily::hasFormulation(const Function& function, bool maximizing) const {
    const Promises promises = function.promises();
    if (promises.curvature == Curvature::Neither) return !maximizing;
    return maximizing == (promises.curvature == Curvature::Submodular) || promises.onPairs ||
           function.ground().typeCount() == 2;
}

void SetFamily::begin(Run& run, Box& /*root*/, const Tuning& tuning) const {
    prepareOfferSources(run);
    beginFromGains(run, run.function(), tuning);
}

void SetFamily::beginFromGains(Run& run, const Function& function, const Tuning& tuning) {
    for (const GoalLevel& goal : run.goals()) {
        if (!goal.function->promises().verified && tuning.spotCheck && run.options().method != Method::Exhaustive)
            spotCheck(*goal.function, run.meter());
    }
    if (!function.promises().verified) {
        // Enumeration relies on no promise, so it serves even a function that breaks them.
        if (run.options().method == Method::Exhaustive) return;
        if (tuning.spotCheck) spotCheck(function, run.meter());
    }
    const GainProfile profile(function, run.meter());
    run.setScale(profile.largest + std::abs(profile.emptyValue), profile.error);
    run.boundRemaining(run.maximizing() ? profile.range.most : -profile.range.least);
}

std::unique_ptr<Heuristics> SetFamily::makeHeuristics(Run& run, const Box& root) const {
    return run.goals().empty() ? makeSetHeuristics(run, root) : makeGoalHeuristics(run, root);
}

void SetFamily::presolve(Run& run, Box& root, const Tuning& /*tuning*/) const {
    dropDominated(run, root);
}

bool SetFamily::hasPrices(const Run& run) const {
    return hasLagrangianBound(run);
}

std::optional<ScoreCut> SetFamily::searchByPrices(Run& run, Box& root, const Tuning& tuning) const {
    return searchByLagrangian(run, *this, root, tuning);
}

Formulation SetFamily::formulate(Run& run, const Box& /*root*/, Strength strength) const {
    return strength == Strength::Textbook ? textbookFormulation(run) : structuredFormulation(run);
}

std::unique_ptr<SubtreeSearch> SetFamily::makeSearch(Run& run) const {
    const Promises promises = run.function().promises();
    if (run.maximizing()) return promises.curvature == Curvature::Submodular ? makeGainSearch(run) : nullptr;
    return promises.monotone && !run.wantsAllSolutions() ? makeGrowthSearch(run) : nullptr;
}

Formulation SetFamily::formulateTerm(const TermRequest& request) const {
    const auto* parts = dynamic_cast<const Parts*>(&request.function);
    const bool byParts = request.strength == Strength::Strongest && parts != nullptr &&
                         parts->hasBounds(request.maximizing ? Side::Above : Side::Below);
    return byParts ? formulateByParts(request, *parts) : formulateByGains(request);
}

}  // namespace subhull
