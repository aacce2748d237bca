#include "core/engine/separator.h"

#include <cmath>

namespace subhull {
namespace {

/// Excludes one binary point, and no other.
Row noGood(std::span<const double> x) {
    Row row{.lower = 1};
    for (Element element = 0; element < std::ssize(x); ++element) {
        row.add(element, x[element] > 0 ? -1 : 1);
        row.lower -= x[element];
    }
    return row;
}

}  // namespace

Separator::Separator(Run& run, Formulation formulation)
    : run_(run),
      master_(formulation.master),
      generators_(std::move(formulation.generators)),
      isHull_(formulation.isHull) {
    for (const Generator& generator : generators_) counters_.push_back(run.addFamily(generator.family->name()));
}

Separator::Verdict Separator::separate(std::span<const double> point, Effort effort, std::span<const double> upper) {
    run_.meter().spend(5 * std::ssize(point));
    std::vector<double> values = master_.unscale(point);
    const std::span<double> x = std::span(values).first(master_.elementCount());
    Verdict verdict;
    verdict.integral = std::ranges::all_of(x, [](double v) { return std::min(v, 1 - v) <= integerTolerance; });
    if (verdict.integral) {
        for (Element element = 0; element < std::ssize(x); ++element) {
            x[element] = std::round(x[element]);
            if (x[element] > 0) verdict.chosen.push_back(element);
        }
        verdict.score = run_.offer(verdict.chosen);
        if (!verdict.score) {
            // The solver's tolerances let through a point that ours do not.
            verdict.cuts.push_back(noGood(x));
            return verdict;
        }
    } else if (effort == Effort::IntegerPoints) {
        return verdict;
    }

    const RelaxedPoint relaxed{values, verdict.integral,
                               master_.scoreUnit() * (verdict.integral || effort == Effort::Hull ? 1e-8 : 1e-4), upper};
    std::vector<Row> found;
    for (std::size_t family = 0; family < generators_.size(); ++family) {
        const Scope scope = generators_[family].scope;
        if ((scope == Scope::RootOnly && effort < Effort::Root) || (scope == Scope::IntegerOnly && !verdict.integral))
            continue;
        found.clear();
        generators_[family].family->separate(relaxed, found);
        for (Row& cut : found) {
            run_.meter().spend(8 * Work{cut.size()});
            Row scaled = master_.scale(cut);
            if (scaled.excess(scaled.activity(point)) <= 5 * lpTolerance) continue;
            verdict.cuts.push_back(std::move(scaled));
            run_.countCuts(counters_[family], 1);
            lastCut_ = std::move(cut);
            lastFamily_ = family;
        }
    }
    return verdict;
}

}  // namespace subhull
