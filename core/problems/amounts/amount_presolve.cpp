#include "core/problems/amounts/amount_presolve.h"

#include <cmath>
#include <numeric>

#include "core/engine/audit.h"
#include "core/engine/driver.h"
#include "core/engine/lp/bound_shaving.h"
#include "core/problems/amounts/amount_state.h"

namespace subhull {
namespace {

/// Ranges are loose if they, or the objective's scale over them, are this many times those that the rows suggest.
constexpr double looseRatio = 1e4;
/// Each trial box is this many times as wide as the last, which the LP can still resolve.
constexpr double trialGrowth = 1e3;
/// Shaving ends once the scale is at most this many times the incumbent, where the LP resolves the default gap.
constexpr double resolvedScale = 30;
/// Past this many times, it cannot resolve it on a curve.
constexpr double unresolvedScale = 100;
/// A trial only has to give a start.
constexpr std::int64_t trialNodes = 50;

struct RangeBound {
    double bound;
    double scale;
    int termCount;
};

RangeBound rangeBoundOver(Run& run, const Box& box) {
    WorkMeter uncounted([&] { run.meter().check(); }, {});
    AmountState state(run.sharedFunction(), uncounted);
    RangeBound sum{run.sign() * state.constant(), std::abs(state.constant()), box.size() + state.partCount()};
    const auto add = [&](double first, double second) {
        sum.bound += std::max(run.sign() * first, run.sign() * second);
        sum.scale += std::max(std::abs(first), std::abs(second));
    };
    for (Element i = 0; i < box.size(); ++i) add(state.linear(i) * box.lower[i], state.linear(i) * box.upper[i]);
    for (int part = 0; part < state.partCount(); ++part) {
        const Range range = rangeOfPart(state, part, box);
        add(range.least, range.most);
    }
    requireFinite(sum.scale);
    return sum;
}

/// The smallest amount that a row speaks of, and at most 1.
double finestAmount(const FeasibleSet& feasible) {
    double finest = 1;
    for (const Row& row : feasible.rows()) {
        for (int i = 0; i < row.size(); ++i) {
            for (const double bound : {row.lower, row.upper}) {
                if (bound != 0 && !feasible.isInteger(row.columns[i]))
                    finest = std::min(finest, std::abs(bound / row.coefficients[i]));
            }
        }
    }
    return std::max(finest, tolerance::shortDecimal);
}

/// The part of `root` within `radius` of its point nearest to 0.
Box around(Box root, double radius) {
    for (Element i = 0; i < root.size(); ++i) {
        const double centre = std::clamp(0.0, root.lower[i], root.upper[i]);
        root.lower[i] = std::max(root.lower[i], centre - radius);
        root.upper[i] = std::min(root.upper[i], centre + radius);
    }
    return root;
}

/// Offers what a short solve within `box` finds.
void solveWithin(Run& run, const Family& family, const Box& box) {
    Problem trial = run.problem();
    for (Element i = 0; i < box.size(); ++i) {
        trial.variables[i].lower = box.lower[i];
        trial.variables[i].upper = box.upper[i];
    }
    std::shared_ptr<const Solution> last;
    const auto handOn = [&](const Progress& progress) {
        if (std::exchange(last, progress.solution) != progress.solution)
            run.offerPoint(run.function().ground().amounts(*last));
        run.meter().check();
    };
    static_cast<void>(solveWith(family, trial, {.nodeLimit = trialNodes}, {.spotCheck = false, .presolve = false},
                                handOn, run.meter().stopToken()));
}

void shaveWhileLoose(Run& run, const Family& family, Box& root, double finest) {
    while (run.incumbent() > -infinity && !run.proven() &&
           rangeBoundOver(run, root).scale > resolvedScale * std::abs(run.incumbent())) {
        // A minimum's hull formulations hold only for the whole box.
        Separator separator(run,
                            family.formulate(run, root, run.maximizing() ? Strength::Strongest : Strength::Textbook));
        Box shaved = root;
        if (!shaveBounds(run, separator, shaved, finest) || !run.propagate(shaved)) return;
        root = std::move(shaved);
        endAuditIfPresolved(run, root);
        boundByRanges(run, root);
    }
}

}  // namespace

void boundByRanges(Run& run, const Box& root) {
    const auto [bound, scale, termCount] = rangeBoundOver(run, root);
    run.setScale(scale, tolerance::boundOver(termCount) * scale);
    run.boundRemaining(bound);
}

void dropLosingAmounts(Run& run, Box& root) {
    // Enough to take the largest bound down to 1e-3.
    constexpr int mostHalvings = 60;
    if (!run.maximizing() || run.wantsAllSolutions()) return;
    AmountState state(run.sharedFunction(), run.meter());
    if (state.isConcave()) return;
    std::vector<bool> mayFall(root.size(), true);
    for (int index = 0; const Row& row : run.feasible().rows()) {
        const bool idle = run.feasible().isImplied(index++, root);
        for (int i = 0; !idle && i < row.size(); ++i) {
            if (std::isfinite(row.coefficients[i] > 0 ? row.lower : row.upper)) mayFall[row.columns[i]] = false;
        }
    }
    // Gains are greatest with all others at their lower bounds. Once one is negative there, all later ones are.
    state.moveTo(root.lower);
    for (const Element i : root.open()) {
        const double lower = root.lower[i];
        const auto halfway = [&](double end) {
            return run.feasible().isInteger(i) ? std::floor(std::midpoint(lower, end)) : std::midpoint(lower, end);
        };
        double size = 0;
        for (const int part : state.partsOf(i)) size += std::abs(state.partValue(part));
        for (int halvings = 0; mayFall[i] && halvings < mostHalvings; ++halvings) {
            const double half = halfway(root.upper[i]);
            const double far = state.gain(i, half);
            const double near = state.gain(i, halfway(half));
            const double linear = std::abs(state.linear(i)) * (std::abs(half) + std::abs(lower));
            if (far >= near - tolerance::clearLoss * (size + linear + std::abs(far) + std::abs(near))) break;
            root.upper[i] = half;
        }
    }
}

void tightenLooseBounds(Run& run, const Family& family, Box& root) {
    const double finest = finestAmount(run.feasible());
    const double firstRadius = 10 * finest;
    if (around(root, looseRatio * firstRadius).encloses(root) &&
        rangeBoundOver(run, root).scale <= looseRatio * rangeBoundOver(run, around(root, firstRadius)).scale)
        return;
    double radius = 10 * firstRadius;
    while (!around(root, radius).encloses(root)) {
        solveWithin(run, family, around(root, radius));
        radius *= trialGrowth;
    }
    shaveWhileLoose(run, family, root, finest);
}

void shaveForCurves(Run& run, const Family& family, Box& root) {
    if (!run.maximizing() || !run.feasible().hasContinuous()) return;
    if (run.incumbent() == -infinity) solveWithin(run, family, root);
    if (rangeBoundOver(run, root).scale > unresolvedScale * std::abs(run.incumbent()))
        shaveWhileLoose(run, family, root, finestAmount(run.feasible()));
}

}  // namespace subhull
