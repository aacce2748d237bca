#pragma once

#include "core/engine/cut_family.h"
#include "core/engine/recording/recorder.h"
#include "core/engine/run.h"

namespace subhull {

/// One thread's way to the Recorder. It knows the node at hand, and turns scores into the objective's values.
class Journal {
public:
    /// Both must outlive it.
    Journal(Recorder& recorder, Run& run) : recorder_(recorder), run_(run) {}

    [[nodiscard]] Recorder& recorder() const { return recorder_; }

    void addSolution(double score, Finder finder, std::shared_ptr<const Solution> solution);

    [[nodiscard]] NodeMark openRoot(const Node& root);
    /// Of the node at hand.
    [[nodiscard]] NodeMark openChild(const Node& child);
    void beginNode(const Node& node);
    void lowerBound(double bound) { bound_ = std::min(bound_, bound); }
    /// The last reason counts, unless the node gets children.
    void setEnd(NodeEnd why) { end_ = why; }
    void endNode();
    /// Once all threads have left the tree.
    void endTree();

    /// Notes a cut of the round at hand, which `family` has just made. It is that family's cut number `index` there.
    void addCut(const CutFamily& family, std::size_t index, const Row& row, std::span<const double> point);
    /// `point` is unscaled. `box` may be null.
    void endRound(std::span<const double> point, const ScaledMaster& master, const Box* box);

private:
    [[nodiscard]] std::optional<double> objectiveOf(double score) const;
    [[nodiscard]] std::optional<int> listedNode() const;

    Recorder& recorder_;
    Run& run_;

    std::optional<NodeMark> node_;
    NodeEnd end_ = NodeEnd::Bound;
    bool hasChildren_ = false;
    double bound_ = infinity;
    std::int64_t nodesBefore_ = 0;
    std::int64_t cutCount_ = 0;
    std::int64_t round_ = 0;
    std::int64_t nodesEnded_ = 0;
    std::int64_t roundNumbers_ = 0;  ///< In `cuts_`.
    std::vector<RecordedCut> cuts_;
};

}  // namespace subhull
