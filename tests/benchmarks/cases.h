#pragma once

#include <filesystem>

#include "tests/benchmarks/measure.h"

namespace subhull::bench {

struct Case {
    std::string name;
    Problem problem;
    double gap = Options().gap;
};

/// The problem files in `folder` of the directory that SUBHULL_CASES names, whose names start with one of `prefixes`;
/// without that variable, cases of the same shapes from `generate`.
std::vector<Case> casesOr(const std::string& folder, const std::vector<std::string>& prefixes,
                          const std::function<std::vector<Case>()>& generate);

struct Baseline {
    std::string name;
    std::function<Measurement(const Case&)> run;
};

Baseline baseline(const std::string& name, const Options& options, const Settings& settings, const Tuning& tuning = {});

/// Enumeration, and the textbook method.
std::vector<Baseline> usualBaselines(const Settings& settings);

/// Prints a table of the default method, on one thread and on two, beside the baselines, with the ratio to the last of
/// them.
void compare(const std::vector<Case>& cases, const std::vector<Baseline>& baselines, const Settings& settings);

/// A shipped example.
Case sampleCase(const std::string& name);

/// A file under SUBHULL_DATA; says that `what` is skipped and returns an empty path if it is not there.
std::filesystem::path publicData(const std::string& name, const std::string& what);

/// Builds a problem from the text of a problem file's "objective".
Objective objectiveFrom(const std::string& json);

}  // namespace subhull::bench
