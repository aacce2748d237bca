#pragma once

#include "core/engine/recording/recorder.h"
#include "core/engine/tuning.h"
#include "core/model/trace.h"
#include "tests/support/amounts.h"
#include "tests/support/instances.h"

namespace subhull::test {

/// A solve with all that the window keeps of it.
struct Recorded {
    Result result{};
    Recording recording{};
    Trace trace{};
    std::vector<Progress> events{};
};

inline Recorded record(const Problem& problem, const Options& options, Tuning tuning = {}) {
    Recorder recorder;
    tuning.recorder = &recorder;
    Recorded solved;
    solved.result = solve(problem, options, tuning, [&](const Progress& event) {
        solved.trace.add(event);
        solved.events.push_back(event);
    });
    solved.recording = recorder.snapshot();
    return solved;
}

/// The seeds go through every kind of objective for sets.
inline Problem setProblem(int seed) {
    Random random(seed);
    const std::string& kind = objectiveKinds()[seed % objectiveKinds().size()];
    return randomProblem(withCosts(smallObjective(kind, random), random), random);
}

inline Problem amountProblem(int seed) {
    Random random(seed);
    const std::vector<Variable> variables = smallVariables(random, 1);
    Problem problem{random.chance(0.5) ? Sense::Maximize : Sense::Minimize,
                    smallAmountObjective(static_cast<AmountKind>(seed % 4), variables, random)};
    problem.variables = variables;
    if (random.chance(0.5)) problem.add(atMost(random.between(2, 6)));
    return problem;
}

/// Without heuristics or structure even a small problem grows a tree.
inline Tuning bareCuts() {
    return {.heuristics = false, .structure = false, .presolve = false};
}

}  // namespace subhull::test
