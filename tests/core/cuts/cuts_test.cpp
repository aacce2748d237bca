#include <cmath>

#include "core/problems/entropy/entropy.h"
#include "core/problems/entropy/pair_cuts.h"
#include "core/problems/generic/bimatroid_cuts.h"
#include "core/problems/generic/part_cuts.h"
#include "core/problems/generic/polymatroid_cuts.h"
#include "core/problems/generic/submodular_cuts.h"
#include "core/problems/generic/sum.h"
#include "core/problems/robust/worst_case_cuts.h"
#include "tests/support/cut_checks.h"
#include "tests/support/enumeration.h"
#include "tests/support/instances.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

using Retyping = SubmodularCuts::Retyping;

CutSubject onOneColumn(CutFamily& family, const Function& function, double overrated) {
    return {family,
            function.ground(),
            [&](std::span<const Element> set) { return std::vector{function.value(set) - 3}; },
            {overrated}};
}

Epigraph oneColumn(const Function& function) {
    return {.first = function.ground().elementCount(), .offset = 3};
}

/// Minus the loss of each group, from the definition.
std::vector<double> groupColumns(const PairGraph& graph, int groups, std::span<const Element> set) {
    const LabelTable& table = graph.table();
    const auto cLogC = [&](double count) {
        return count == 0 ? 0 : count * std::log2(count) / table.observationCount();
    };
    std::vector<double> columns(groups);
    for (int row = 0; row < table.rowCount(); ++row) {
        double earlier = 0;
        for (const int other : graph.partners(row)) {
            const auto agrees = [&](Element element) {
                return table.column(element)[row] == table.column(element)[other];
            };
            if (std::ranges::all_of(set, agrees)) earlier += table.weights()[other];
        }
        const double weight = table.weights()[row];
        columns[row * groups / table.rowCount()] -= cLogC(earlier + weight) - cLogC(earlier) - cLogC(weight);
    }
    return columns;
}

class CutsTest : public QObject {
    Q_OBJECT

private slots:
    void kSubmodularCutsAreValidAndTight() {
        WorkMeter meter;
        for (int seed = 0; seed < 300; ++seed) {
            Random random(seed);
            const Objective objective = scaled(seed % 2 == 0 ? smallEntropy(random) : smallTypedCut(random), 1, 2);
            const Function& function = objective.function();
            const Retyping retyping =
                function.promises().onPairs && random.chance(0.5) ? Retyping::AtSet : Retyping::AtEmptySet;
            SubmodularCuts family(function, GainProfile(function, meter), oneColumn(function), retyping, meter);
            VERIFY_NO_COMPLAINT(checkCuts(onOneColumn(family, function, 1e4), random));
        }
    }

    /// Worked by hand. Site a reads (0,0,1,1) as x and (0,1,0,1) as y; site b reads (0,0,1,1) and (0,0,0,1).
    void inequality24HasTheTutorialsTerms() {
        const Objective objective =
            entropy({"a", "b"}, {{"x", {{0, 0, 1, 1}, {0, 0, 1, 1}}}, {"y", {{0, 1, 0, 1}, {0, 0, 0, 1}}}});
        WorkMeter meter;
        SubmodularCuts family(objective.function(), GainProfile(objective.function(), meter), {.first = 4},
                              Retyping::AtEmptySet, meter);
        const Row row = family.inequality(std::vector<Element>{0});
        QCOMPARE(row.columns, (std::vector{1, 3, 4}));
        QCOMPARE(row.coefficients[0], -1.0);
        QCOMPARE(row.coefficients[1], -0.5);
        QCOMPARE(row.upper, 1.0);
        QCOMPARE(family.name(), "k-submodular");
    }

    void polymatroidCutsAreValidAndTight() {
        WorkMeter meter;
        for (int seed = 0; seed < 300; ++seed) {
            Random random(seed);
            const Objective objective = scaled(seed % 2 == 0 ? smallEntropy(random) : smallTypedCut(random), 1, 2);
            const Function& function = objective.function();
            if (!function.promises().onPairs) continue;
            PolymatroidCuts family(function, oneColumn(function), meter);
            VERIFY_NO_COMPLAINT(checkCuts(onOneColumn(family, function, -1e4), random));
        }
    }

    void bimatroidCutsAreValidAndTight() {
        WorkMeter meter;
        for (int seed = 0; seed < 400; ++seed) {
            Random random(seed);
            const Objective objective = scaled(seed % 2 == 0 ? smallEntropy(random) : smallTypedCut(random), 1, 2);
            if (objective.types().size() != 2) continue;
            BimatroidCuts family(objective.function(), oneColumn(objective.function()), meter);
            VERIFY_NO_COMPLAINT(checkCuts(onOneColumn(family, objective.function(), -1e4), random));
        }
    }

