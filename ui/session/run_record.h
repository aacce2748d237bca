#pragma once

#include "core/io/problem_file.h"
#include "ui/session/trace.h"

namespace subhull::ui {

/// One solve as the window knows it, while it runs and after.
struct RunRecord {
    int number = 0;
    ProblemFile file;
    Problem problem;

    Trace trace{};
    Progress latest{};
    /// The textbook method's last pass.
    std::optional<Iteration> iteration{};
    bool paused = false;

    /// Once it has ended, it has either a result or a failure.
    std::optional<Result> result{};
    std::vector<double> contributions{};  ///< Of the result's solution.
    std::string failure{};

    [[nodiscard]] bool hasEnded() const { return result || !failure.empty(); }

    /// Whether it answers the question that `other` asks. How it was solved does not matter.
    [[nodiscard]] bool answers(const ProblemFile& other) const {
        return file.objective == other.objective && file.sense == other.sense && file.constraints == other.constraints;
    }
};

}  // namespace subhull::ui
