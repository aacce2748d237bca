#include <subhull/subhull.h>

#include "core/model/recheck.h"
#include "tests/support/enumeration.h"
#include "tests/support/files.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

bool canHappen(const Solution& outcome, const Solution& plan, const Robustness& faults) {
    int wrong = 0;
    for (const Choice& working : outcome) {
        const auto planned = std::ranges::find(plan, working.item, &Choice::item);
        if (planned == plan.end()) return false;
        wrong += planned->type == working.type ? 0 : 1;
    }
    return wrong <= faults.wrongType && std::ranges::all_of(faults.working, [&](const auto& least) {
               return std::ranges::count(outcome, least.first, &Choice::type) >= least.second;
           });
}

/// Problem (28) by its definition.
class BruteForce {
public:
    explicit BruteForce(const Objective& objective) {
        const Function& function = objective.function();
        forEachSet(function.ground(), [&](std::span<const Element> set) {
            all_.emplace_back(function.value(set), function.ground().solution(set));
        });
        std::ranges::stable_sort(all_, {}, &std::pair<double, Solution>::first);
    }

    [[nodiscard]] std::optional<double> worstCase(const Solution& plan, const Robustness& faults) const {
        const auto worst =
            std::ranges::find_if(all_, [&](const auto& outcome) { return canHappen(outcome.second, plan, faults); });
        return worst == all_.end() ? std::nullopt : std::optional(worst->first);
    }

    [[nodiscard]] std::optional<double> best(const Problem& problem) const {
        std::optional<double> best;
        for (const auto& [value, plan] : all_) {
            if (std::ranges::all_of(problem.constraints,
                                    [&plan = plan](const Constraint& each) { return satisfies(plan, each); }))
                best = std::max(best, worstCase(plan, *problem.robust));
        }
        return best;
    }

private:
    std::vector<std::pair<double, Solution>> all_;
};

Problem robustProblem(Random& random) {
    Objective objective = smallEntropy(random);
    while (objective.types().size() != 2 || objective.items().size() < 4 || objective.items().size() > 5) {
        objective = random.chance(0.6) ? smallEntropy(random) : smallTypedCut(random);
    }
    Problem problem = Problem::maximize(objective);
    problem.constraints = random.chance(0.5)
                              ? randomConstraints(random, objective)
                              : std::vector<Constraint>{exactly(2, "t1"), exactly(random.between(1, 2), "t2")};
    problem.robust = {{{"t1", random.between(0, 2)}, {"t2", random.between(0, 2)}}, random.between(0, 2)};
    return problem;
}

class RobustTest : public QObject {
    Q_OBJECT

private slots:
    void bothLevelsAgreeWithEnumeration() {
        const int count = 60 * std::max(1, qEnvironmentVariableIntValue("SUBHULL_TEST_EFFORT"));
        int feasible = 0;
        for (int seed = 0; seed < count; ++seed) {
            Random random(seed);
            const Problem problem = robustProblem(random);
            const BruteForce truth(problem.objective);
            const std::optional<double> best = truth.best(problem);
            feasible += best ? 1 : 0;
            for (const SolverPath& path : solverPaths()) {
                if (path.options.method == Method::Textbook && seed % 4 != 0) continue;
                const Result outer = solve(problem, path.options, path.tuning);
                QVERIFY2(outer.status == (best ? Status::Optimal : Status::Infeasible),
                         qPrintable(QString("%1, seed %2").arg(path.name).arg(seed)));
                if (!best) continue;
                Problem judged = problem;
                judged.robust->plan = outer.solution;
                for (const Result& result : {outer, solve(judged, path.options, path.tuning)}) {
                    QVERIFY2(std::abs(result.objective.value() - *best) <= 2e-6 * *best + 2e-9,
                             qPrintable(QString("%1, seed %2").arg(path.name).arg(seed)));
                    QVERIFY(result.solution == outer.solution &&
                            canHappen(result.worstCase.value(), *result.solution, *problem.robust));
                    QVERIFY(std::abs(problem.objective.value(*result.worstCase) - *result.objective) < 1e-12);
                }
                QVERIFY(outer.bound.value() >= *best - 1e-12);
            }
        }
        QVERIFY(2 * feasible > count);
    }

    void largerPlansAgreeWithTheExhaustiveMethod() {
        for (int seed = 0; seed < 6; ++seed) {
            Random random(seed);
            const Problem problem{Sense::Maximize,
                                  entropy(numbered("s", 9), randomReadings(random, 9, 2, 50, 3)),
                                  {exactly(3, "t1"), exactly(2, "t2")},
                                  Robustness{{{"t1", 2}, {"t2", 1 + seed % 2}}, seed % 3}};
            QVERIFY(std::abs(solve(problem, {}, Tuning{.heuristics = false}).objective.value() -
                             solve(problem, {.method = Method::Exhaustive}).objective.value()) < 1e-5);
        }
    }

    void unsuitableRequestsAreRefused() {
        const auto refusalOf = [](const Problem& problem) {
            return refusal([&] { static_cast<void>(solve(problem)); });
        };
        Random random(1);
        const Objective two = entropy({"a", "b"}, randomReadings(random, 2, 2, 5, 2));
        VERIFY_CONTAINS(refusalOf({Sense::Maximize, placement(3, 1).objective, {}, Robustness{}}), "need two types");
        VERIFY_CONTAINS(refusalOf({Sense::Minimize, two, {}, Robustness{}}), "for maximizing");
        VERIFY_CONTAINS(refusalOf({Sense::Maximize, two, {}, Robustness{{{"t3", 1}}}}), R"(unknown type "t3")");
        VERIFY_CONTAINS(refusalOf({Sense::Maximize, two, {}, Robustness{{{"t1", 2}}, 0, Solution{{"a", "t1"}}}}),
                        "than the plan holds");
    }
};

SUBHULL_SUITE(RobustTest);

}  // namespace
}  // namespace subhull::test

#include "robust_test.moc"
