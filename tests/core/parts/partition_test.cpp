// Dividing a problem, and solving its parts with a plan from outside them.

#include "core/analysis/partition.h"

#include "core/model/recheck.h"
#include "tests/support/amounts.h"
#include "tests/support/enumeration.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

Problem withConstraints(Problem problem, std::span<const Constraint> more) {
    problem.constraints.insert(problem.constraints.end(), more.begin(), more.end());
    return problem;
}

Problem problemOfAnyKind(int seed, Random& random) {
    return randomProblem(smallObjective(objectiveKinds()[seed % objectiveKinds().size()], random), random);
}

std::ptrdiff_t partsHolding(const Partition& divided, const Solution& solution) {
    return std::ranges::count_if(divided.parts,
                                 [&](const std::vector<Constraint>& part) { return satisfiesAll(solution, part); });
}

class PartitionTest : public QObject {
    Q_OBJECT

private slots:
    void everyChoiceLiesInOnePart() {
        int divisions = 0;
        for (int seed = 0; seed < 40 * effort(); ++seed) {
            Random random(seed);
            const Problem problem = problemOfAnyKind(seed, random);
            const int count = random.between(1, 7);
            const Partition divided = partition(problem, {}, count);
            QVERIFY(std::ssize(divided.parts) <= count);
            divisions += static_cast<int>(divided.parts.size()) - 1;
            const Ground& ground = problem.objective.function().ground();
            forEachSet(ground, [&](std::span<const Element> set) {
                QCOMPARE(std::pair(seed, partsHolding(divided, ground.solution(set))),
                         std::pair(seed, std::ptrdiff_t{1}));
            });
            QCOMPARE(divided.known.empty(), !optimumByEnumeration(problem));
        }
        QVERIFY(divisions > 40);
    }

    void everyAmountLiesInSomePart() {
        for (int seed = 0; seed < 12 * effort(); ++seed) {
            Random random(seed);
            const bool whole = seed % 2 == 0;
            const std::vector<Variable> variables = smallVariables(random, whole ? 1 : 0.5);
            Problem problem = Problem::minimize(smallAmountObjective(AmountKind::Quadratic, variables, random));
            problem.variables = variables;
            const Partition divided = partition(problem, {}, random.between(2, 6));
            forEachGridPoint(variables, 0.5, [&](std::span<const double> amounts) {
                const auto holders = partsHolding(divided, problem.objective.function().ground().solutionAt(amounts));
                QVERIFY2(whole ? holders == 1 : holders >= 1, qPrintable(QString::number(seed)));
            });
        }
    }

    void aPartGivesTheBetterOfItsOwnBestAndTheHandedPlan_data() { addSolverPathRows(); }
    void aPartGivesTheBetterOfItsOwnBestAndTheHandedPlan() {
        QFETCH(const int, path);
        const SolverPath& way = solverPaths()[path];
        for (int seed = 20 * path; seed < 20 * (path + effort()); ++seed) {
            Random random(seed);
            const Problem whole = problemOfAnyKind(seed, random);
            const std::vector<RankedSolution> ranked = rankByEnumeration(whole);
            if (ranked.empty()) continue;
            const RankedSolution& handed = ranked[random.between(0, std::min(5, static_cast<int>(ranked.size()) - 1))];
            const Problem part = withConstraints(whole, randomConstraints(random, whole.objective));
            const double own = optimumByEnumeration(part).value_or(handed.objective);
            Tuning tuning = way.tuning;
            tuning.known = {handed.solution};
            const Result result = solve(part, way.options, tuning);
            QCOMPARE(std::pair(seed, result.status), std::pair(seed, Status::Optimal));
            VERIFY_NO_COMPLAINT(faultOf(
                whole, way.options, result,
                whole.sense == Sense::Maximize ? std::max(own, handed.objective) : std::min(own, handed.objective)));
        }
    }
};

SUBHULL_SUITE(PartitionTest);

}  // namespace
}  // namespace subhull::test

#include "partition_test.moc"
