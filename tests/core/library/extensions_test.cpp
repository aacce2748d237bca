// What a researcher plugs in: inequalities, oracles, supermodular functions.

#include <atomic>
#include <cmath>
#include <numeric>
#include <thread>

#include "tests/support/enumeration.h"
#include "tests/support/files.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

/// The submodular inequality of a monotone function at the items that the LP has more than half of.
InequalityFamily ownSubmodular(const Objective& objective) {
    return {"own", [objective](const LpSolution& lp) {
                std::vector<Element> set;
                for (int i = 0; i < std::ssize(lp.x); ++i) {
                    if (lp.x[i] > 0.5) set.push_back(i);
                }
                CuttingPlane plane{.wCoefficient = 1, .atMost = objective.function().value(set)};
                for (int i = 0; i < std::ssize(lp.x); ++i) {
                    if (lp.x[i] > 0.5) continue;
                    set.push_back(i);
                    plane.terms.push_back({i, plane.atMost - objective.function().value(set)});
                    set.pop_back();
                }
                return std::vector{plane};
            }};
}

/// The root of a sum of weights. It notices if two threads are in it at once.
class RootOracle final : public StackOracle<int> {
public:
    RootOracle(std::vector<double> weights, std::atomic<int>& clashes)
        : weights_(std::move(weights)), clashes_(clashes) {}

    double gain(int added) override {
        if (busy_.exchange(true)) ++clashes_;
        const double gain = std::sqrt(totals_.back() + weights_[added]) - std::sqrt(totals_.back());
        busy_ = false;
        return gain;
    }
    void push(int added) override { totals_.push_back(totals_.back() + weights_[added]); }
    void pop() override { totals_.pop_back(); }

private:
    std::vector<double> weights_;
    std::vector<double> totals_{0};
    std::atomic<bool> busy_ = false;
    std::atomic<int>& clashes_;
};

std::function<double(const ItemSet&)> powerOfSum(const std::vector<double>& weights, double power) {
    return [=](const ItemSet& set) {
        return std::pow(
            std::accumulate(set.begin(), set.end(), 0.0, [&](double sum, int item) { return sum + weights[item]; }),
            power);
    };
}

std::vector<double> weightsFrom(Random& random, int count) {
    std::vector<double> weights(count);
    for (double& weight : weights) weight = random.real(0.1, 2);
    return weights;
}

class ExtensionsTest : public QObject {
    Q_OBJECT

private slots:
    void ownInequalitiesAreCountedAndKeepTheOptimum() {
        std::int64_t counted = 0;
        for (int seed = 0; seed < 60 * effort(); ++seed) {
            Random random(seed);
            const Objective objective = smallObjective(seed % 2 == 0 ? "concave" : "facility_location", random);
            // Minimizing the negation turns w round.
            const bool negated = random.chance(0.5);
            Problem problem{negated ? Sense::Minimize : Sense::Maximize, sum({{negated ? -1.0 : 1.0, objective}}),
                            randomConstraints(random, objective)};
            problem.add(atMost(2));
            problem.inequalities = {{"own", [=, own = ownSubmodular(objective)](const LpSolution& lp) {
                                         std::vector<CuttingPlane> planes = own.separate(lp);
                                         planes.front().wCoefficient = negated ? -1 : 1;
                                         return planes;
                                     }}};
            const Result result = solve(problem, {}, Tuning{.heuristics = false});
            VERIFY_NO_COMPLAINT(faultOf(problem, {}, result, optimumByEnumeration(problem)));
            const auto own = std::ranges::find(result.cuts, "own", &CutCount::family);
            counted += own == result.cuts.end() ? 0 : own->count;
        }
        QVERIFY(counted > 30);
    }

    void aFaultyInequalityIsNamed() {
        const auto refusalOf = [](const CuttingPlane& plane) {
            Problem problem = Problem::maximize(concave(ConcaveShape::Sqrt, {"a", "b", "c"}, {1, 2, 3}));
            problem.add(atMost(2));
            problem.inequalities = {{"mine", [=](const LpSolution&) { return std::vector{plane}; }}};
            return refusal([&] { static_cast<void>(solve(problem)); });
        };
        VERIFY_CONTAINS(refusalOf({{{2, 1}}, 0, 0}), "\"mine\" cuts off a feasible solution");
        VERIFY_CONTAINS(refusalOf({{{3, 1}}, 0, 1}), "names decision 3");
        VERIFY_CONTAINS(refusalOf({{{0, NAN}}, 0, 1}), "not finite");
    }

    void anOracleIsMadeOnceForEachThread() {
        int mostMade = 0;
        for (int seed = 0; seed < 20; ++seed) {
            Random random(seed);
            const std::vector<double> weights = weightsFrom(random, 11);
            std::atomic<int> clashes = 0;
            int made = 0;
            const Objective own = setFunction(numbered("i", 11), powerOfSum(weights, 0.5),
                                              {.monotone = true, .makeOracle = [&] {
                                                   ++made;
                                                   return std::make_unique<RootOracle>(weights, clashes);
                                               }});
            Problem problem = Problem::maximize(own);
            problem.add(withinBudget(own.items(), weightsFrom(random, 11), 4));
            const Options options{.threads = 1 + seed % 2};
            const Result result =
                solve(problem, options,
                      Tuning{.fractionalCuts = false, .subtreeSearch = seed % 4 == 0, .workBeforeHelpers = 0});
            QCOMPARE(result.status, Status::Optimal);
            VERIFY_NO_COMPLAINT(faultOf(problem, options, result, optimumByEnumeration(problem)));
            QVERIFY(made >= 1 && made <= options.threads);
            QCOMPARE(clashes.load(), 0);
            mostMade = std::max(mostMade, made);
        }
        QCOMPARE(mostMade, 2);
    }

    void aSupermodularFunctionIsSolvedInBothSenses() {
        VERIFY_NO_COMPLAINT(compareWithEnumeration(solverPaths().front(), 0, 60, [](Random& random) {
            const Objective own = setFunction(numbered("i", 7), powerOfSum(weightsFrom(random, 7), 1.5),
                                              {.monotone = true, .supermodular = true});
            return randomProblem(withCosts(own, random), random);
        }));
        const Objective square = setFunction({"a", "b"}, powerOfSum({1, 2}, 2), {.unit = "m", .supermodular = true});
        QCOMPARE(square.value({{"a"}, {"b"}}), 9.0);
        QCOMPARE(square.unit(), "m");
    }
};
SUBHULL_SUITE(ExtensionsTest);

}  // namespace
}  // namespace subhull::test

#include "extensions_test.moc"
