// The bound on entropy by pairs of rows, and the tree that uses it without an LP.

#include <numeric>

#include "core/engine/recording/recorder.h"
#include "core/problems/entropy/entropy.h"
#include "core/problems/entropy/pair_bound.h"
#include "tests/support/enumeration.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

const Entropy& entropyIn(const Objective& objective) {
    return dynamic_cast<const Entropy&>(objective.function());
}

double boundAt(const PairBound& bound, const Entropy& function, std::span<const Element> added) {
    double most = function.ceiling() - bound.cost();
    for (const Element element : added) most += bound.slope(element);
    return most;
}

/// Sensors of one or two types, sometimes at a cost, under counts that leave a tree to search.
Problem sensorsWorthATree(Random& random) {
    const int types = random.between(1, 2);
    const int sites = types == 1 ? 10 : 6;
    Objective objective = entropy(numbered("s", sites),
                                  randomReadings(random, sites, types, random.between(2, 70), random.between(2, 3)));
    if (random.chance(0.3)) {
        std::vector<double> costs(sites);
        std::ranges::generate(costs, [&] { return random.real(-0.4, 0.1); });
        objective =
            sum({{random.pick(std::array{1e-3, 1.0, 50.0}), objective}, {1, linear(objective.items(), costs, 2)}});
    }
    Problem problem{Sense::Maximize, objective, {atMost(random.between(2, 5))}};
    if (random.chance(0.6))
        std::ranges::move(randomConstraints(random, objective), std::back_inserter(problem.constraints));
    return problem;
}

class PairTreeTest : public QObject {
    Q_OBJECT

private slots:
    void theBoundHoldsForEverySetWhateverThePointsAndNeighbours() {
        WorkMeter meter;
        Crew crew(1, meter);
        for (int seed = 0; seed < 100 * effort(); ++seed) {
            Random random(seed);
            const Objective objective =
                entropy(numbered("s", 7), randomReadings(random, 7, 1, random.between(1, 90), random.between(2, 4)));
            const Entropy& function = entropyIn(objective);
            const PairGraph graph(function.table(), random.between(0, function.table().rowCount() - 1), {}, crew);
            PairBound bound(graph, meter);
            PairBound::State state = PairBound::rootState(graph);
            std::vector<Element> chosen;
            for (Element next = 0; next < 3; ++next, state = bound.save()) {
                const std::vector<Element> added(random.between(0, 1), next);
                chosen.insert(chosen.end(), added.begin(), added.end());
                bound.enter(state, added);
                for (int step = 0, steps = random.between(1, 6); step < steps; ++step) {
                    std::vector<double> point(7);
                    std::ranges::generate(point,
                                          [&] { return random.pick(std::array{0.0, 0.0, 1.0, random.real(0, 0.4)}); });
                    bound.follow(point, step == 0 || random.chance(0.2));
                }
                forEachSet(function.ground(), [&](std::span<const Element> set) {
                    if (!std::ranges::includes(set, chosen)) return;
                    std::vector<Element> more;
                    std::ranges::set_difference(set, chosen, std::back_inserter(more));
                    QVERIFY2(function.value(set) <= boundAt(bound, function, more) + 1e-14,
                             qPrintable(QString::number(seed)));
                });
            }
        }
    }

    void withAllPairsTheBoundIsTightAtASet() {
        WorkMeter meter;
        Crew crew(1, meter);
        for (int seed = 0; seed < 40; ++seed) {
            Random random(seed);
            const Objective objective = entropy(numbered("s", 40), randomReadings(random, 40, 1, 60, 2));
            const Entropy& function = entropyIn(objective);
            const PairGraph graph(function.table(), PairGraph::mostNeighbours(function.table()), {}, crew);
            const std::vector<Element> set{random.between(0, 9), random.between(10, 29), random.between(30, 39)};
            std::vector<double> point(40);
            for (const Element element : set) point[element] = 1;
            PairBound bound(graph, meter);
            bound.enter(PairBound::rootState(graph), {});
            for (int step = 0; step < 3; ++step) bound.follow(point, step == 0);
            QVERIFY(std::abs(boundAt(bound, function, set) - function.value(set)) < 1e-3);
        }
    }

