#include "tests/support/paths.h"

#include <QTest>

#include "tests/support/enumeration.h"
#include "tests/support/random.h"

namespace subhull::test {

const std::vector<SolverPath>& solverPaths() {
    static const std::vector<SolverPath> paths{
        {"default"},
        {"no start", {}, {.heuristics = false}},
        {"search alone", {}, {.heuristics = false, .searchBudget = Work{1} << 50U}},
        {"search below the LP", {}, {.heuristics = false, .structure = false, .searchBudget = 3000}},
        {"structured LP, then search", {}, {.fractionalCuts = false, .heuristics = false, .searchBudget = 300}},
        {"LP alone", {}, {.subtreeSearch = false}},
        {"LP alone, no start", {}, {.heuristics = false, .subtreeSearch = false}},
        {"integer cuts, no start", {}, {.fractionalCuts = false, .heuristics = false, .subtreeSearch = false}},
        {"tutorial's cuts, depth first",
         {},
         {.heuristics = false, .structure = false, .subtreeSearch = false, .openNodeBytes = 0}},
        {"no gap", {.gap = 0}, {.heuristics = false, .subtreeSearch = false}},
        {"three threads", {.threads = 3}, {.heuristics = false, .subtreeSearch = false, .workBeforeHelpers = 0}},
        {"three threads with search",
         {.threads = 3},
         {.fractionalCuts = false,
          .heuristics = false,
          .structure = false,
          .searchBudget = 300,
          .workBeforeHelpers = 0}},
        {"CBC", {.tree = Tree::Cbc}},
        {"CBC, no start", {.tree = Tree::Cbc}, {.heuristics = false}},
        {"CBC, integer cuts, no start",
         {.tree = Tree::Cbc},
         {.fractionalCuts = false, .heuristics = false, .structure = false}},
        {"textbook", {.method = Method::Textbook}},
        {"exhaustive", {.method = Method::Exhaustive}},
    };
    return paths;
}

int effort() {
    return std::max(1, qEnvironmentVariableIntValue("SUBHULL_TEST_EFFORT"));
}

void addSolverPathRows() {
    QTest::addColumn<int>("path");
    for (int i = 0; i < std::ssize(solverPaths()); ++i) QTest::newRow(solverPaths()[i].name) << i;
}

std::string compareWithEnumeration(const SolverPath& path, int firstSeed, int count,
                                   const std::function<Problem(Random&)>& make) {
    count *= effort();
    if (path.options.method == Method::Textbook) count = count / 4 + 1;
    int feasible = 0;
    for (int seed = firstSeed; seed < firstSeed + count; ++seed) {
        Random random(seed);
        const Problem problem = make(random);
        const std::optional<double> optimum = optimumByEnumeration(problem);
        feasible += optimum ? 1 : 0;
        std::string fault;
        const auto watch = [&](const Progress& progress) {
            Result asResult{progress, Status::Limit, Limit::Time,
                            progress.solution ? std::optional(*progress.solution) : std::nullopt};
            if (fault.empty()) fault = faultOf(problem, path.options, asResult, optimum);
        };
        const Result result = solve(problem, path.options, path.tuning, watch);
        if (fault.empty())
            fault = result.limit ? "stopped at a limit" : faultOf(problem, path.options, result, optimum);
        if (!fault.empty()) return "seed " + std::to_string(seed) + ": " + fault;
    }
    return 3 * feasible < count ? "too few of the problems are feasible to test much" : "";
}

}  // namespace subhull::test
