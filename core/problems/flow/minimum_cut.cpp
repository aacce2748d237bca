#include "core/problems/flow/minimum_cut.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace subhull {
namespace {

__extension__ using Capacity = __int128;

constexpr int finiteBits = 120;
/// More than all finite capacities together.
constexpr Capacity unbounded = Capacity{1} << (finiteBits + 1U);
/// Heights are measured anew once the relabelling since the last time has scanned this share of all arcs.
constexpr double scansPerMeasure = 0.5;

/// A preflow in whole numbers. The terminals are left out: a node's arc from the source is its first excess, and its
/// arc to the sink a negative one.
class Preflow {
public:
    Preflow(const FlowNetwork& network, WorkMeter& meter)
        : meter_(meter), nodeCount_(network.nodeCount), starts_(nodeCount_ + 1), excesses_(nodeCount_) {
        meter.spend(60 * std::ssize(network.links) + 20 * Work{nodeCount_});
        double total = 0;
        for (const auto [from, to, forward, backward] : network.links) {
            for (const double capacity : {forward, backward}) total += std::isinf(capacity) ? 0 : capacity;
            if (from < 0 || to < 0) continue;
            ++starts_[from + 1];
            ++starts_[to + 1];
        }
        shift_ = total > 0 ? finiteBits - 2 - std::ilogb(total) : 0;
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        arcs_.resize(starts_.back());
        nextArcs_ = starts_;
        for (const FlowNetwork::Link& link : network.links) add(link);
    }

    MinimumCut cut() {
        for (measureHeights(); !active_.empty(); measureHeights()) {
            const auto most = static_cast<Work>(scansPerMeasure * static_cast<double>(arcs_.size()));
            for (scanned_ = 0; !active_.empty() && scanned_ <= most;) {
                std::swap(active_, wave_);
                active_.clear();
                for (const int node : wave_) discharge(node);
            }
        }
        Capacity flow = intoSink_;
        std::vector<bool> withSource(nodeCount_);
        for (int node = 0; node < nodeCount_; ++node) {
            flow += std::min<Capacity>(excesses_[node], 0);
            withSource[node] = heights_[node] == nodeCount_;
        }
        return {std::ldexp(static_cast<double>(flow), -shift_), std::move(withSource)};
    }

private:
    struct ResidualArc {
        Capacity room;
        int head;
        int reverse;
        /// Whether the reverse arc has room, which saves the search from the sink a miss of the cache.
        bool comesBack;
    };

    [[nodiscard]] Capacity whole(double capacity) const {
        return std::isinf(capacity) ? unbounded : static_cast<Capacity>(std::ldexp(capacity, shift_));
    }

    void add(const FlowNetwork::Link& link) {
        const Capacity forward = whole(link.forward);
        const Capacity backward = whole(link.backward);
        if (link.from < 0 || link.to < 0) {
            addAtTerminal(link.from, link.to, forward);
            addAtTerminal(link.to, link.from, backward);
            return;
        }
        const int out = nextArcs_[link.from]++;
        const int in = nextArcs_[link.to]++;
        arcs_[out] = {forward, link.to, in, backward > 0};
        arcs_[in] = {backward, link.from, out, forward > 0};
    }

    void addAtTerminal(int from, int to, Capacity capacity) {
        if (from == FlowNetwork::sink || to == FlowNetwork::source) return;
        if (to == FlowNetwork::sink) intoSink_ += capacity;
        if (from >= 0) excesses_[from] -= capacity;
        if (to >= 0) excesses_[to] += capacity;
    }

    /// Makes each height the distance to a node that can still drain, and lists the nodes with an excess that have one.
    void measureHeights() {
        heights_.assign(nodeCount_, nodeCount_);
        nextArcs_ = starts_;
        active_.clear();
        wave_.clear();
        meter_.spend(3 * Work{nodeCount_});
        for (int node = 0; node < nodeCount_; ++node) {
            if (excesses_[node] >= 0) continue;
            heights_[node] = 0;
            wave_.push_back(node);
        }
        for (std::size_t next = 0; next < wave_.size(); ++next) {
            const int node = wave_[next];
            meter_.spend(10 + 4 * Work{starts_[node + 1] - starts_[node]});
            if (excesses_[node] > 0) active_.push_back(node);
            for (int index = starts_[node]; index < starts_[node + 1]; ++index) {
                const ResidualArc& arc = arcs_[index];
                if (!arc.comesBack || heights_[arc.head] != nodeCount_) continue;
                heights_[arc.head] = heights_[node] + 1;
                wave_.push_back(arc.head);
            }
        }
        // The highest come first, so that a wave gathers the excess on its way down.
        std::ranges::reverse(active_);
    }

    void push(int node, ResidualArc& arc) {
        const Capacity amount = std::min(excesses_[node], arc.room);
        ResidualArc& reverse = arcs_[arc.reverse];
        arc.room -= amount;
        arc.comesBack = true;
        reverse.room += amount;
        reverse.comesBack = arc.room > 0;
        excesses_[node] -= amount;
        Capacity& received = excesses_[arc.head];
        if (received <= 0 && received + amount > 0) active_.push_back(arc.head);
        received += amount;
    }

    /// Pushes a node's excess downhill, and raises the node until all is gone or it is cut off from the sink.
    void discharge(int node) {
        const int first = starts_[node];
        const int end = starts_[node + 1];
        for (int& height = heights_[node]; height < nodeCount_;) {
            meter_.spend(20 + 4 * Work{end - nextArcs_[node]});
            for (int& index = nextArcs_[node]; index < end; ++index) {
                ResidualArc& arc = arcs_[index];
                if (arc.room == 0 || heights_[arc.head] >= height) continue;
                push(node, arc);
                if (excesses_[node] == 0) return;
            }
            scanned_ += 4 + end - first;
            height = nodeCount_;
            for (int index = first; index < end; ++index) {
                if (arcs_[index].room == 0 || heights_[arcs_[index].head] + 1 >= height) continue;
                height = heights_[arcs_[index].head] + 1;
                nextArcs_[node] = index;
            }
        }
    }

    WorkMeter& meter_;
    int nodeCount_;
    int shift_ = 0;  ///< Capacities are multiplied by this power of two.
    Capacity intoSink_ = 0;
    std::vector<ResidualArc> arcs_;

    // By node.
    std::vector<int> starts_;
    std::vector<int> nextArcs_;  ///< Those before it do not lead downhill.
    std::vector<Capacity> excesses_;
    std::vector<int> heights_;  ///< The count of nodes for one that is cut off from the sink.

    std::vector<int> active_;
    std::vector<int> wave_;
    Work scanned_ = 0;
};

}  // namespace

MinimumCut minimumCut(const FlowNetwork& network, WorkMeter& meter) {
    return Preflow(network, meter).cut();
}

}  // namespace subhull
