#include "core/io/recordings/solve_log.h"

#include <algorithm>

#include "core/io/recordings/moments.h"
#include "core/io/results/wording.h"
#include "core/model/text.h"

namespace subhull {
namespace {

void logRecording(const Recording& recording, std::vector<LogEntry>& log) {
    for (const Incumbent& incumbent : recording.incumbents) {
        log.push_back(
            {incumbent.time, (&incumbent == recording.incumbents.data() ? "First" : "Better") +
                                 std::string(" solution, found by ").append(wordsOf(incumbent.finder).words)});
    }
    for (std::int64_t before = 0; const RootRound& round : recording.rounds) {
        const std::int64_t added = round.cuts - std::exchange(before, round.cuts);
        log.push_back({round.time,
                       "Round " + formatCount(round.number) + " at the root" +
                           (added > 0 ? ": " + counted(added, "more cut") : ""),
                       round.bound, round.cuts});
    }
    for (const std::shared_ptr<const RecordedPass>& pass : recording.passes) {
        const Iteration& iteration = pass->iteration;
        log.push_back({pass->time, "Iteration " + formatCount(iteration.number) + ": rated " +
                                       describeValue(iteration.masterValue, {}, 5) + ", worth " +
                                       describeValue(iteration.trueValue, {}, 5)});
    }
    for (const RecordedNode& node : recording.nodes) {
        if (node.parent || node.end == NodeEnd::Open) continue;
        log.push_back(
            {node.ended, std::string("Root ").append(wordsOf(node.end).words) +
                             (node.searched > 0 ? ", after " + counted(node.searched, "node") + " of search" : "")});
    }
}

void logSearch(std::span<const Standing> trace, const Recording* recording, std::vector<LogEntry>& log) {
    constexpr double growth = 1.5;
    Seconds next(0.01);
    for (const Standing& sample : trace) {
        if (sample.time < next || sample.nodes <= 1 || &sample == &trace.back()) continue;
        next = growth * sample.time;
        const std::int64_t open = recording != nullptr ? profileAt(*recording, sample.time).count(NodeEnd::Open) : 0;
        log.push_back({sample.time, "Searching" + (open > 0 ? ", with " + counted(open, "open node") : "")});
    }
}

}  // namespace

std::vector<LogEntry> solveLog(std::span<const Standing> trace, const Recording* recording, const Result* result) {
    std::vector<LogEntry> log;
    if (recording != nullptr) logRecording(*recording, log);
    logSearch(trace, recording, log);
    std::ranges::stable_sort(log, {}, &LogEntry::time);
    if (result != nullptr)
        log.push_back({std::max(result->time, log.empty() ? Seconds() : log.back().time), describeStatus(*result)});
    return log;
}

}  // namespace subhull
