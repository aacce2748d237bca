#pragma once

#include <cstdint>
#include <vector>

namespace subhull {

/// What one pass over all samples tells about the seeds. In each sample and topic, the *hub* is a node that many seeds
/// reach and that reaches many nodes, such as one of a giant component. A gain need not walk what lies below it
/// (Ohsaka and others, 2014).
struct ReachSurvey {
    /// Bits. The hub itself has both.
    static constexpr std::uint8_t reachesHub = 1;
    static constexpr std::uint8_t belowHub = 2;

    /// By seed: how many nodes it reaches in all samples together.
    std::vector<double> counts;
    /// By (node, topic) pair, then by sample.
    std::vector<std::uint8_t> marks;
    /// By topic, then by sample: how many nodes the hub reaches.
    std::vector<int> hubReaches;
};

}  // namespace subhull
