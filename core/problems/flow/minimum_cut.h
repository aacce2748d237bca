#pragma once

#include <vector>

#include "core/model/work_meter.h"

namespace subhull {

/// A network of nodes from 0 up, a source and a sink.
struct FlowNetwork {
    static constexpr int source = -1;
    static constexpr int sink = -2;

    /// Two opposite arcs between different nodes. A capacity is from 0 up, and may be infinite between two plain nodes.
    struct Link {
        int from;
        int to;
        double forward;
        double backward;
    };

    int nodeCount = 0;
    std::vector<Link> links{};
};

struct MinimumCut {
    /// No cut has less capacity, but for the rounding of this one number.
    double flow = 0;
    /// By node.
    std::vector<bool> withSource{};
};

/// By the push-relabel method (Goldberg and Tarjan, 1988), first in, first out. Capacities are rounded down to whole
/// multiples of about 2^-118 of their sum, so the flow is exact and a true bound. Boost.Graph's two methods cannot be
/// interrupted, and one needs twice the arcs while the other takes many seconds across a large grid.
[[nodiscard]] MinimumCut minimumCut(const FlowNetwork& network, WorkMeter& meter);

}  // namespace subhull
