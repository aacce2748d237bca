// Problems with amounts: known answers, and every approach against enumeration.

#include "tests/support/amounts.h"

#include <QTest>
#include <numeric>
#include <set>

#include "core/engine/tuning.h"
#include "subhull/subhull.h"
#include "tests/support/enumeration.h"
#include "tests/support/files.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

Problem over(std::vector<Variable> variables, Sense sense, const Objective& objective,
             std::vector<Constraint> constraints = {}) {
    return {sense, objective, std::move(constraints), {}, std::move(variables)};
}

void addRows(Problem& problem, Random& random) {
    Linear budget{.bounds = {.atMost = random.between(2, 12) / 2.0}};
    for (const Variable& variable : problem.variables)
        budget.terms.push_back({variable.name, "", random.pick(std::array{1.0, 1.0, 2.0, 0.5, -1.0})});
    if (random.chance(0.8)) problem.add(budget);
    if (random.chance(0.3)) problem.add(random.chance(0.5) ? exactly(2) : atLeast(2));
}

Problem smallProblem(AmountKind kind, double grain, Random& random) {
    std::vector<Variable> variables = smallVariables(random, grain);
    if (random.chance(0.2)) variables.back().lower = grain;
    Problem problem = over(variables, random.chance(0.5) ? Sense::Maximize : Sense::Minimize,
                           smallAmountObjective(kind, variables, random), randomForest(variables, random));
    if (random.chance(0.2)) problem.add(Order{random.pick(variables).name, variables.back().name});
    if (random.chance(0.6)) addRows(problem, random);
    return problem;
}

std::vector<std::vector<double>> sparseChances(int channels, Random& random) {
    std::vector chances(channels, std::vector<double>(60));
    for (std::vector<double>& row : chances)
        std::ranges::generate(row, [&] { return random.chance(0.1) ? random.real(0, 0.3) : 0; });
    return chances;
}

Problem campaign(const std::vector<std::vector<double>>& chances, int budget, bool integer) {
    const std::vector<std::string> channels = numbered("c", static_cast<int>(chances.size()));
    std::vector<Variable> variables(channels.size());
    std::ranges::transform(channels, variables.begin(),
                           [&](const std::string& name) { return Variable{name, 2, integer}; });
    return over(variables, Sense::Maximize, advertising(channels, chances), {atMost(budget)});
}

const std::array paths{
    SolverPath{"default"}, SolverPath{"no start", {}, {.heuristics = false}},
    SolverPath{"LP alone", {}, {.heuristics = false, .subtreeSearch = false}},
    SolverPath{"branching alone", {}, {.heuristics = false, .structure = false, .subtreeSearch = false}}};

void addKindRows() {
    QTest::addColumn<int>("kind");
    for (int kind = 0; const char* name : {"quadratic", "advertising", "sensor energy", "own"})
        QTest::newRow(name) << kind++;
}

class AmountsTest : public QObject {
    Q_OBJECT

private slots:
    void figure5Optima() {
        std::vector<Variable> box{{"x1", 10, true}, {"x2", 10, true}};
        const Result alone = solve(over(box, Sense::Minimize, figure5()));
        QCOMPARE(alone.objective, -600);
        QVERIFY(alone.approach == Approach::DrInequalities && alone.nodes <= 1);
        // The root's cuts with integrality would claim -420.
        const Result whole = solve(over(box, Sense::Minimize, figure5(), {atMost(15)}));
        QVERIFY(whole.solution == (Solution{{"x1", "", 7}, {"x2", "", 8}}) && whole.objective == -187);
        QVERIFY(whole.approach == Approach::BoundBranching);
        box[0].integer = box[1].integer = false;
        const Result continuous = solve(over(box, Sense::Minimize, figure5(), {atMost(15)}));
        QVERIFY(continuous.status == Status::Optimal && std::abs(*continuous.objective + 188.020833) < 3e-4);
    }

    void idleBoundsDoNotBluntAMaximum() {
        const Objective f = quadratic({"x", "y"}, {1e6, 1e6}, {{"x", "x", -1}, {"x", "y", -1}, {"y", "y", -1}});
        const Result result = solve(over({{"x", 1e12, true}, {"y", 1e12}}, Sense::Maximize, f), {.nodeLimit = 5000});
        QVERIFY(result.status == Status::Optimal && std::abs(*result.objective / (1e12 / 3) - 1) < 1e-6);
    }

    void concaveQuadraticsAgreeWithAGridInFewNodes() {
        for (int seed = 0; seed < 150 * effort(); ++seed) {
            Random random(seed);
            const std::vector<Variable> variables = smallVariables(random, seed % 2 == 0 ? 1 : 0.5);
            Problem problem = over(variables, Sense::Maximize, concaveQuadratic(variables, random));
            if (random.chance(0.5)) addRows(problem, random);
            const Options options{.absoluteGap = 1e-5, .nodeLimit = 500};
            const Result result = solve(problem, options, paths[seed % 3].tuning);
            QVERIFY2(!result.limit, qPrintable(QString::number(seed)));
            if (const std::optional<double> onGrid = optimumOnGrid(problem, 0.25))
                VERIFY_NO_COMPLAINT(faultOf(problem, options, result, std::max(*onGrid, result.objective.value())));
        }
    }

