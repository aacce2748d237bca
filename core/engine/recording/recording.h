#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include <subhull/result.h>

#include "core/engine/lp/master.h"
#include "core/engine/recording/causes.h"
#include "core/model/ground.h"

namespace subhull {

/// A solution that was the best when it was found.
struct Incumbent {
    Seconds time{};
    double objective = 0;
    Finder finder = Finder::Tree;
    std::shared_ptr<const Solution> solution{};
    /// The node at which it was found, if that is listed.
    std::optional<int> node{};
};

/// The bound after a round at the root.
struct RootRound {
    Seconds time{};
    std::int64_t number = 0;
    std::optional<double> bound{};
    std::int64_t cuts = 0;  ///< Of all rounds so far.
};

/// A pass of the textbook method.
struct RecordedPass {
    Seconds time{};
    Iteration iteration{};
};

struct ElementValue {
    Element element = 0;
    double value = 0;
};

struct ElementRange {
    Element element = 0;
    double lower = 0;
    double upper = 0;
};

/// What the cuts of one round share.
struct CutOccasion {
    Seconds time{};
    /// Unset outside Subhull's own tree, and at a node that is only counted.
    std::optional<int> node{};
    int depth = 0;
    /// From 1 at each node.
    std::int64_t round = 0;
    /// The decisions of the point that was cut off, without the zeros, largest first.
    std::vector<ElementValue> point{};
    /// Where the node is narrower than the master. Empty unless one of the cuts is local.
    std::vector<ElementRange> within{};
};

struct RecordedCut {
    std::shared_ptr<const CutOccasion> occasion{};
    std::string family{};
    /// Over the master's columns.
    Row row{};
    /// By how much the point broke the row.
    double violation = 0;
    /// Unset if the family works from the point itself.
    std::optional<std::vector<Element>> generatingSet{};
    /// Whether it holds only within its node.
    bool isLocal = false;
};

/// The bound that a branching put on a decision.
struct Decision {
    Element element = 0;
    bool up = false;
    double limit = 0;
};

struct RecordedNode {
    /// Comes before it in the list. Unset at a root.
    std::optional<int> parent{};
    int depth = 0;
    std::optional<Decision> decision{};
    Seconds opened{};
    NodeEnd end = NodeEnd::Open;
    Seconds ended{};
    /// The last that was known of it, in the objective's sense.
    std::optional<double> bound{};
    std::int64_t cuts = 0;
    /// The nodes of LP-free searches in it.
    std::int64_t searched = 0;
    /// Its descendants that are only counted, and whose nearest listed ancestor it is.
    std::int64_t unlisted = 0;
};

/// How many nodes there are at each depth, by why they ended.
struct TreeProfile {
    using Tally = std::array<std::int64_t, nodeEndWords.size()>;
    /// The last level also counts all that are deeper.
    static constexpr int mostLevels = 100;

    Seconds time{};
    std::vector<Tally> levels{};

    [[nodiscard]] std::int64_t& at(int depth, NodeEnd end);
    [[nodiscard]] std::int64_t count(NodeEnd end) const;
    [[nodiscard]] std::int64_t total() const;
};

/// What happened in a solve, beyond its Trace. Every list is in the order of time, and bounded: see Recorder.
struct Recording {
    /// Of the problem as the engine saw it. The ground is null if the solve never began.
    std::shared_ptr<const Ground> ground{};
    Sense sense = Sense::Maximize;
    bool hasAmounts = false;
    /// With only the rows that hold a column other than a decision. Null if there was none, or it was too large.
    std::shared_ptr<const Master> master{};

    std::vector<Incumbent> incumbents{};
    std::vector<RootRound> rounds{};
    std::vector<std::shared_ptr<const RecordedPass>> passes{};
    std::vector<std::shared_ptr<const RecordedCut>> cuts{};
    /// The first nodes.
    std::vector<RecordedNode> nodes{};
    /// Of all nodes, at some times since the list of nodes was full. The last is the latest.
    std::vector<TreeProfile> profiles{};
    /// The bound before the first branching of the last tree, in the objective's sense.
    std::optional<double> rootBound{};
};

}  // namespace subhull
