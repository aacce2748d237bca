#pragma once

#include <ostream>

#include <subhull/result.h>

#include "core/io/parts/split.h"
#include "core/io/problem/sweep.h"

namespace subhull::cli {

/// Prints progress in fixed columns: a line for each better solution, marked '*', and others ever more rarely.
class ProgressTable {
public:
    explicit ProgressTable(std::ostream& out) : out_(out) {}

    void add(const Progress& progress);
    /// Prints the last event if it was held back.
    void finish();

private:
    void print();

    std::ostream& out_;
    std::optional<Progress> held_;
    std::shared_ptr<const Solution> printedSolution_;
    std::optional<Seconds> printedAt_;
};

void printProblem(std::ostream& out, const Problem& problem, const Scene& scene);
void printSummary(std::ostream& out, const Problem& problem, const Outcome& result);
/// The `first` point gets the table's heading.
void printSweepPoint(std::ostream& out, const SweepParameter& parameter, const SweepPoint& point, bool first);

void printSplit(std::ostream& out, const Split& split, const SplitRequest& request);

/// The objectives and their keys, from the catalogue.
[[nodiscard]] std::string objectivesHelp();

}  // namespace subhull::cli
