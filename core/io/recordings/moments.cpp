#include "core/io/recordings/moments.h"

#include <algorithm>

namespace subhull {

Progress progressAt(std::span<const Standing> trace, const Recording* recording, Seconds time) {
    const auto after = std::ranges::upper_bound(trace, time, {}, &Standing::time);
    Progress progress{after == trace.begin() ? Standing() : after[-1]};
    progress.time = time;
    if (recording == nullptr) return progress;
    const auto later = std::ranges::upper_bound(recording->incumbents, time, {}, &Incumbent::time);
    if (later == recording->incumbents.begin()) return progress;
    progress.objective = later[-1].objective;
    progress.solution = later[-1].solution;
    return progress;
}

std::vector<Seconds> replaySteps(std::span<const Standing> trace, const Recording* recording) {
    struct Step {
        Seconds time;
        /// Whether an event follows at once, and shows it too.
        bool isReported;
    };
    if (trace.empty()) return {};
    std::vector<Step> steps;
    for (const Standing* last = nullptr; const Standing& sample : trace) {
        if (last != nullptr && last->objective == sample.objective && last->bound == sample.bound &&
            last->nodes == sample.nodes && last->cuts == sample.cuts)
            continue;
        steps.push_back({sample.time, false});
        last = &sample;
    }
    if (recording != nullptr) {
        for (const Incumbent& incumbent : recording->incumbents) steps.push_back({incumbent.time, true});
        for (const std::shared_ptr<const RecordedPass>& pass : recording->passes) steps.push_back({pass->time, true});
        for (const RecordedNode& node : recording->nodes) {
            if (node.end != NodeEnd::Open) steps.push_back({node.ended, true});
        }
        // Rounds below the root would be most of the steps, and show little.
        for (const std::shared_ptr<const RecordedCut>& cut : recording->cuts) {
            if (cut->occasion->node && cut->occasion->depth == 0) steps.push_back({cut->occasion->time, false});
        }
    }
    steps.push_back({trace.back().time, false});
    std::ranges::stable_sort(steps, {}, &Step::time);
    std::vector<Seconds> times;
    for (std::size_t i = 0; i < steps.size() && steps[i].time <= trace.back().time; ++i) {
        const bool isShownNext = steps[i].isReported && i + 1 < steps.size() && !steps[i + 1].isReported;
        if (!isShownNext && (times.empty() || times.back() < steps[i].time)) times.push_back(steps[i].time);
    }
    return times;
}

TreeProfile profileAt(const Recording& recording, Seconds time) {
    const auto after = std::ranges::upper_bound(recording.profiles, time, {}, &TreeProfile::time);
    if (after != recording.profiles.begin()) return after[-1];
    TreeProfile profile{time};
    for (const RecordedNode& node : recording.nodes) {
        if (node.opened <= time) ++profile.at(node.depth, endAt(node, time));
    }
    return profile;
}

}  // namespace subhull
