#include "core/engine/recording/recorder.h"

#include <algorithm>

namespace subhull {
namespace {

/// Keeps the first, the third and so on.
template <typename Entry>
void dropEveryOther(std::vector<Entry>& entries) {
    const std::size_t kept = (entries.size() + 1) / 2;
    for (std::size_t i = 1; i < kept; ++i) entries[i] = std::move(entries[2 * i]);
    entries.resize(kept);
}

}  // namespace

Recording Recorder::snapshot() const {
    const std::scoped_lock lock(mutex_);
    Recording copy = recording_;
    if (!profile_.levels.empty()) copy.profiles.push_back(profile_);
    return copy;
}

void Recorder::begin(std::shared_ptr<const Ground> ground, Sense sense, bool hasAmounts) {
    const std::scoped_lock lock(mutex_);
    recording_.ground = std::move(ground);
    recording_.sense = sense;
    recording_.hasAmounts = hasAmounts;
}

void Recorder::setMaster(const Master& master) {
    const std::scoped_lock lock(mutex_);
    std::int64_t numbers = master.columnCount();
    if (std::exchange(hasSeenMaster_, true) || numbers > mostNumbers) return;
    Master kept{master.elementCount, master.columns, {}, master.constant};
    for (const Row& row : master.rows) {
        if (std::ranges::all_of(row.columns, [&](int column) { return column < master.elementCount; })) continue;
        numbers += row.size();
        if (numbers > mostNumbers) return;
        kept.rows.push_back(row);
    }
    recording_.master = std::make_shared<const Master>(std::move(kept));
}

void Recorder::addIncumbent(Incumbent incumbent) {
    const std::scoped_lock lock(mutex_);
    std::vector<Incumbent>& all = recording_.incumbents;
    if (!all.empty()) {
        const double gain = incumbent.objective - all.back().objective;
        if ((recording_.sense == Sense::Maximize ? gain : -gain) <= 0) return;
        incumbent.time = std::max(incumbent.time, all.back().time);
    }
    if (all.size() == mostIncumbents || incumbentNumbers_ > mostNumbers) {
        dropEveryOther(all);
        incumbentNumbers_ = 0;
        for (const Incumbent& each : all) incumbentNumbers_ += std::ssize(*each.solution);
    }
    incumbentNumbers_ += std::ssize(*incumbent.solution);
    all.push_back(std::move(incumbent));
}

void Recorder::addRound(const RootRound& round) {
    const std::scoped_lock lock(mutex_);
    std::vector<RootRound>& all = recording_.rounds;
    // The latest is always listed, but stays only if it is on the stride.
    if (!all.empty() && (all.back().number - 1) % roundStride_ != 0) all.pop_back();
    if (all.size() == mostRounds) {
        dropEveryOther(all);
        roundStride_ *= 2;
    }
    all.push_back(round);
    recording_.rootBound = round.bound;
}

void Recorder::addPass(Seconds time, const Iteration& iteration) {
    const std::scoped_lock lock(mutex_);
    if (recording_.passes.size() == mostPasses || passNumbers_ > mostNumbers) return;
    passNumbers_ += std::ssize(iteration.proposal) + (iteration.added ? std::ssize(iteration.added->terms) : 0);
    recording_.passes.push_back(std::make_shared<const RecordedPass>(RecordedPass{time, iteration}));
}

void Recorder::addCuts(CutOccasion occasion, std::vector<RecordedCut> cuts) {
    const std::scoped_lock lock(mutex_);
    std::int64_t room = roomForCuts();
    if (room == 0) return;
    if (!recording_.cuts.empty()) occasion.time = std::max(occasion.time, recording_.cuts.back()->occasion->time);
    room -= std::ssize(occasion.point) + std::ssize(occasion.within);
    const auto shared = std::make_shared<const CutOccasion>(std::move(occasion));
    for (RecordedCut& cut : cuts) {
        cut.occasion = shared;
        room -= cut.row.size() + (cut.generatingSet ? std::ssize(*cut.generatingSet) : 0);
        recording_.cuts.push_back(std::make_shared<const RecordedCut>(std::move(cut)));
        if (recording_.cuts.size() == mostCuts) room = 0;
        if (room <= 0) break;
    }
    roomForCuts_ = std::max<std::int64_t>(0, room);
}

NodeMark Recorder::openNode(Seconds time, const std::optional<NodeMark>& parent, std::optional<Decision> decision,
                            std::optional<double> bound) {
    const std::scoped_lock lock(mutex_);
    std::vector<RecordedNode>& nodes = recording_.nodes;
    const int depth = parent ? parent->depth + 1 : 0;
    profile_.time = std::max(profile_.time, time);
    ++profile_.at(depth, NodeEnd::Open);
    if (nodes.size() == mostNodes) {
        // A later tree hangs below no listed node.
        const int ancestor = parent ? parent->listed : -1;
        if (ancestor >= 0) ++nodes[ancestor].unlisted;
        return {ancestor, depth, false};
    }
    nodes.push_back({.parent = parent ? std::optional(parent->listed) : std::nullopt,
                     .depth = depth,
                     .decision = decision,
                     .opened = profile_.time,
                     .bound = bound});
    return {static_cast<int>(nodes.size()) - 1, depth, true};
}

void Recorder::endNode(Seconds time, NodeMark node, const Ending& ending) {
    const std::scoped_lock lock(mutex_);
    profile_.time = std::max(profile_.time, time);
    --profile_.at(node.depth, NodeEnd::Open);
    ++profile_.at(node.depth, ending.end);
    if (node.isListed) {
        RecordedNode& listed = recording_.nodes[node.listed];
        listed.end = ending.end;
        listed.ended = profile_.time;
        listed.bound = ending.bound;
        listed.cuts = ending.cuts;
        listed.searched = ending.searched;
    }
    if (recording_.nodes.size() < mostNodes || --untilProfile_ > 0) return;
    if (recording_.profiles.size() + 1 == mostProfiles) {
        dropEveryOther(recording_.profiles);
        profileStride_ *= 2;
    }
    recording_.profiles.push_back(profile_);
    untilProfile_ = profileStride_;
}

void Recorder::endOpenNodes(Seconds time, NodeEnd end) {
    const std::scoped_lock lock(mutex_);
    profile_.time = std::max(profile_.time, time);
    for (int depth = 0; depth < std::ssize(profile_.levels); ++depth)
        profile_.at(depth, end) += std::exchange(profile_.at(depth, NodeEnd::Open), 0);
    for (RecordedNode& node : recording_.nodes) {
        if (node.end != NodeEnd::Open) continue;
        node.end = end;
        node.ended = profile_.time;
    }
}

void Recorder::setRootBound(std::optional<double> bound) {
    const std::scoped_lock lock(mutex_);
    recording_.rootBound = bound;
}

}  // namespace subhull
