#pragma once

// Results and constraints in words, the same in both programs.

#include <span>
#include <string>

#include <subhull/check.h>
#include <subhull/result.h>

#include "core/io/problem/scene.h"

namespace subhull {

/// Such as "Optimal" or "Stopped at the time limit".
[[nodiscard]] std::string describeStatus(const Result& result);

/// Such as "auto" or "textbook".
[[nodiscard]] std::string describeMethod(const Options& options);

/// Such as "6.504 bits"; a dash if there is no value.
[[nodiscard]] std::string describeValue(std::optional<double> value, const std::string& unit = {}, int digits = 7);

/// The same with thousands separators from a million on, where digits are hard to count. More than 7 digits
/// ask for the plain form.
[[nodiscard]] std::string describeLargeValue(std::optional<double> value, const std::string& unit, int digits = 7);

/// Such as "0.82%"; a dash if there is none.
[[nodiscard]] std::string describeGap(const Standing& standing);

/// Greedy's value and how it compares with the objective: "6.41 bits (1.4% worse)". The sense is needed only while a
/// solve goes on, since none ends behind greedy.
[[nodiscard]] std::string describeGreedy(const Standing& standing, const std::string& unit, int digits = 7,
                                         std::optional<Sense> sense = {});
/// What a choice does for the plan's value, so that more is better: what it adds to a maximum, or saves of a minimum.
[[nodiscard]] double worthOf(double contribution, Sense sense);
/// Such as "adds 0.42 bits" or "saves 1,200,300 demand-km".
[[nodiscard]] std::string describeContribution(double contribution, const Problem& problem);
/// Alike, for a column: with thousands separators, and the decimals that the largest needs to show `digits` digits.
[[nodiscard]] std::vector<std::string> formatColumn(std::span<const double> values, int digits);

/// Such as "at most 4". Each number is multiplied by `scale`, and `suffix` follows.
[[nodiscard]] std::string describeBounds(const Bounds& bounds, double scale = 1, const std::string& suffix = {});

/// The first few, and how many more there are.
[[nodiscard]] std::string describeItems(const std::vector<std::string>& items);

/// Such as "113 (16)" for the item 16 with a label.
[[nodiscard]] std::string labelled(const std::string& item, const std::string& label);

/// "customer", "target" or "scenario".
[[nodiscard]] std::string customerNoun(ServiceQuestion question);

/// What will be solved: "Choose at most 4 of 16 sites for the least total distance to 205 customers." A sentence for
/// each further constraint follows, up to a few.
[[nodiscard]] std::string describePlan(const Problem& problem, const Scene& scene);

/// The scene's, each once.
[[nodiscard]] std::vector<std::string> assumptionsOf(const Scene& scene);

/// Such as "Choose at most 4 as light".
[[nodiscard]] std::string describeConstraint(const Constraint& constraint, bool amounts);

/// Such as "Another objective's value is at least 3 bits".
[[nodiscard]] std::string describeGoal(const Goal& goal);

/// Such as "w <= 3.2 + 0.5 x[12, light]", with the largest `mostTerms` terms first.
[[nodiscard]] std::string describeInequality(const Inequality& inequality, Sense sense, std::size_t mostTerms);

/// The result's notes, after sentences on its worst case and its fresh estimate.
[[nodiscard]] std::vector<std::string> describeFindings(const Result& result, const Objective& objective);

/// One sentence per property, with its counterexample.
[[nodiscard]] std::vector<std::string> describeCheck(const CheckReport& report, const Objective& objective,
                                                     bool amounts);

}  // namespace subhull
