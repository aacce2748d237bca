#include "core/model/feasible_set.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/constraint_rows.h"

namespace subhull {

FeasibleSet::FeasibleSet(const Ground& ground, std::span<const Constraint> constraints)
    : rows_(constraintRows(ground, constraints)), entries_(ground.elementCount()) {
    for (int index = 0; const Row& row : rows_) {
        for (int i = 0; i < row.size(); ++i) entries_[row.columns[i]].push_back({index, row.coefficients[i]});
        ++index;
    }
}

bool FeasibleSet::contains(std::span<const Element> chosen) const {
    std::vector<double> activities(rows_.size());
    for (const Element element : chosen) {
        for (const Entry& entry : entries(element)) activities[entry.row] += entry.coefficient;
    }
    return std::ranges::equal(rows_, activities, [](const Row& row, double sum) { return row.excess(sum) == 0; });
}

bool FeasibleSet::propagate(Box& box, WorkMeter& meter) const {
    std::vector<int> queue(rows_.size());
    std::iota(queue.begin(), queue.end(), 0);
    std::vector<bool> queued(rows_.size(), true);
    while (!queue.empty()) {
        const Row& row = rows_[queue.back()];
        queued[queue.back()] = false;
        queue.pop_back();
        meter.spend(10 + 4 * Work{row.size()});

        double least = 0;
        double most = 0;
        for (int i = 0; i < row.size(); ++i) {
            const double atLower = row.coefficients[i] * box.lower[row.columns[i]];
            const double atUpper = row.coefficients[i] * box.upper[row.columns[i]];
            least += std::min(atLower, atUpper);
            most += std::max(atLower, atUpper);
        }
        if (row.lower > row.upper || least > row.upper || most < row.lower) return false;

        for (int i = 0; i < row.size(); ++i) {
            const Element element = row.columns[i];
            if (!box.isOpen(element)) continue;
            const double size = std::abs(row.coefficients[i]);
            const bool mustBeLow = least + size > row.upper;
            if (!mustBeLow && most - size >= row.lower) continue;
            box.fix(element, mustBeLow == (row.coefficients[i] > 0) ? 0 : 1);
            for (const Entry& entry : entries(element)) {
                if (!queued[entry.row]) queue.push_back(entry.row);
                queued[entry.row] = true;
            }
        }
    }
    return true;
}

}  // namespace subhull
