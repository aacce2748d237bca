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
                // Costs would make a typed function that is not on pairs lose its k-submodularity.
                const bool costs = objective.function().promises().onPairs && random.chance(0.6);
                return randomProblem(costs ? withCosts(objective, random) : objective, random);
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
