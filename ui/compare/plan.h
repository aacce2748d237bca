#pragma once

#include <QString>
#include <span>

#include "core/io/problem/sweep.h"
#include "ui/session/run_record.h"

namespace subhull::ui {

/// A solution that can be held against another, with the problem that it is for.
struct Plan {
    QString name;
    std::shared_ptr<const ProblemFile> file;
    std::shared_ptr<const Solution> solution;
    double value;
    /// Of a best plan: the number of its run, or the row of its sweep.
    std::optional<int> bestOf{};
};

/// The newest run's first: its best plan, then greedy's, and its runners-up.
[[nodiscard]] std::vector<Plan> plansOf(std::span<const std::shared_ptr<RunRecord>> runs);

/// The best plan of each point that has one, and then greedy's for each.
[[nodiscard]] std::vector<Plan> plansOf(const ProblemFile& file, const SweepParameter& parameter,
                                        std::span<const SweepPoint> points);

}  // namespace subhull::ui
