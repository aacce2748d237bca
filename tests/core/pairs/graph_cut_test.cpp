// Minimum and maximum cuts: each of their methods against enumeration, and which one runs when.

#include "core/engine/audit.h"
#include "core/engine/driver.h"
#include "core/engine/recording/recorder.h"
#include "core/problems/cut/graph_cut_family.h"
#include "tests/support/enumeration.h"
#include "tests/support/graphs.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

/// The search by gains would end any small maximum before a bound is built.
const std::array cutPaths{
    SolverPath{"default"}, SolverPath{"bounds alone", {}, {.heuristics = false, .searchBudget = 0, .presolve = false}},
    SolverPath{"bounds and heuristics, no gap", {.gap = 0}, {.searchBudget = 0}},
    SolverPath{"three threads", {.threads = 3}, {.heuristics = false, .searchBudget = 0, .workBeforeHelpers = 0}}};

Problem anyCutProblem(Random& random) {
    const bool whole = random.chance(0.6);
    return smallCutProblem(random, 10, [&] { return whole ? random.between(0, 3) : random.real(); });
}

Objective randomCut(int seed, int nodes, double density, int heaviest) {
    Random random(seed);
    return graphCut(numbered("n", nodes),
                    randomEdges(random, nodes, density, [&] { return random.between(1, heaviest); }));
}

std::int64_t cutsNamed(const Result& result, const std::string& family) {
    const auto found = std::ranges::find(result.cuts, family, &CutCount::family);
    return found == result.cuts.end() ? 0 : found->count;
}

class GraphCutTest : public QObject {
    Q_OBJECT

private slots:
    void cutsAgreeWithEnumeration() {
        for (int seed = 0; const SolverPath& path : cutPaths) {
            seed += 100'000;
            VERIFY_NO_COMPLAINT(compareWithEnumeration(path, seed, 120, anyCutProblem));
        }
    }

