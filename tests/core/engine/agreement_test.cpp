// Every solver path against enumeration.

#include "tests/support/enumeration.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

Problem constrained(Random& random, const Objective& objective) {
    const bool minimize = objective.function().promises().onPairs && random.chance(0.25);
    return {minimize ? Sense::Minimize : Sense::Maximize, objective, randomConstraints(random, objective)};
}

Objective anySmall(Random& random) {
    return random.chance(0.5) ? smallEntropy(random) : smallTypedCut(random);
}

/// Order constraints keep the heavy edges uncut, so only the light ones count.
Problem heavyCut(Random& random, double huge) {
    const std::vector<std::string> nodes = numbered("n", 8);
    std::vector<Edge> edges{{"n1", "n2", huge}, {"n3", "n4", huge * random.real()}};
    for (int i = 0; i < 14; ++i) edges.push_back({random.pick(nodes), random.pick(nodes), random.real(1e-3, 1.1e-3)});
    return {Sense::Maximize,
            graphCut(nodes, edges),
            {Order{"n1", "n2"}, Order{"n2", "n1"}, Order{"n3", "n4"}, Order{"n4", "n3"}}};
}

Problem rareCatastrophes(Random& random, double huge) {
    std::vector<Scenario> scenarios(4, {huge});
    for (Scenario& scenario : scenarios) {
        for (int site = 0; site < 6; ++site) {
            if (site == 0 || random.chance(0.8)) scenario.impactAtSite.emplace_back(site, random.real(1e-4, 2e-4));
        }
    }
    return {Sense::Minimize, detection(numbered("s", 6), scenarios), {atMost(2)}};
}

/// Its differences are within the table's tolerance, and not submodular; a constant then takes the offset away.
Problem liftedTable(Random& random, double huge) {
    std::vector<double> values(32);
    for (double& value : values) value = huge * (1 + 1e-12 * random.between(0, 2));
    const std::vector<std::string> items = numbered("i", 5);
    return {random.chance(0.5) ? Sense::Maximize : Sense::Minimize,
            sum({{1, table(items, {}, values)}, {1, linear(items, std::vector<double>(5), -huge)}}),
            {atMost(3)}};
}

class AgreementTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() { addSolverPathRows(); }

    void entropy() {
        QFETCH_GLOBAL(int, path);
        VERIFY_NO_COMPLAINT(compareWithEnumeration(solverPaths()[path], 1'000'000 * path, 200, [](Random& random) {
            return constrained(random, smallEntropy(random));
        }));
    }

    void nonMonotoneTyped() {
        QFETCH_GLOBAL(int, path);
        VERIFY_NO_COMPLAINT(
            compareWithEnumeration(solverPaths()[path], 1'000'000 * path + 200'000, 80,
                                   [](Random& random) { return constrained(random, smallTypedCut(random)); }));
    }

    void objectives_data() {
        QTest::addColumn<int>("kind");
        for (int kind = 0; kind < std::ssize(objectiveKinds()); ++kind)
            QTest::newRow(objectiveKinds()[kind].c_str()) << kind;
    }

    void objectives() {
        QFETCH_GLOBAL(int, path);
        QFETCH(int, kind);
        VERIFY_NO_COMPLAINT(compareWithEnumeration(
            solverPaths()[path], 1'000'000 * path + 10'000 * kind + 700'000, 40, [&](Random& random) {
                const Objective objective = smallObjective(objectiveKinds()[kind], random);
                return randomProblem(random.chance(0.6) ? withCosts(objective, random) : objective, random);
            }));
    }

    void scales_data() {
        QTest::addColumn<double>("factor");
        QTest::addColumn<double>("offset");
        QTest::newRow("1e-6") << 1e-6 << 0.0;
        QTest::newRow("1e9") << 1e9 << 0.0;
        QTest::newRow("negative") << 1.0 << -7.0;
    }

    void scales() {
        QFETCH_GLOBAL(int, path);
        QFETCH(double, factor);
        QFETCH(double, offset);
        SolverPath scaledPath = solverPaths()[path];
        scaledPath.options.absoluteGap *= factor;  // Or at 1e-6 it would forgive a thousandth.
        VERIFY_NO_COMPLAINT(compareWithEnumeration(scaledPath, 1'000'000 * path + 400'000, 40, [&](Random& random) {
            return constrained(random, scaled(anySmall(random), factor, offset));
        }));
    }

    void tinyDifferencesBesideHugeNumbers() {
        QFETCH_GLOBAL(int, path);
        VERIFY_NO_COMPLAINT(
            compareWithEnumeration(solverPaths()[path], 1'000'000 * path + 500'000, 45, [](Random& random) {
                const double huge = random.pick(std::array{1e7, 1e9, 1e12, 1e14});
                return random.pick(std::array{heavyCut, rareCatastrophes, liftedTable})(random, huge);
            }));
    }

    void wideGapKeepsTheBoundValid() {
        QFETCH_GLOBAL(int, path);
        SolverPath loose = solverPaths()[path];
        loose.options.gap = 0.15;
        VERIFY_NO_COMPLAINT(compareWithEnumeration(loose, 1'000'000 * path + 600'000, 40, [](Random& random) {
            return constrained(random, anySmall(random));
        }));
    }

    void nodeLimitKeepsTheBoundValid() {
        QFETCH_GLOBAL(int, path);
        int stopped = 0;
        for (int seed = 0; seed < 60; ++seed) {
            Random random(seed);
            const Problem problem = constrained(random, anySmall(random));
            Options options = solverPaths()[path].options;
            options.nodeLimit = random.between(0, 6);
            const Result result = solve(problem, options, solverPaths()[path].tuning);
            VERIFY_NO_COMPLAINT(faultOf(problem, options, result, optimumByEnumeration(problem)));
            QVERIFY(result.nodes <= *options.nodeLimit);
            stopped += result.limit == Limit::Nodes ? 1 : 0;
        }
        QVERIFY(stopped > 0);
    }
};

SUBHULL_SUITE(AgreementTest);

}  // namespace
}  // namespace subhull::test

#include "agreement_test.moc"
