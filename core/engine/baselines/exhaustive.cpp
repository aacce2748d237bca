#include "core/engine/methods.h"
#include "core/engine/recording/finding.h"
#include "core/engine/search/residual_rows.h"

namespace subhull {
namespace {

/// Counts through the box like an odometer.
void enumerateAmounts(Run& run, const Box& root) {
    std::vector<double> x = root.lower;
    for (int wheel = 0; wheel < root.size();) {
        run.countNode();
        run.meter().spend(20'000);
        run.offerPoint(x);
        for (wheel = 0; wheel < root.size() && ++x[wheel] > root.upper[wheel]; ++wheel) x[wheel] = root.lower[wheel];
    }
}

void enumerateSets(Run& run, const Box& root) {
    ResidualRows residual(run.feasible());
    std::vector<Element> chosen = root.chosen();
    for (const Element element : chosen) residual.push(element);
    const std::vector<Element> open = root.open();
    const auto visit = [&] {
        run.countNode();
        run.meter().spend(20'000);
        if (residual.demandsMet()) run.offer(chosen);
    };

    visit();
    std::vector<std::size_t> path;  // Positions in `open`, increasing.
    for (std::size_t next = 0; next < open.size() || !path.empty(); ++next) {
        if (next == open.size()) {
            next = path.back();
            path.pop_back();
            residual.pop(chosen.back());
            chosen.pop_back();
        } else if (residual.fits(open[next])) {
            path.push_back(next);
            residual.push(open[next]);
            chosen.push_back(open[next]);
            visit();
        }
    }
}

}  // namespace

void enumerateSolutions(Run& run, const Box& root) {
    const Finding finding(run, Finder::Enumeration);
    run.feasible().hasAmounts() ? enumerateAmounts(run, root) : enumerateSets(run, root);
    run.boundRemaining(-infinity);
}

}  // namespace subhull
