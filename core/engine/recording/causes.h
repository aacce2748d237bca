#pragma once

#include <array>
#include <string_view>

namespace subhull {

/// What found a solution.
enum class Finder {
    Tree,  ///< Branching left nothing else in a node.
    Start,
    Greedy,
    Swaps,
    Rounding,
    Perturbation,
    LpPoint,
    Search,  ///< Without an LP.
    Enumeration,
    Multipliers,
    Flow,
    Hyperplane,
    Tabu,
    Descent,     ///< Steps of a continuous method.
    Subproblem,  ///< The solve of a smaller problem.
};

/// Why a node of the tree ended.
enum class NodeEnd {
    Open,  ///< It has not.
    Branched,
    Bound,
    Infeasible,
    Solved,    ///< Its relaxation's optimum is a solution, or it holds only one.
    Searched,  ///< To its end, without an LP.
    Precision,
    Restarted,  ///< Another tree took over.
};

struct CauseWords {
    /// In run files, so it never changes.
    std::string_view key;
    std::string_view words;
};

/// Both are in the order of their enum.
inline constexpr auto finderWords = std::to_array<CauseWords>({
    {"tree", "branching"},
    {"start", "the start plan"},
    {"greedy", "greedy"},
    {"swaps", "swaps"},
    {"rounding", "rounding"},
    {"perturbation", "perturbation"},
    {"lp_point", "an LP point"},
    {"search", "search"},
    {"enumeration", "enumeration"},
    {"multipliers", "Lagrangian multipliers"},
    {"flow", "a maximum flow"},
    {"hyperplane", "a random hyperplane"},
    {"tabu", "tabu search"},
    {"descent", "continuous steps"},
    {"subproblem", "a smaller problem"},
});
inline constexpr auto nodeEndWords = std::to_array<CauseWords>({
    {"open", "open"},
    {"branched", "branched"},
    {"bound", "pruned by bound"},
    {"infeasible", "infeasible"},
    {"solved", "gave a solution"},
    {"searched", "searched out"},
    {"precision", "too fine to split"},
    {"restarted", "left for a new tree"},
});
static_assert(finderWords.size() == static_cast<std::size_t>(Finder::Subproblem) + 1);
static_assert(nodeEndWords.size() == static_cast<std::size_t>(NodeEnd::Restarted) + 1);

[[nodiscard]] constexpr const CauseWords& wordsOf(Finder finder) {
    return finderWords.at(static_cast<std::size_t>(finder));
}
[[nodiscard]] constexpr const CauseWords& wordsOf(NodeEnd end) {
    return nodeEndWords.at(static_cast<std::size_t>(end));
}

}  // namespace subhull