    void aFractionalBoundAboveIntegersNeedsAnAuxiliaryVertex() {
        const Objective f = quadratic({"1", "2", "3"}, {-1, 1, 5}, {{"1", "2", -1}, {"2", "3", -1}, {"3", "3", -1}});
        const Result result = solve(
            over({{"1", 1.5}, {"2", 2, true}, {"3", 2, true}}, Sense::Minimize, f, {Order{"1", "2"}, Order{"1", "3"}}));
        QCOMPARE(result.objective, -0.5);
        QVERIFY(result.approach == Approach::DrInequalities);
    }

    void failedConditionsLeadToLevels() {
        const Objective f = quadratic({"1", "2", "3"}, {-3, -4, 6}, {{"1", "2", -1}, {"3", "3", -1}});
        const Result result = solve(
            over({{"1", 0.5}, {"2", 1.5}, {"3", 2, true}}, Sense::Minimize, f, {Order{"1", "2"}, Order{"2", "3"}}));
        QVERIFY(result.solution == (Solution{{"1", "", 0.5}, {"2", "", 1}, {"3", "", 1}}) && result.objective == -1);
        QVERIFY(result.approach == Approach::Levels);
    }

    void sensorEnergyOptima() {
        const Objective f = sensorEnergy({"a", "b", "c"}, {{1, 5}, {3, 2}, {6, 4}}, 0.5);
        QCOMPARE(f.value({{"a"}, {"b"}, {"c"}}), 2.9375);
        const auto best = [&](bool integer) {
            return solve(
                       over({{"a", 3, integer}, {"b", 3, integer}, {"c", 3, integer}}, Sense::Maximize, f, {atMost(3)}))
                .objective.value();
        };
        QCOMPARE(best(true), 3.375);
        QVERIFY(std::abs(best(false) - 3.38397) < 1e-5);
    }

    void integersAgreeWithEnumeration_data() { addKindRows(); }
    void integersAgreeWithEnumeration() {
        QFETCH(int, kind);
        std::vector<SolverPath> all(paths.begin(), paths.end());
        all.push_back({"exhaustive", {.method = Method::Exhaustive}});
        for (int seed = 1000 * kind; const SolverPath& path : all) {
            seed += 100'000;
            VERIFY_NO_COMPLAINT(compareWithEnumeration(path, seed, 80, [&](Random& random) {
                return smallProblem(static_cast<AmountKind>(kind), 1, random);
            }));
        }
    }

    /// Large enough for the quadratic bounds to branch, shrink boxes and cap exponents.
    void advertisingAgreesWithEnumeration() {
        for (const SolverPath& path : std::span(paths).first(2)) {
            VERIFY_NO_COMPLAINT(compareWithEnumeration(path, 0, 30, [](Random& random) {
                const std::vector<std::string> channels = numbered("c", 7);
                std::vector chances(channels.size(), std::vector<double>(40));
                const double most = random.real(0.05, 0.9);
                std::vector<Variable> variables;
                for (std::vector<double>& row : chances) {
                    std::ranges::generate(row, [&] { return random.chance(0.4) ? random.real(0, most) : 0; });
                    variables.push_back({channels[variables.size()], static_cast<double>(random.between(1, 4)), true});
                }
                if (random.chance(0.2)) chances[1] = chances[0];
                Problem problem =
                    over(variables, Sense::Maximize, advertising(channels, chances), {atMost(random.between(3, 9))});
                if (random.chance(0.4)) addRows(problem, random);
                return problem;
            }));
        }
    }

    /// More than one Newton step moves, so that the tree starts on tangents alone.
    void manyChannelsAgreeWithAllPairs() {
        for (const int channels : {140, 200, 300}) {
            Random random(channels);
            const std::vector<std::vector<double>> chances = sparseChances(channels, random);
            double best = 0;
            for (int first = 0; first < channels; ++first) {
                for (int second = 0; second <= first; ++second) {
                    best = std::max(best, std::transform_reduce(chances[first].begin(), chances[first].end(),
                                                                chances[second].begin(), 0.0, std::plus(),
                                                                [](double a, double b) { return a + b - a * b; }));
                }
            }
            const Result result =
                solve(campaign(chances, 2, true), {.threads = 1}, {.heuristics = false, .searchBudget = 0});
            QCOMPARE(result.status, Status::Optimal);
            QVERIFY(std::abs(result.objective.value_or(0) - best) <= 2e-6 * best);
        }
    }

