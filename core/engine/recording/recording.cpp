#include "core/engine/recording/recording.h"

#include <algorithm>
#include <numeric>

namespace subhull {

std::int64_t& TreeProfile::at(int depth, NodeEnd end) {
    const auto level = static_cast<std::size_t>(std::min(depth, mostLevels - 1));
    if (level >= levels.size()) levels.resize(level + 1);
    return levels[level][static_cast<std::size_t>(end)];
}

std::int64_t TreeProfile::count(NodeEnd end) const {
    std::int64_t sum = 0;
    for (const Tally& level : levels) sum += level[static_cast<std::size_t>(end)];
    return sum;
}

std::int64_t TreeProfile::total() const {
    std::int64_t sum = 0;
    for (const Tally& level : levels) sum = std::accumulate(level.begin(), level.end(), sum);
    return sum;
}

}  // namespace subhull
