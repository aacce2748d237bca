#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <subhull/options.h>
#include <subhull/problem.h>

namespace subhull {

struct CutCount {
    std::string family{};
    std::int64_t count = 0;

    bool operator==(const CutCount&) const = default;
};

/// Where a solve stands. Values are in the objective's own units and sense.
struct Standing {
    Seconds time{};
    /// The true function's value at the best solution, never an LP's.
    std::optional<double> objective{};
    /// No feasible solution is better than this.
    std::optional<double> bound{};
    /// Nodes of the tree, with and without an LP.
    std::int64_t nodes = 0;
    /// The same families in the same order throughout a solve.
    std::vector<CutCount> cuts{};
    /// The value of the greedy solution, where greedy found a feasible one.
    std::optional<double> greedy{};

    /// |bound - objective| / max(|objective|, 1e-10); unset while either is.
    [[nodiscard]] std::optional<double> gap() const;
    [[nodiscard]] std::int64_t totalCuts() const;
};

/// w <= constant + terms when maximizing, w >= constant + terms when minimizing.
struct Inequality {
    std::string family{};
    double constant = 0;
    std::vector<LinearTerm> terms{};
};

/// One pass of the textbook method.
struct Iteration {
    std::int64_t number = 0;
    Solution proposal{};  ///< The master problem's optimum.
    double masterValue = 0;
    double trueValue = 0;
    std::optional<Inequality> added{};  ///< Unset when the master was right about the proposal.
};

struct Progress : Standing {
    /// The best solution, or null. The pointer changes only when the solution does.
    std::shared_ptr<const Solution> solution{};
    /// Set once per pass of the textbook method. The clock stands still while such an event is handled, so a
    /// callback may block to step through the method.
    std::optional<Iteration> iteration{};
};

enum class Status { Optimal, Infeasible, Limit };
enum class Limit {
    Time,
    Nodes,
    Memory,
    Interrupt,
    Precision,  ///< With continuous amounts: the gap asked for is finer than the LP's arithmetic.
};

/// How a problem with amounts was formulated.
enum class Approach {
    DrInequalities,    ///< An LP alone, with DR and MIR inequalities.
    Levels,            ///< An LP alone, over the values that an optimum can take.
    BoundBranching,    ///< A minimum under further rows: DR inequalities in ever smaller boxes.
    Tangents,          ///< A concave maximum.
    SpatialBranching,  ///< Any other maximum.
};

/// A solution's value under the model behind a sampled objective, from fresh samples, with its 95% confidence interval.
struct Estimate {
    double mean = 0;
    double low = 0;
    double high = 0;
    int samples = 0;
};

struct Result : Standing {
    Status status = Status::Limit;
    std::optional<Limit> limit{};  ///< Set exactly when `status` is Status::Limit.
    std::optional<Solution> solution{};
    /// For a robust problem: what still works, and as which type, in the solution's worst case.
    std::optional<Solution> worstCase{};
    std::optional<Estimate> estimate{};
    std::optional<Approach> approach{};
    /// Sentences for the user on what the result means. Their wording may change.
    std::vector<std::string> notes{};
};

}  // namespace subhull
