// Budgets, demands and conflicts: the cuts on them, and the searches that price them.

#include "core/engine/lp/clique_cuts.h"
#include "core/engine/lp/knapsack_cuts.h"
#include "tests/support/enumeration.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

/// Whole, nearly equal or wildly different coefficients of either sign. Each bound is the sum of some of them, or just
/// beside it.
Linear rowOnAnEdge(Random& random, const std::vector<std::string>& items, double scale) {
    const int kind = random.between(0, 4);
    const double negative = random.pick(std::array{0.0, 0.0, 0.3});
    Linear row;
    double total = 0;
    for (const std::string& item : items) {
        const std::array sizes{static_cast<double>(random.between(1, 9)), random.real(1, 10),
                               1 + 1e-8 * random.between(0, 3), std::exp(random.real(-8, 8)),
                               static_cast<double>(random.between(0, 2))};
        const double coefficient = scale * sizes[kind] * (random.chance(negative) ? -1 : 1);
        row.terms.push_back({item, "", coefficient});
        total += random.chance(0.4) ? coefficient : 0;
    }
    total *= 1 + random.pick(std::array{0.0, 0.0, 1e-8, -1e-8, 0.05});
    const int sides = random.between(0, 9);
    if (sides < 6) row.bounds.atMost = total;
    if (sides > 4) row.bounds.atLeast = total;
    return row;
}

std::vector<Constraint> randomConflicts(Random& random, const std::vector<std::string>& items, double density) {
    std::vector<Constraint> rows;
    for (std::size_t i = 0; i < items.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (random.chance(density)) rows.emplace_back(Count{std::vector{items[i], items[j]}, {}, {.atMost = 1}});
        }
    }
    return rows;
}

/// Separates at random points. Returns how many cuts there were, or -1 if one removes a solution.
int validCutCount(CutFamily& family, const Ground& ground, const FeasibleSet& feasible, Random& random) {
    std::vector<Row> cuts;
    for (int trial = 0; trial < 6; ++trial) {
        std::vector<double> point(ground.elementCount());
        std::ranges::generate(point, [&] { return random.pick(std::array{0.0, 1.0, 0.5, random.real()}); });
        family.separate({point, false}, cuts);
    }
    bool valid = true;
    forEachSet(ground, [&](std::span<const Element> set) {
        std::vector<double> x(ground.elementCount());
        for (const Element element : set) x[element] = 1;
        if (feasible.contains(set))
            valid =
                valid && std::ranges::all_of(cuts, [&](const Row& cut) { return cut.excess(cut.activity(x)) == 0; });
    });
    return valid ? static_cast<int>(cuts.size()) : -1;
}

Problem withSideRows(Problem problem, Random& random) {
    const std::vector<std::string> items = problem.objective.items();
    if (random.chance(0.3)) problem.constraints = randomConflicts(random, items, 0.3);
    for (int rows = random.between(1, 2); rows > 0; --rows)
        problem.add(rowOnAnEdge(random, items, random.pick(std::array{1.0, 1.0, 1e9})));
    if (random.chance(0.5)) problem.add(atMost(random.between(2, 6)));
    return problem;
}

/// Some assets may be riskless.
Problem portfolioWithSideRows(Random& random) {
    constexpr int assets = 10;
    Market market = randomMarket(random, assets, random.between(1, 3), random.chance(0.3));
    for (int riskless = random.pick(std::array{0, 0, 1, 7}); riskless-- > 0;) {
        for (int other = 0; other < assets; ++other)
            market.covariance[riskless][other] = market.covariance[other][riskless] = 0;
    }
    const Objective objective =
        meanRisk(numbered("a", assets), market.means, market.covariance, random.real(0.6, 0.99));
    return withSideRows(Problem::minimize(objective), random);
}

Problem sensorsWithSideRows(Random& random) {
    return withSideRows(Problem::maximize(entropy(numbered("s", 10), randomReadings(random, 10, 1, 30, 2))), random);
}

class SideRowsTest : public QObject {
    Q_OBJECT

private slots:
    void knapsackCutsKeepEverySolution() {
        WorkMeter meter;
        int total = 0;
        for (int seed = 0; seed < 900 * effort(); ++seed) {
            Random random(seed);
            const Ground ground(numbered("i", random.between(2, 9)), {});
            const double scale = random.pick(std::array{1.0, 1.0, 0.1, 1e-7, 1e9});
            const FeasibleSet feasible(ground, std::vector<Constraint>{rowOnAnEdge(random, ground.items(), scale)});
            KnapsackCuts family(feasible, meter);
            const int count = validCutCount(family, ground, feasible, random);
            QVERIFY2(count >= 0, qPrintable(QString::number(seed)));
            total += count;
        }
        QVERIFY2(total > 300, qPrintable(QString::number(total)));
    }

    /// Of 5a + 5b + 5c + 2d + 2e <= 11, three items fit, but not a, b and c.
    void aCoverIsFound() {
        const Ground ground({"a", "b", "c", "d", "e"}, {});
        const Linear budget{{{"a", "", 5}, {"b", "", 5}, {"c", "", 5}, {"d", "", 2}, {"e", "", 2}}, {.atMost = 11}};
        WorkMeter meter;
        KnapsackCuts family(FeasibleSet(ground, std::vector<Constraint>{budget}), meter);
        std::vector<Row> cuts;
        const std::vector<double> point{1, 1, 0.2, 0, 0};
        family.separate({point, false}, cuts);
        QVERIFY(!cuts.empty());
        QVERIFY(cuts.front().excess(cuts.front().activity(point)) > 0.19);
    }

    void cliqueCutsKeepEverySolution() {
        WorkMeter meter;
        int total = 0;
        for (int seed = 0; seed < 100 * effort(); ++seed) {
            Random random(seed);
            const Ground ground(numbered("i", random.between(3, 8)), {});
            const FeasibleSet feasible(ground, randomConflicts(random, ground.items(), random.real(0.2, 0.9)));
            CliqueCuts family(feasible, meter);
            const int count = validCutCount(family, ground, feasible, random);
            QVERIFY2(count >= 0, qPrintable(QString::number(seed)));
            total += count;
        }
        QVERIFY(total > 100);
    }

    void solvesAgreeWithEnumeration() {
        const SolverPath search{"search alone", {}, {.heuristics = false, .searchBudget = Work{1} << 50U}};
        const SolverPath pairs{"pairs alone", {}, {.heuristics = false, .searchBudget = 0}};
        const SolverPath lp{"LP alone", {}, {.heuristics = false, .subtreeSearch = false}};
        VERIFY_NO_COMPLAINT(compareWithEnumeration(search, 0, 200, portfolioWithSideRows));
        VERIFY_NO_COMPLAINT(compareWithEnumeration({"default"}, 10'000, 40, portfolioWithSideRows));
        VERIFY_NO_COMPLAINT(compareWithEnumeration(lp, 20'000, 30, portfolioWithSideRows));
        VERIFY_NO_COMPLAINT(compareWithEnumeration(pairs, 30'000, 80, sensorsWithSideRows));
        VERIFY_NO_COMPLAINT(compareWithEnumeration(lp, 40'000, 40, sensorsWithSideRows));
    }
};

SUBHULL_SUITE(SideRowsTest);

}  // namespace
}  // namespace subhull::test

#include "side_rows_test.moc"