    void aChannelOfNoUseDoesNotStallTheOthers() {
        Random random(1);
        std::vector<std::vector<double>> chances = sparseChances(40, random);
        for (double& chance : chances.front()) chance *= 1e-9;
        Problem problem = campaign(chances, 12, false);
        for (std::size_t i = 1; i < problem.variables.size(); i += 2) problem.variables[i].integer = true;
        QCOMPARE(solve(problem, {.threads = 1}, {.workLimit = 200'000'000}).status, Status::Optimal);
    }

    void manyContinuousChannelsAgreeWithTheLp() {
        for (const int budget : {3, 40, 300}) {
            Random random(budget);
            const Problem problem = campaign(sparseChances(300, random), budget, false);
            const Result newton = solve(problem, {.gap = 1e-5}, {.heuristics = false});
            const Result lp = solve(problem, {.gap = 1e-5}, {.subtreeSearch = false});
            QCOMPARE(newton.status, Status::Optimal);
            QVERIFY(newton.bound >= lp.objective.value_or(HUGE_VAL) - 1e-9);
            QVERIFY(lp.bound >= newton.objective.value_or(HUGE_VAL) - 1e-9);
        }
    }

    /// No point of a grid may beat the bound. Under order constraints alone, the grid holds a minimum.
    void mixedAmountsAgreeWithAGrid_data() { addKindRows(); }
    void mixedAmountsAgreeWithAGrid() {
        QFETCH(int, kind);
        std::set<Approach> used;
        for (int seed = 0; seed < 240 * effort(); ++seed) {
            Random random(seed);
            const Problem problem = smallProblem(static_cast<AmountKind>(kind), 0.5, random);
            const Options options{.gap = 1e-3, .absoluteGap = 1e-3};
            const Result result = solve(problem, options, paths[seed % paths.size()].tuning);
            const std::optional<double> onGrid = optimumOnGrid(problem, 0.25);
            QVERIFY2(result.status == Status::Optimal || (!onGrid && !result.limit), qPrintable(QString::number(seed)));
            if (!onGrid) continue;
            const double sign = problem.sense == Sense::Maximize ? 1 : -1;
            const double best = sign * std::max(sign * *onGrid, sign * *result.objective);
            VERIFY_NO_COMPLAINT(faultOf(problem, options, result, best));
            used.insert(result.approach.value());
            if (result.approach == Approach::DrInequalities || result.approach == Approach::Levels)
                QVERIFY2(result.nodes <= 1 && *result.objective >= *onGrid - 1e-9, qPrintable(QString::number(seed)));
        }
        QVERIFY(used.size() >= 4);
    }

    void theCheckerFindsAGrowingGain() {
        const std::vector<Variable> box{{"a", 3, true}, {"b", 3, true}};
        const auto own = [](double product, double square) {
            return amountFunction(
                {"a", "b"}, [=](const std::vector<double>& x) { return x[0] * (product * x[1] + square * x[0]); });
        };
        const CheckReport sound = checkAmounts(own(-1, -1), box);
        QVERIFY(sound.exhaustive && sound.isSubmodular() && sound.notMonotone);
        QVERIFY(checkAmounts(own(1, -1), box).notSubmodular);
        QVERIFY(checkAmounts(own(-1, 1), box).notSubmodular);  // Submodular, but convex along a.
        QVERIFY(checkAmounts(own(-1, 1), {{"a", 3}, {"b", 3}}).notSubmodular);
        VERIFY_CONTAINS(refusal([&] { static_cast<void>(solve(over(box, Sense::Minimize, own(-1, 1)))); }),
                        "not submodular");
    }

    void unsoundInputIsRefusedWithTheReason() {
        VERIFY_CONTAINS(refusal([] { static_cast<void>(quadratic({"a"}, {0}, {{"a", "a", 1}})); }), "DR-submodular");
        VERIFY_CONTAINS(refusal([] { static_cast<void>(advertising({"a"}, {{1.5}})); }), "no probability");
        VERIFY_CONTAINS(refusal([] { static_cast<void>(sensorEnergy({"a"}, {{1}}, -0.1)); }), "no probability");
        const auto solving = [](const Variable& variable, const Objective& objective) {
            return refusal([&] { static_cast<void>(solve(over({variable}, Sense::Maximize, objective))); });
        };
        VERIFY_CONTAINS(solving({"a", HUGE_VAL}, advertising({"a"}, {{0.5}})), "variables[0].upper");
        VERIFY_CONTAINS(solving({"a", 2}, advertising({"a"}, {{1}})), "jumps at 0");
        VERIFY_CONTAINS(solving({"a", 2}, coverage({"a"}, {{"e"}})), "not of amounts");
    }
};

SUBHULL_SUITE(AmountsTest);

}  // namespace
}  // namespace subhull::test

#include "amounts_test.moc"
