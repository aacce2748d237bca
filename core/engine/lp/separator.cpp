#include "core/engine/lp/separator.h"

#include <cmath>

#include "core/engine/audit.h"
#include "core/engine/lp/clique_cuts.h"
#include "core/engine/lp/cut_audit.h"
#include "core/engine/lp/cut_log.h"
#include "core/engine/lp/knapsack_cuts.h"
#include "core/engine/lp/own_cuts.h"
#include "core/engine/recording/finding.h"
#include "core/engine/recording/journal.h"
#include "core/model/implied_rows.h"

namespace subhull {
namespace {

bool isDue(Scope scope, Effort effort, bool integral) {
    if (scope == Scope::RootOnly) return effort >= Effort::Root;
    if (scope == Scope::BelowRoot) return effort < Effort::Root;
    return integral || scope != Scope::IntegerOnly;
}

/// Excludes one binary point, and no other.
Row noGood(std::span<const double> x) {
    Row row{.lower = 1};
    for (Element element = 0; element < std::ssize(x); ++element) {
        row.add(element, x[element] > 0 ? -1 : 1);
        row.lower -= x[element];
    }
    return row;
}

/// The families that rest on the constraints alone, where there are rows for them.
void addSideRowCuts(std::vector<Generator>& generators, Run& run) {
    if (auto knapsacks = std::make_unique<KnapsackCuts>(run.feasible(), run.meter()); !knapsacks->isIdle())
        generators.push_back({std::move(knapsacks)});
    if (!ImpliedRows(run.feasible()).cliques.empty())
        generators.push_back({std::make_unique<CliqueCuts>(run.feasible(), run.meter())});
}

}  // namespace

Separator::Separator(Run& run, Formulation formulation, CutLog* log)
    : run_(run),
      log_(log),
      master_(Master(formulation.master).leaveRoomForRounding(run.error())),
      generators_(std::move(formulation.generators)),
      isHull_(formulation.isHull),
      firstRoundWork_(formulation.firstRoundWork),
      spatialWeights_(std::move(formulation.spatialWeights)) {
    if (run.options().method != Method::Textbook)
        std::ranges::move(ownCuts(formulation.master, run), std::back_inserter(generators_));
    if (run.choosesItsMeans()) addSideRowCuts(generators_, run);
    std::vector<std::string> names;
    for (const Generator& generator : generators_)
        counters_.push_back(run.addFamily(names.emplace_back(generator.family->name())));
    if (Journal* journal = run.journal()) journal->recorder().setMaster(formulation.master);
    if (log_ != nullptr) log_->start(std::move(formulation.master), std::move(names));
    if (run.audit() != nullptr) audit_ = std::make_unique<CutAudit>(run, master_);
}

Separator::~Separator() = default;

Separator::Separation Separator::judge(std::span<double> x, const Box* box) {
    const FeasibleSet& feasible = run_.feasible();
    for (Element element = 0; element < std::ssize(x); ++element) {
        const double near = std::max(tolerance::integrality, tolerance::lpNoise * std::abs(x[element]));
        if (feasible.isInteger(element) && std::abs(x[element] - std::round(x[element])) > near) return {};
    }
    Separation separation{.integral = true};
    for (Element element = 0; element < std::ssize(x); ++element) {
        if (feasible.isInteger(element)) {
            x[element] = std::round(x[element]);
        } else if (box != nullptr) {
            const double end = x[element] - box->lower[element] < box->upper[element] - x[element]
                                   ? box->lower[element]
                                   : box->upper[element];
            if (std::abs(x[element] - end) <= tolerance::lpNoise * (box->upper[element] - box->lower[element]))
                x[element] = end;
        }
        if (x[element] > 0) separation.chosen.push_back(element);
    }
    separation.score = feasible.hasAmounts() ? run_.offerPoint(x) : run_.offer(separation.chosen);
    return separation;
}

void Separator::separateBy(std::size_t family, const RelaxedPoint& relaxed, std::span<const double> point,
                           const Box* box, std::vector<Row>& cuts) {
    CutFamily& own = *generators_[family].family;
    const Box* within = own.isLocal() ? box : nullptr;
    const std::size_t before = cuts.size();
    std::vector<Row> found;
    own.separate(relaxed, found);
    for (Row& cut : found) {
        run_.meter().spend(8 * Work{cut.size()});
        Row scaled = master_.scale(cut);
        if (scaled.excess(scaled.activity(point)) <= tolerance::violation) continue;
        if (Journal* journal = run_.journal()) journal->addCut(own, cuts.size() - before, cut, relaxed.values);
        cuts.push_back(std::move(scaled));
        run_.countCuts(counters_[family], 1);
        if (log_ != nullptr) log_->add(cut, static_cast<int>(family), within);
        lastCut_ = std::move(cut);
        lastFamily_ = family;
    }
    if (audit_ && (within == nullptr || run_.audit()->isIn(*within)))
        audit_->check(std::span(cuts).subspan(before), own.name());
}

Separator::Separation Separator::separate(std::span<const double> point, Effort effort, const Box* box) {
    const Finding finding(run_, Finder::LpPoint);
    run_.meter().spend(5 * std::ssize(point));
    std::vector<double> values = master_.unscale(point);
    Separation separation = judge(std::span(values).first(master_.elementCount()), box);
    if (effort == Effort::IntegerPoints && !separation.integral) return separation;
    const bool rejected = separation.integral && !separation.score && !run_.feasible().hasAmounts();

    RelaxedPoint relaxed{
        values, separation.integral,
        master_.scoreUnit() *
            (separation.integral || effort == Effort::Hull ? tolerance::integerCut : tolerance::fractionalCut)};
    if (box != nullptr) {
        relaxed.upper = box->upper;
        relaxed.lower = box->lower;
        relaxed.offer = [this](std::span<const double> amounts) { run_.offerPoint(amounts); };
    }

    for (std::size_t family = 0; family < generators_.size(); ++family) {
        const Generator& generator = generators_[family];
        if (isDue(generator.scope, effort, separation.integral) &&
            (!separation.integral || generator.servesGoal == rejected))
            separateBy(family, relaxed, point, box, separation.cuts);
    }
    if (Journal* journal = run_.journal()) journal->endRound(values, master_, box);
    // The solver's tolerances let through a point that ours do not.
    if (rejected && separation.cuts.empty())
        separation.cuts.push_back(noGood(std::span(values).first(master_.elementCount())));
    return separation;
}

}  // namespace subhull
