#pragma once

#include "core/engine/crew.h"
#include "core/problems/influence/influence.h"

namespace subhull {

/// Sets what each node of a sample is worth, which is not negative. It is called from several threads.
using NodeWorths = std::function<void(int sample, std::span<double> worths)>;

/// By seed: the worth of the nodes that it reaches, over all samples. Whole worths add up exactly.
///
/// A component reaches all that its heaviest successor does, so only the rest is walked. That takes about linear time,
/// even where most seeds reach most nodes.
[[nodiscard]] std::vector<double> sumOverReaches(const Influence& influence, const NodeWorths& worths, Crew& crew);

[[nodiscard]] ReachSurvey surveyReaches(const Influence& influence, Crew& crew);

}  // namespace subhull
