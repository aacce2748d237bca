#include "core/problems/cut/arc_formulation.h"

#include <algorithm>
#include <cmath>

namespace subhull {

Formulation arcFormulation(Run& run, const CutForm& form, const Box& root) {
    run.meter().spend(100 * std::ssize(form.arcs));
    Formulation formulation{{.elementCount = root.size(), .rows = run.feasible().rows(), .constant = -form.constant}};
    Master& master = formulation.master;
    double leastCost = form.constant;
    for (Element item = 0; item < root.size(); ++item) {
        master.addColumn({.objective = -form.linear[item]});
        leastCost += std::min(form.linear[item] * root.lower[item], form.linear[item] * root.upper[item]);
    }
    // Well above what would do, since the LP may cut an arc in part.
    constexpr double headroom = 100;
    const double room = -run.incumbent() - leastCost;
    const double heaviest = room > 0 ? headroom * room : infinity;
    const auto addArc = [&](Element from, Element to, double weight) {
        if (weight == 0 || from == to) return;
        Row& row = master.rows.emplace_back(Row{.upper = 0});
        const auto [first, second] = std::minmax(from, to);
        for (const Element end : {first, second}) row.add(end, end == from ? 1 : -1);
        row.add(master.addColumn({.objective = -std::min(weight, heaviest)}), -1);
    };
    for (const auto& [from, to, forward, backward] : form.arcs) {
        addArc(from, to, forward);
        addArc(to, from, backward);
    }
    return formulation;
}

}  // namespace subhull