    /// By hand: |a - b| on {-1, 0, 1}^2, at (-0.8, 0.3). Item a comes first with sign -1, then b with +1.
    void generalizedGreedyFollowsTheTutorial() {
        const Objective objective = table({"a", "b"}, {"plus", "minus"}, {0, 1, 1, 1, 0, 2, 1, 2, 0});
        WorkMeter meter;
        QCOMPARE(generalizedGreedy(objective.function().ground(), *objective.function().makeOracle(meter),
                                   std::vector{-0.8, 0.3}),
                 (std::vector{-1.0, 1.0}));
    }

    void theLovaszExtensionIsTheMeanOverLevelSets() {
        const Objective objective = concave(ConcaveShape::Sqrt, {"a", "b", "c"}, {1, 3, 5});
        QCOMPARE(lovaszExtension(objective.function(), std::vector{0.9, 0.2, 0.5}),
                 0.4 * 1 + 0.3 * std::sqrt(6.0) + 0.2 * 3);
    }

    void partCutsAreValidAndTight() {
        WorkMeter meter;
        for (int seed = 0; seed < 400; ++seed) {
            Random random(seed);
            const Objective objective = smallObjective(
                random.pick(std::array{"coverage", "facility_location", "graph_cut", "influence", "drug_interaction"}),
                random);
            const std::shared_ptr<const Function> function =
                Sum::of(objective.sharedFunction())->terms().front().function;
            const auto& parts = dynamic_cast<const Parts&>(*function);
            for (const Side side : {Side::Above, Side::Below}) {
                if (!parts.hasBounds(side) || parts.partCount() == 0) continue;
                const int count = function->ground().elementCount();
                PartCuts family(parts, side, count, {.first = count}, meter);
                const auto value = [&](std::span<const Element> set) { return std::vector{function->value(set)}; };
                VERIFY_NO_COMPLAINT(
                    checkCuts({family, function->ground(), value, {side == Side::Above ? 1e4 : -1e4}}, random));
            }
        }
    }

    void worstCaseCutsHoldForEveryPlan() {
        WorkMeter meter;
        int cutCount = 0;
        for (int seed = 0; seed < 120; ++seed) {
            Random random(seed);
            const Objective nominal = seed % 2 == 0 ? smallEntropy(random) : smallTypedCut(random);
            if (nominal.types().size() != 2 || nominal.items().size() > 5) continue;
            const Ground& ground = nominal.function().ground();
            const Robust robust(nominal.sharedFunction(),
                                Faults(ground, {{{"t1", random.between(0, 2)}, {"t2", 1}}, random.between(0, 2)}));
            WorstCaseCuts family(robust, {.first = ground.elementCount()}, 100, meter);
            std::vector<std::vector<double>> plans;
            std::vector<Row> cuts;
            forEachSet(ground, [&](std::span<const Element> plan) {
                if (!robust.faults().admit(countByType(ground, plan))) return;
                std::vector<double> point(ground.elementCount() + 1, 0);
                for (const Element element : plan) point[element] = 1;
                point.back() = 100;
                family.separate({point, true}, cuts);
                point.back() = robust.value(plan);
                QVERIFY(std::abs(cuts.back().activity(point) - cuts.back().upper) < 1e-9);
                plans.push_back(point);
            });
            for (const Row& cut : cuts)
                QVERIFY(std::ranges::all_of(plans,
                                            [&](const auto& plan) { return cut.excess(cut.activity(plan)) < 1e-9; }));
            cutCount += static_cast<int>(cuts.size());
        }
        QVERIFY(cutCount > 500);
    }

    void pairCutsAreValidAndTight() {
        WorkMeter meter;
        for (int seed = 0; seed < 150; ++seed) {
            Random random(seed);
            const Objective objective = smallEntropy(random);
            const auto& function = dynamic_cast<const Entropy&>(objective.function());
            const LabelTable& table = function.table();
            if (table.rowCount() > 40) continue;
            const int groups = random.between(1, table.rowCount());
            PairCuts family(table, table.columnCount(), groups, meter);
            const auto columns = [&](std::span<const Element> set) {
                return groupColumns(family.graph(), groups, set);
            };
            VERIFY_NO_COMPLAINT(
                checkCuts({family, function.ground(), columns, std::vector<double>(groups, 1e4)}, random));

            const std::vector<Element> set{0, table.columnCount() - 1};
            const std::vector<double> losses = columns(set);
            QVERIFY(std::abs(std::accumulate(losses.begin(), losses.end(), function.ceiling()) - function.value(set)) <
                    1e-12);
            QVERIFY(family.largestLoss(0) + columns({})[0] > -1e-12);
        }
    }
};

SUBHULL_SUITE(CutsTest);

}  // namespace
}  // namespace subhull::test

#include "cuts_test.moc"
