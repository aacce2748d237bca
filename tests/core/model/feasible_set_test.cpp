#include "core/model/feasible_set.h"

#include "core/model/recheck.h"
#include "tests/support/enumeration.h"
#include "tests/support/files.h"
#include "tests/support/instances.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

class FeasibleSetTest : public QObject {
    Q_OBJECT

private slots:
    void rowsAgreeWithTheRecheckAndPropagationLosesNothing() {
        WorkMeter meter;
        int fixings = 0;
        for (int seed = 0; seed < 300; ++seed) {
            Random random(seed);
            const Objective objective = smallTypedCut(random);
            const Ground& ground = objective.function().ground();
            const std::vector<Constraint> constraints = randomConstraints(random, objective);
            const FeasibleSet feasible(ground, constraints);
            Box box(ground.elementCount());
            const bool possible = feasible.propagate(box, meter);
            fixings += box.size() - static_cast<int>(box.open().size());
            forEachSet(ground, [&](std::span<const Element> set) {
                const Solution solution = ground.solution(set);
                const bool meets =
                    std::ranges::all_of(constraints, [&](const Constraint& each) { return satisfies(solution, each); });
                QCOMPARE(feasible.contains(set), meets);
                if (!meets) return;
                QVERIFY(possible && std::ranges::includes(set, box.chosen()));
                QVERIFY(std::ranges::all_of(set, [&](Element element) { return box.upper[element] == 1; }));
            });
        }
        QVERIFY(fixings > 100);
    }

    void constraintsMeanWhatTheFormatSays() {
        const Solution solution{{"a", "x"}, {"b", "y"}};
        QVERIFY(satisfies(solution, exactly(2)) && satisfies(solution, exactly(1, "x")) &&
                !satisfies(solution, atMost(1)));
        QVERIFY(satisfies(solution, Count{{{"b", "c"}}, "", {.exactly = 1}}));
        QVERIFY(satisfies(solution, Linear{{{"a", "", 2}, {"a", "y", 50}, {"b", "y", -1}}, {.exactly = 1}}));
        QVERIFY(satisfies(solution, Require{{"a", "b"}}) && !satisfies(solution, Require{{"a", "b"}, "x"}));
        QVERIFY(satisfies(solution, Forbid{{"a", "c"}, "y"}) && !satisfies(solution, Forbid{{"a"}}));
        QVERIFY(satisfies(solution, Order{"c", "a"}) && satisfies(solution, Order{"a", "b"}) &&
                !satisfies(solution, Order{"a", "c"}));
    }

    void theToleranceForgivesRoundingButFollowsSmallUnits() {
        const Ground ground({"a", "b"});
        const auto admitsBoth = [&](double a, double b, double limit) {
            const std::vector<Constraint> budget{Linear{{{"a", "", a}, {"b", "", b}}, {.atMost = limit}}};
            return FeasibleSet(ground, budget).contains(std::vector{0, 1});
        };
        QVERIFY(admitsBoth(0.1, 0.2, 0.3));
        QVERIFY(!admitsBoth(1e-8, 2e-8, 2.9e-8));
        QVERIFY(!admitsBoth(1e12, 1, 1e12));
    }

    void badConstraintsAreRefused() {
        const Ground ground({"north", "south"}, {"light"}, "site");
        const auto refusalOf = [&](const Constraint& constraint) {
            return refusal([&] { static_cast<void>(FeasibleSet(ground, {&constraint, 1})); });
        };
        VERIFY_CONTAINS(refusalOf(Require{{"north", "soutj"}}),
                        R"(constraints[0].items[1]: unknown site "soutj". The nearest is "south")");
        VERIFY_CONTAINS(refusalOf(atMost(1, "lihgt")), R"(unknown type "lihgt")");
        VERIFY_CONTAINS(refusalOf(Count{}), "no bound");
        VERIFY_CONTAINS(refusalOf(Count{.bounds = {.atMost = 1, .exactly = 1}}), "exactly");
        VERIFY_CONTAINS(refusalOf(Count{{{"north", "north"}}, "", {.atMost = 1}}), "twice");
    }
};

SUBHULL_SUITE(FeasibleSetTest);

}  // namespace
}  // namespace subhull::test

#include "feasible_set_test.moc"