    void aLongTableGetsTheSameValidPairsOnAnyThreads() {
        Random random(1);
        std::vector<TypeReadings> readings{{"t", std::vector(16, std::vector<double>(9000))}};
        for (std::vector<double>& values : readings[0].values)
            std::ranges::generate(values, [&] { return random.between(0, 1); });
        const Objective objective = entropy(numbered("s", 16), readings);
        const Entropy& function = entropyIn(objective);
        WorkMeter meter;
        Crew one(1, meter);
        Crew three(3, meter);
        const std::vector<Element> set{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
        const PairGraph graph(function.table(), 30, set, one);
        const PairGraph shared(function.table(), 30, set, three);
        for (int row = 0; row < function.table().rowCount(); ++row)
            QVERIFY(std::ranges::equal(graph.partners(row), shared.partners(row)));
        PairBound bound(graph, meter);
        bound.enter(PairBound::rootState(graph), set);
        bound.follow(std::vector<double>(16), true);
        const double loss = function.ceiling() - function.value(set);
        QVERIFY(bound.cost() <= loss && bound.cost() > loss / 3);
    }

    void theTreeAgreesWithEnumeration() {
        const std::vector<SolverPath> paths{
            {"pairs alone", {}, {.heuristics = false, .searchBudget = 0}},
            {"pairs and heuristics", {}, {.searchBudget = 0}},
            {"pairs, then gains", {}, {.heuristics = false, .searchBudget = 2000, .openNodeBytes = 0}},
            {"no gap", {.gap = 0}, {.heuristics = false, .searchBudget = 0}},
            {"three threads", {.threads = 3}, {.heuristics = false, .searchBudget = 0, .workBeforeHelpers = 0}}};
        for (int first = 0; const SolverPath& path : paths) {
            first += 10'000;
            VERIFY_NO_COMPLAINT(compareWithEnumeration(path, first, 60, sensorsWorthATree));
        }
    }

    void theTreeRanksTheBestSolutions() {
        for (int seed = 0; seed < 30 * effort(); ++seed) {
            Random random(seed);
            const Problem problem = sensorsWorthATree(random);
            const std::vector<RankedSolution> truth = rankByEnumeration(problem);
            const Result result =
                solve(problem, {.gap = 1e-9, .solutions = 5}, {.heuristics = false, .searchBudget = 0});
            const std::vector<RankedSolution> found = result.solutions.value_or(std::vector<RankedSolution>());
            QCOMPARE(found.size(), std::min<std::size_t>(5, truth.size()));
            for (std::size_t i = 0; i < found.size(); ++i)
                QVERIFY(std::abs(found[i].objective - truth[i].objective) < 1e-6);
        }
    }

    void theTreeIsRecorded() {
        Recorder recorder;
        const Result result =
            solve(placement(6, 1), {.threads = 1}, {.heuristics = false, .searchBudget = 0, .recorder = &recorder});
        const Recording recording = recorder.snapshot();
        QCOMPARE(result.status, Status::Optimal);
        QCOMPARE(result.totalCuts(), std::ranges::find(result.cuts, "pair", &CutCount::family)->count);
        QVERIFY(recording.rounds.size() > 1 && recording.nodes.size() > 2);
        QCOMPARE(recording.nodes.front().end, NodeEnd::Branched);
        QCOMPARE(std::ranges::count(recording.nodes, NodeEnd::Open, &RecordedNode::end), 0);
        QCOMPARE(recording.incumbents.back().objective, *result.objective);
    }
};

SUBHULL_SUITE(PairTreeTest);

}  // namespace
}  // namespace subhull::test

#include "pair_tree_test.moc"
