#pragma once

#include <atomic>
#include <mutex>

#include "core/engine/recording/recording.h"
#include "core/engine/tree/open_nodes.h"

namespace subhull {

/// Keeps the Recording of one solve in bounded memory. All threads of the solve write to it, each through its Journal,
/// and any other may read it meanwhile. It never changes the course of the solve.
///
/// Nodes, cuts and passes are listed from the start until their room is used up, since the first explain the most.
/// Incumbents, rounds and profiles span the whole solve: when their room is used up, every other one goes.
class Recorder {
public:
    /// About what a screen can tell apart.
    static constexpr std::size_t mostNodes = 2047;
    static constexpr std::size_t mostCuts = 2000;
    /// So that a master with a column for each customer does not use up the room in its first round.
    static constexpr std::size_t mostCutsOfFamilyInRound = 50;
    /// Likewise for long cuts: once a round has one part in so many of the room left, it lists only a family's first.
    static constexpr std::int64_t roundsInRoom = 30;
    static constexpr std::size_t mostPasses = 1000;
    static constexpr std::size_t mostIncumbents = 512;
    static constexpr std::size_t mostRounds = 512;
    static constexpr std::size_t mostProfiles = 64;
    /// Coefficients or choices, for each of: the cuts, the master, the passes and the incumbents. The last entry may
    /// overshoot it. It keeps a run file to a few megabytes.
    static constexpr std::int64_t mostNumbers = 100'000;

    /// What is known of a node when it ends.
    struct Ending {
        NodeEnd end;
        std::optional<double> bound;
        std::int64_t cuts;
        std::int64_t searched;
    };

    [[nodiscard]] Recording snapshot() const;

    void begin(std::shared_ptr<const Ground> ground, Sense sense, bool hasAmounts);
    /// The first one counts, since every thread makes the same.
    void setMaster(const Master& master);
    /// Passed over unless it is the best so far.
    void addIncumbent(Incumbent incumbent);
    void addRound(const RootRound& round);
    void addPass(Seconds time, const Iteration& iteration);
    /// How many more numbers the cuts may hold. It is 0 once no cut is taken any more.
    [[nodiscard]] std::int64_t roomForCuts() const { return roomForCuts_.load(std::memory_order_relaxed); }
    void addCuts(CutOccasion occasion, std::vector<RecordedCut> cuts);

    /// A root has no parent.
    [[nodiscard]] NodeMark openNode(Seconds time, const std::optional<NodeMark>& parent,
                                    std::optional<Decision> decision, std::optional<double> bound);
    void endNode(Seconds time, NodeMark node, const Ending& ending);
    /// Ends all that are open.
    void endOpenNodes(Seconds time, NodeEnd end);
    void setRootBound(std::optional<double> bound);

private:
    mutable std::mutex mutex_;
    Recording recording_;
    TreeProfile profile_;
    bool hasSeenMaster_ = false;
    std::atomic<std::int64_t> roomForCuts_ = mostNumbers;
    std::int64_t passNumbers_ = 0;
    std::int64_t incumbentNumbers_ = 0;
    std::int64_t roundStride_ = 1;
    /// In nodes that have ended since the list of nodes was full.
    std::int64_t profileStride_ = 64;
    std::int64_t untilProfile_ = 0;
};

}  // namespace subhull
