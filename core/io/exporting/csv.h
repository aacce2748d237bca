#pragma once

#include "core/io/problem/sweep.h"
#include "core/io/results/service_figures.h"
#include "core/io/runs/method_comparison.h"

namespace subhull {

// Comma-separated UTF-8. A name that a spreadsheet would take for a formula gets an apostrophe in front.

[[nodiscard]] std::string solutionCsv(const Outcome& outcome);
/// `sites` are the market's.
[[nodiscard]] std::string assignmentsCsv(const ServicePlan& plan, std::span<const Site> sites);
/// With tabs, for the clipboard.
[[nodiscard]] std::string tabbedText(const TextTable& table);
[[nodiscard]] std::string convergenceCsv(std::span<const Standing> trace);
[[nodiscard]] std::string sweepCsv(const std::string& key, std::span<const SweepPoint> points);
/// With a column for each family of cuts that any row has.
[[nodiscard]] std::string comparisonCsv(std::span<const MethodResult> rows, Sense sense);
/// As it is shown.
[[nodiscard]] std::string tableCsv(const TextTable& table);

}  // namespace subhull
