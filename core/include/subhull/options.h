#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace subhull {

using Seconds = std::chrono::duration<double>;

enum class Method {
    Auto,        ///< Branch and cut in a single tree, with everything that makes it fast.
    Textbook,    ///< The tutorial's Algorithm 1: one CBC solve and one inequality an iteration.
    Exhaustive,  ///< Evaluates every feasible solution.
};

/// Who manages the branch-and-cut tree of Method::Auto.
enum class Tree { Native, Cbc };

struct Options {
    /// A solution is optimal once |bound - objective| <= max(absoluteGap, gap * |objective|).
    double gap = 1e-6;
    double absoluteGap = 1e-9;
    std::optional<Seconds> timeLimit{};
    std::optional<std::int64_t> nodeLimit{};
    /// On the resident memory of the whole process.
    std::optional<double> memoryLimitMegabytes{};
    /// The most threads that a solve may use; unset means no limit.
    std::optional<int> threads{};
    Method method = Method::Auto;
    Tree tree = Tree::Native;

    bool operator==(const Options&) const = default;
};

}  // namespace subhull
