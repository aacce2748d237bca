#include "core/geometry/cut_slice.h"

#include <algorithm>
#include <cmath>
#include <ranges>

#include <subhull/error.h>

#include "core/engine/recording/solved_cut.h"
#include "core/model/feasible_set.h"
#include "core/model/limits.h"
#include "core/model/text.h"
#include "core/problems/generic/sum.h"
#include "core/problems/restated.h"

namespace subhull {
namespace {

/// Where a cut holds: within the master's bounds, and its node's if it is local.
Box boxOfCut(const Recording& recording, const RecordedCut& cut, Box box) {
    const auto narrow = [&](Element element, double lower, double upper) {
        box.lower[element] = std::max(box.lower[element], lower);
        box.upper[element] = std::min(box.upper[element], upper);
    };
    for (Element element = 0; recording.master && element < box.size(); ++element)
        narrow(element, recording.master->columns[element].lower, recording.master->columns[element].upper);
    if (!cut.isLocal) return box;
    for (const auto [element, lower, upper] : cut.occasion->within) narrow(element, lower, upper);
    return box;
}

Problem confinedTo(const Box& box, Problem problem, const Ground& ground) {
    for (Variable& variable : problem.variables) {
        const int item = ground.itemNamed(variable.name, "variables");
        variable.lower = box.lower[item];
        variable.upper = box.upper[item];
    }
    for (int type = 0; problem.variables.empty() && type < ground.typeCount(); ++type) {
        Require required{{}, ground.choice(type).type};
        Forbid forbidden{{}, required.type};
        // A goal's own items are forbidden already.
        for (int item = 0; item < std::ssize(problem.objective.items()); ++item) {
            if (box.lower[ground.element(item, type)] > 0) required.items.push_back(ground.items()[item]);
            if (box.upper[ground.element(item, type)] < 1) forbidden.items.push_back(ground.items()[item]);
        }
        if (!required.items.empty()) problem.add(std::move(required));
        if (!forbidden.items.empty()) problem.add(std::move(forbidden));
    }
    return problem;
}

std::vector<double> spread(std::span<const ElementValue> values, int elementCount) {
    std::vector<double> x(elementCount);
    for (const auto [element, value] : values) x[element] = value;
    return x;
}

std::vector<double> indicator(std::span<const Element> chosen, int elementCount) {
    std::vector<double> x(elementCount);
    for (const Element element : chosen) x[element] = 1;
    return x;
}

/// The first that is feasible of: its generating set, roundings of its point, and the incumbents from the last.
std::optional<std::vector<double>> solutionNear(const RecordedCut& cut, const Recording& recording,
                                                const FeasibleSet& feasible, const Box& box, WorkMeter& meter) {
    const int count = box.size();
    std::vector<double> x;
    const auto fits = [&](std::vector<double> candidate) {
        meter.spend(count);
        x = std::move(candidate);
        return box.encloses(Box(x, x)) &&
               (feasible.hasAmounts() ? feasible.containsPoint(x) : feasible.contains(Box(x, x).chosen()));
    };
    if (cut.generatingSet && fits(indicator(*cut.generatingSet, count))) return x;
    const std::vector<double> point = spread(cut.occasion->point, count);
    for (const double threshold : {0.5, 0.6, 0.4, 0.75, 0.25, 0.999, 0.1}) {
        std::vector<double> rounded = point;
        for (Element i = 0; i < count; ++i) {
            if (feasible.isInteger(i)) rounded[i] = std::floor(point[i] + 1 - threshold);
            rounded[i] = std::min(std::max(rounded[i], box.lower[i]), box.upper[i]);
        }
        if (fits(std::move(rounded))) return x;
    }
    // No threshold parts equal values.
    constexpr std::size_t longestPrefix = 200;
    std::vector<double> prefix = box.lower;
    for (std::size_t i = 0; !feasible.hasAmounts() && i < std::min(longestPrefix, cut.occasion->point.size()); ++i) {
        prefix[cut.occasion->point[i].element] = 1;
        if (fits(prefix)) return x;
    }
    const Ground& ground = *recording.ground;
    for (const Incumbent& incumbent : std::views::reverse(recording.incumbents)) {
        if (fits(feasible.hasAmounts() ? ground.amounts(*incumbent.solution)
                                       : indicator(ground.elements(*incumbent.solution), count)))
            return x;
    }
    return fits(box.lower) ? std::optional(x) : std::nullopt;
}

/// The bounds of all parts at the cut's point, added up. Unset unless the objective is a linear function plus parts.
std::optional<SolvedCut> boundOfAllParts(const Problem& plain, const RecordedCut& cut, const Box& box,
                                         WorkMeter& meter) {
    if (!plain.variables.empty()) return std::nullopt;
    const std::shared_ptr<const Function> function = submodularForm(plain.objective.sharedFunction());
    const double turn = function == plain.objective.sharedFunction() ? 1 : -1;
    const std::shared_ptr<const Sum> sum = Sum::of(function);
    const std::vector<double> point = spread(cut.occasion->point, box.size());
    std::vector<double> slopes = sum->linear();
    double constant = function->value({});
    for (const auto& [weight, term, elements] : sum->terms()) {
        const auto* parts = dynamic_cast<const Parts*>(term.get());
        const Side side = (plain.sense == Sense::Maximize) == (turn * weight > 0) ? Side::Above : Side::Below;
        if (parts == nullptr || !parts->hasBounds(side)) return std::nullopt;
        std::vector<double> x;
        std::vector<double> upper;
        for (const Element element : elements) {
            x.push_back(point[element]);
            upper.push_back(box.upper[element]);
        }
        Affine bound(static_cast<int>(elements.size()));
        parts->addBounds(0, parts->partCount(), side, {x, upper}, bound, meter);
        constant += weight * bound.constant;
        for (const Element own : bound.elements()) slopes[elements[own]] += weight * bound.slope(own);
    }
    SolvedCut whole{.subject = SolvedCut::Subject::Objective, .constant = turn * constant};
    for (Element element = 0; element < box.size(); ++element) {
        if (slopes[element] != 0) whole.terms.push_back({element, turn * slopes[element]});
    }
    return whole;
}

/// The first `count` cuts. It has no master if the recording's is missing, or holds numbers that Clp cannot take.
CutLog logOfFirst(const Recording& recording, int count, const Box& whole) {
    CutLog log;
    const auto isSound = [](const Column& column) {
        return column.unit > 0 && column.lower <= column.upper &&
               std::max(-column.lower, column.upper) <= limits::magnitude * column.unit;
    };
    if (!recording.master || !std::ranges::all_of(recording.master->columns, isSound)) return log;
    const auto cuts = std::span(recording.cuts).first(count);
    std::vector<std::string> families;
    for (const std::shared_ptr<const RecordedCut>& cut : cuts) {
        if (std::ranges::find(families, cut->family) == families.end()) families.push_back(cut->family);
    }
    log.start(*recording.master, families);
    for (const std::shared_ptr<const RecordedCut>& cut : cuts) {
        const std::optional<Box> within = cut->isLocal ? std::optional(boxOfCut(recording, *cut, whole)) : std::nullopt;
        log.add(cut->row, static_cast<int>(std::ranges::find(families, cut->family) - families.begin()),
                within ? &*within : nullptr);
    }
    return log;
}

PlaneCut inPlane(const SolvedCut& cut, std::span<const double> held, Axes axes) {
    Plane plane{.constant = cut.constant};
    for (const auto [element, slope] : cut.terms) {
        if (element == axes[0]) {
            plane.x = slope;
        } else if (element == axes[1]) {
            plane.y = slope;
        } else {
            plane.constant += slope * held[element];
        }
    }
    if (cut.subject == SolvedCut::Subject::Objective) return {plane, {}};
    return {plane * (cut.atMost ? -1 : 1), {}, {}, PlaneCut::Kind::Region};
}

/// The decisions that a cut speaks of, by decreasing size of their coefficients.
std::vector<Element> decisionsIn(const SolvedCut& cut, int elementCount) {
    auto terms = cut.terms;
    std::ranges::stable_sort(terms, std::greater(), [](const ElementValue& term) { return std::abs(term.value); });
    std::vector<Element> decisions;
    for (const auto [element, slope] : terms) {
        if (element < elementCount && slope != 0) decisions.push_back(element);
    }
    return decisions;
}

void requirePlaneWithin(const Box& box, const HullScene& scene, Axes axes) {
    const auto holds = [&](Element axis, double value) {
        const double rounding = tolerance::integrality * std::max(1.0, std::abs(value));
        return value >= box.lower[axis] - rounding && value <= box.upper[axis] + rounding;
    };
    if (std::ranges::all_of(scene.relaxation, [&](Point at) { return holds(axes[0], at.x) && holds(axes[1], at.y); }))
        return;
    throw InputError({.cause = "this cut does not hold in all of that plane", .remedy = "Choose another pair or cut."});
}

bool isOf(const Recording& recording, const Problem& plain) {
    const Ground& ground = plain.objective.function().ground();
    return ground.items() == recording.ground->items() && ground.types() == recording.ground->types() &&
           plain.sense == recording.sense && plain.variables.empty() != recording.hasAmounts;
}

}  // namespace

CutLog recordedCuts(const Problem& problem, const Recording& recording) {
    const Problem plain = restated(problem);
    if (!isOf(recording, plain)) return {};
    const FeasibleSet feasible(*recording.ground, plain.constraints, plain.variables);
    return logOfFirst(recording, static_cast<int>(recording.cuts.size()), feasible.box());
}

CutSlice sliceAtCut(const Problem& problem, const Recording& recording, int index, std::optional<Axes> axes,
                    WorkMeter& meter) {
    const Problem plain = restated(problem);
    const Ground& ground = plain.objective.function().ground();
    const FeasibleSet feasible(ground, plain.constraints, plain.variables);
    if (!isOf(recording, plain))
        throw InputError({.cause = "the cut is of another problem", .remedy = "Solve this one again."});
    const RecordedCut& cut = *recording.cuts.at(index);
    const Box box = boxOfCut(recording, cut, feasible.box());
    const std::optional<std::vector<double>> x = solutionNear(cut, recording, feasible, box, meter);
    if (!x) {
        throw InputError({.cause = "no solution is known where this cut holds, so there is no hull to show it on",
                          .remedy = "Choose another cut."});
    }
    const Solution held = feasible.hasAmounts() ? ground.solutionAt(*x) : ground.solution(Box(*x, *x).chosen());
    const Problem confined = confinedTo(box, problem, ground);

    std::optional<SolvedCut> own = solvedCut(recording, cut);
    CutSlice slice{.scene = {},
                   .axes = axes ? *axes : tellingAxes(confined, held, meter, decisionsIn(*own, box.size())),
                   .probe = {},
                   .shown = CutSlice::Shown::Itself,
                   .isAtGeneratingSet = cut.generatingSet && *x == indicator(*cut.generatingSet, box.size())};
    const std::vector<double> point = spread(cut.occasion->point, box.size());
    slice.probe = {point[slice.axes[0]], point[slice.axes[1]]};
    int logged = index;
    if (own->subject == SolvedCut::Subject::Columns) {
        own = boundOfAllParts(plain, cut, box, meter);
        slice.shown = own ? CutSlice::Shown::WithAllParts : CutSlice::Shown::AmongOthers;
        while (logged < std::ssize(recording.cuts) && recording.cuts[logged]->occasion == cut.occasion) ++logged;
    }
    const CutLog log = logOfFirst(recording, slice.shown == CutSlice::Shown::WithAllParts ? 0 : logged, feasible.box());
    slice.scene = sliceProblem(confined, held, slice.axes, &log, meter);
    requirePlaneWithin(box, slice.scene, slice.axes);
    if (!own) return slice;

    std::erase_if(slice.scene.cuts, [](const PlaneCut& each) { return each.family == hullFamily; });
    for (PlaneCut& each : slice.scene.cuts) each.caption = "earlier cuts";
    PlaneCut plane = inPlane(*own, *x, slice.axes);
    plane.family = cut.family;
    plane.origin =
        "cut " + formatCount(index + 1) + (slice.shown == CutSlice::Shown::Itself ? "" : " and the other parts");
    slice.scene.cuts.insert(slice.scene.cuts.begin(), std::move(plane));
    return slice;
}

}  // namespace subhull