    /// Without flows first, which would end most of them.
    void theArcsAndTheSmallSideAgreeWithEnumeration() {
        const auto leastCut = [](Random& random) {
            const bool hasHeavy = random.chance(0.3);
            Problem problem = smallCutProblem(
                random, 10, [&] { return hasHeavy && random.chance(0.1) ? 1e9 : random.between(1, 9); });
            problem.sense = Sense::Minimize;
            if (random.chance(0.6)) problem.add(exactly(random.between(1, 5)));
            return problem;
        };
        for (int seed = 0;
             const SolverPath& path :
             {SolverPath{"arcs", {}, {.searchBudget = 0, .lagrangian = false}},
              SolverPath{"arcs, three threads, no gap",
                         {.gap = 0, .threads = 3},
                         {.heuristics = false, .searchBudget = 0, .workBeforeHelpers = 0, .lagrangian = false}},
              SolverPath{
                  "small side", {}, {.heuristics = false, .searchBudget = 1'000'000'000, .lagrangian = false}}}) {
            seed += 10'000;
            VERIFY_NO_COMPLAINT(compareWithEnumeration(path, seed, 200, leastCut));
        }
    }

    void aSmallSideAndHeavyArcsTakeLittleWork() {
        constexpr Work plenty = 1'000'000'000;
        QCOMPARE(
            solve({Sense::Minimize, randomCut(1, 100, 0.1, 9), {exactly(5)}}, {.threads = 1}, {.workLimit = plenty})
                .status,
            Status::Optimal);
        Random random(1);
        const std::vector<std::string> nodes = numbered("n", 46);
        Linear load{.bounds = {.atLeast = 60, .atMost = 80}};
        for (const std::string& node : nodes) load.terms.push_back({node, "", random.between(10, 99) / 10.0});
        const Objective cut = graphCut(
            nodes, randomEdges(random, 46, 0.11, [&] { return random.chance(0.04) ? 1e9 : random.between(1, 9); }));
        QCOMPARE(solve({Sense::Minimize, cut, {atMost(18), load}}, {.threads = 1}, {.workLimit = plenty}).status,
                 Status::Optimal);
    }

    void eachBoundAloneAgreesWithEnumeration() {
        for (int seed = 0; seed < 160 * effort(); ++seed) {
            Random random(seed);
            Problem problem = anyCutProblem(random);
            problem.sense = Sense::Maximize;
            const std::optional<RankedSolution> best = bestByEnumeration(problem);
            Tuning tuning = cutPaths[1].tuning;
            if (best) tuning.audit = best->solution;
            const Family& family = graphCutFamilyWith(seed % 2 == 0 ? CutBounds::Cycles : CutBounds::Semidefinite);
            const Result result = solveWith(family, problem, {}, tuning, {}, {});
            QVERIFY2(!result.limit, qPrintable(QString::number(seed)));
            VERIFY_NO_COMPLAINT(faultOf(problem, {}, result, best ? std::optional(best->objective) : std::nullopt));
        }
    }

    void theBestSolutionsAgreeWithEnumeration() {
        for (int seed = 0; seed < 90 * effort(); ++seed) {
            Random random(seed);
            const Problem problem = smallCutProblem(random, 8, [&] { return random.between(1, 3); });
            std::vector<RankedSolution> ranked = rankByEnumeration(problem);
            ranked.resize(std::min<std::size_t>(ranked.size(), 6));
            const Result result = solve(problem, {.solutions = 6}, cutPaths[seed % 2].tuning);
            QVERIFY2(!result.limit && std::ranges::equal(result.solutions.value(), ranked, {},
                                                         &RankedSolution::objective, &RankedSolution::objective),
                     qPrintable(QString::number(seed)));
        }
    }

    /// Too large to enumerate, and large enough to branch. The audit follows one bound's optimum through the other.
    void theTwoBoundsAgreeOnLargerGraphs() {
        for (int seed = 0; seed < 4 * effort(); ++seed) {
            Problem problem = Problem::maximize(randomCut(seed, 26, 0.5, seed % 2 == 0 ? 1 : 20));
            if (seed % 4 > 1) problem.add(atMost(9));
            Tuning tuning = cutPaths[1].tuning;
            const Result cycles = solveWith(graphCutFamilyWith(CutBounds::Cycles), problem, {}, tuning, {}, {});
            tuning.audit = cycles.solution;
            const Result spins = solveWith(graphCutFamilyWith(CutBounds::Semidefinite), problem, {}, tuning, {}, {});
            QVERIFY(cycles.status == Status::Optimal && cutsNamed(cycles, "odd-cycle") > 0);
            QVERIFY(spins.status == Status::Optimal && cutsNamed(spins, "triangle") > 0);
            QCOMPARE(spins.objective, cycles.objective);
        }
    }

    void aDenseMaximumIsProvenAndRecorded() {
        Recorder recorder;
        const Result result = solve(Problem::maximize(randomCut(1, 50, 0.5, 1)), {.threads = 1},
                                    {.workLimit = 5'000'000'000, .recorder = &recorder});
        QVERIFY(result.status == Status::Optimal && cutsNamed(result, "triangle") > 0);
        const Recording recording = recorder.snapshot();
        QVERIFY(recording.rounds.size() > 3 && recording.rounds.back().bound < recording.rounds.front().bound);
        QCOMPARE(recording.incumbents.back().objective, result.objective);
    }

    void aPlainMinimumIsOneFlowUnlessCutsAreAskedFor() {
        Problem problem = Problem::minimize(randomCut(2, 30, 0.2, 9));
        problem.constraints = {Require{{"n1", "n2", "n3"}}, Forbid{{"n4", "n5", "n6"}}};
        Recorder recorder;
        const Result flow = solve(problem, {}, {.heuristics = false, .recorder = &recorder});
        QVERIFY(flow.status == Status::Optimal && flow.nodes == 1 && flow.totalCuts() == 0);
        const Recording recording = recorder.snapshot();
        QVERIFY(recording.incumbents.back().finder == Finder::Flow);
        QVERIFY(recording.nodes.size() == 1 && recording.nodes.front().end == NodeEnd::Solved);

        const Result cuts = solve(problem, {.method = Method::Cuts});
        QVERIFY(cuts.objective == flow.objective && cutsNamed(cuts, "polymatroid") > 0);
    }

    void aHeavyEdgeThatIsNotCutCostsNoPrecision() {
        Problem problem = Problem::minimize(
            graphCut({"s", "a", "b", "t"}, {{"s", "a", 1e15}, {"a", "b", 0.001}, {"b", "t", 0.0011}}));
        problem.constraints = {Require{{"s"}}, Forbid{{"t"}}};
        const Result result = solve(problem);
        QVERIFY(result.status == Status::Optimal && result.objective == 0.001);
    }
};

SUBHULL_SUITE(GraphCutTest);

}  // namespace
}  // namespace subhull::test

#include "graph_cut_test.moc"
