#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <subhull/options.h>
#include <subhull/problem.h>
#include <subhull/validation.h>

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

    /// That of the solve's options.
    double absoluteGap = Options().absoluteGap;

    /// |bound - objective| / max(|objective|, 1e-10); unset while either is. It is 0 where the difference is within the
    /// absolute gap and a share would mislead: it is at most 1e-9, or the objective is as small as that gap.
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
    /// Set once after each round at the root of the tree, to its number from 1. A round adds cuts and solves the LP
    /// again, or takes some steps on a bound that needs no LP.
    std::optional<std::int64_t> round{};
};

enum class Status { Optimal, Infeasible, Limit };
enum class Limit {
    Time,
    Nodes,
    Memory,
    Interrupt,
    Precision,  ///< The gap asked for is finer than the arithmetic can prove.
};

/// How a problem with amounts was formulated.
enum class Approach {
    DrInequalities,    ///< An LP alone, with DR and MIR inequalities.
    Levels,            ///< An LP alone, over the values that an optimum can take.
    BoundBranching,    ///< A minimum under further rows: DR inequalities in ever smaller boxes.
    Tangents,          ///< A concave maximum.
    SpatialBranching,  ///< Any other maximum.
    Sets,              ///< Every amount is 0 or 1, so the problem was solved as a choice of items.
};

/// A solution's value under the model behind a sampled objective, from fresh samples, with its 95% confidence interval.
struct Estimate {
    double mean = 0;
    double low = 0;
    double high = 0;
    int samples = 0;
};

struct RankedSolution {
    double objective = 0;
    Solution solution{};
};

/// Why a problem is infeasible: constraints that cannot all hold.
struct ConflictReport {
    /// Positions in the problem's constraints, each once.
    std::vector<int> constraints{};
    /// In words. Their wording may change.
    std::vector<std::string> descriptions{};
    /// Whether it is proven that no conflict has fewer.
    bool smallest = false;
    /// Positions in the problem's goals.
    std::vector<int> goals{};
};

/// How much of a table of readings went into the objective.
struct DataUse {
    int rowsUsed = 0;
    int rowsDropped = 0;
    int sitesUsed = 0;
    std::vector<std::string> sitesDropped{};
    std::int64_t readingsInvalid = 0;  ///< Outside their valid range.
    std::int64_t readingsFilled = 0;
};

struct Outcome;  // Internal.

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
    /// Set if Options::solutions is: the best distinct solutions, best first. An optimal result lists fewer only if no
    /// more exist, and none that it leaves out beats its last by more than the gap.
    std::optional<std::vector<RankedSolution>> solutions{};
    std::optional<ConflictReport> conflict{};
    /// For a problem from loadProblem() whose readings have a rule for gaps.
    std::optional<DataUse> dataUse{};
    /// The greedy solution, whose value is `greedy`.
    std::optional<Solution> greedySolution{};
    /// For a sensor objective with held-out rows.
    std::optional<Validation> validation{};
    /// Internal: the rest of what toJson() prints for a problem from loadProblem().
    std::shared_ptr<const Outcome> details{};
};

}  // namespace subhull
