#pragma once

#include "core/engine/recording/recording.h"

namespace subhull::ui {

/// Where the nodes of a search tree go in a picture of limited size. Nodes are opened up in the order in which the
/// solve branched on them, for as long as they fit; each of the others stands for its whole subtree.
struct TreeLayout {
    struct Place {
        /// In the recording.
        int node = 0;
        /// In `places`, where it comes earlier.
        std::optional<int> parent{};
        int level = 0;
        /// The leaves of the picture stand at 0.5, 1.5 and so on.
        double x = 0;
        int leaves = 1;
        /// Its descendants, if they are not drawn.
        std::int64_t hidden = 0;
    };

    /// Depth first.
    std::vector<Place> places{};
    int leafCount = 0;
    int levelCount = 0;
};

/// Of the subtree of the node `top`, or else of every root.
[[nodiscard]] TreeLayout layOutTree(std::span<const RecordedNode> nodes, std::optional<int> top, int mostLeaves,
                                    int mostLevels);

}  // namespace subhull::ui
