// Amounts that are all 0 or 1 get all that sets get, and are still answered as amounts.

#include <QTest>

#include "core/analysis/conflict.h"
#include "subhull/subhull.h"
#include "tests/support/amounts.h"
#include "tests/support/enumeration.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

Problem smallBinaryProblem(Random& random) {
    const auto kind = static_cast<AmountKind>(random.between(0, 3));
    const double lowest = kind == AmountKind::Quadratic ? -0.9 : 0;
    std::vector<Variable> variables;
    for (const std::string& name : numbered("x", random.between(2, 7))) {
        variables.push_back({name, random.chance(0.1) ? 0.5 : random.pick(std::array{1.0, 1.9}), true});
        if (variables.back().upper >= 1) variables.back().lower = random.pick(std::array{0.0, 0.0, 0.0, lowest, 0.1});
    }
    const Objective objective = smallAmountObjective(kind, variables, random);
    return {random.chance(0.5) ? Sense::Maximize : Sense::Minimize, objective,
            random.chance(0.8) ? randomConstraints(random, objective) : std::vector<Constraint>(), std::nullopt,
            variables};
}

Problem twoOfThreeChannels() {
    return {Sense::Maximize,
            advertising({"a", "b", "c"}, {{0.5, 0}, {0.5, 0.25}, {0, 0.75}}),
            {atMost(2)},
            std::nullopt,
            {{"a", 1, true}, {"b", 1, true}, {"c", 1, true}}};
}

class BinaryAmountsTest : public QObject {
    Q_OBJECT

private slots:
    void everyPathAgreesWithEnumeration_data() { addSolverPathRows(); }
    void everyPathAgreesWithEnumeration() {
        QFETCH(int, path);
        VERIFY_NO_COMPLAINT(compareWithEnumeration(solverPaths()[path], 10'000 * path, 40, smallBinaryProblem));
    }

    void solutionsListEveryVariable() {
        const auto isWhole = [](const Solution& solution) { return solution.size() == 3; };
        bool eventsAreWhole = true;
        const Result result =
            solve(twoOfThreeChannels(), {.method = Method::Textbook, .solutions = 2}, [&](const Progress& progress) {
                if (progress.solution && !isWhole(*progress.solution)) eventsAreWhole = false;
                if (progress.iteration && !isWhole(progress.iteration->proposal)) eventsAreWhole = false;
            });
        QVERIFY(eventsAreWhole && result.approach == Approach::Sets);
        QVERIFY(result.solution == (Solution{{"a", "", 0}, {"b", "", 1}, {"c", "", 1}}));
        QVERIFY(result.solutions.value().back().solution == (Solution{{"a", "", 1}, {"b", "", 0}, {"c", "", 1}}));
    }

    void aStartIsReadAsAmounts() {
        const auto notesFor = [](double amount) {
            return solve(twoOfThreeChannels(), {.start = Solution{{"a", "", amount}, {"b", "", 1}, {"c", "", 1}}})
                .notes.size();
        };
        QCOMPARE(notesFor(0), 0);
        QCOMPARE(notesFor(1), 1);
        QCOMPARE(notesFor(0.5), 1);
    }

    void aValueConstraintIsMet() {
        Problem problem = twoOfThreeChannels();
        problem.addGoal(problem.objective, {.atLeast = 1.2});
        problem.sense = Sense::Minimize;
        problem.objective = linear({"a", "b", "c"}, {1, 2, 4});
        QCOMPARE(solve(problem).objective, 5);
    }

    void aConflictNamesTheBounds() {
        Problem problem = twoOfThreeChannels();
        for (Variable& variable : problem.variables) variable.lower = 1;
        QVERIFY(solve(problem).status == Status::Infeasible);
        const Conflict conflict = findConflict(problem, Seconds(60), {});
        QVERIFY(conflict.members.size() == 1 && conflict.implied.size() == 3);
    }
};

SUBHULL_SUITE(BinaryAmountsTest);

}  // namespace
}  // namespace subhull::test

#include "binary_amounts_test.moc"
