#include "tests/support/paths.h"

namespace subhull::test {

const std::vector<SolverPath>& solverPaths() {
    static const std::vector<SolverPath> paths{
        {"default"},
        {"no start", {}, {.heuristics = false}},
        {"search alone", {}, {.heuristics = false, .searchBudget = Work{1} << 50U}},
        {"search below the LP",
         {},
         {.heuristics = false, .structure = false, .searchBudget = 3000, .lagrangian = false}},
        {"structured LP, then search",
         {},
         {.fractionalCuts = false, .heuristics = false, .searchBudget = 300, .lagrangian = false}},
        {"prices, no search", {}, {.searchBudget = 0}},
        {"prices, three threads", {.threads = 3}, {.heuristics = false, .searchBudget = 300, .workBeforeHelpers = 0}},
        {"LP alone", {.method = Method::Cuts}},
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
          .workBeforeHelpers = 0,
          .lagrangian = false}},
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

}  // namespace subhull::test
