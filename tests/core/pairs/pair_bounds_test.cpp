// The flow, the odd cycles and the semidefinite bound, each against all sets.

#include <QTest>
#include <set>

#include "core/problems/cut/cycle_cuts.h"
#include "core/problems/cut/spin_form.h"
#include "core/problems/flow/minimum_cut.h"
#include "core/problems/semidefinite/spin_relaxation.h"
#include "tests/support/enumeration.h"
#include "tests/support/graphs.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

double capacityOf(const FlowNetwork& network, const std::vector<bool>& withSource) {
    const auto holds = [&](int node) { return node == FlowNetwork::source || (node >= 0 && withSource[node]); };
    double capacity = 0;
    for (const auto [from, to, forward, backward] : network.links) {
        if (holds(from) != holds(to)) capacity += holds(from) ? forward : backward;
    }
    return capacity;
}

FlowNetwork randomNetwork(Random& random, int nodes, const std::function<double()>& capacity) {
    FlowNetwork network{nodes};
    for (int left = random.between(0, 6 * nodes); left > 0; --left) {
        const int from = random.chance(0.15) ? FlowNetwork::source : random.between(FlowNetwork::sink, nodes - 1);
        const int to = random.chance(0.15) ? FlowNetwork::sink : random.between(FlowNetwork::sink, nodes - 1);
        const bool unbounded = from >= 0 && to >= 0 && random.chance(0.1);
        if (from != to) network.links.push_back({from, to, unbounded ? infinity : capacity(), capacity()});
    }
    return network;
}

/// A run that has not begun, on a random maximum.
struct IdleCutRun {
    IdleCutRun(Random& random, int mostNodes)
        : problem(smallCutProblem(random, mostNodes, [&] { return random.between(1, 4); })),
          run(problem, options, silent, {}),
          form(CutForm::of(run.function())) {}

    Problem problem;
    Options options;
    ProgressCallback silent;
    Run run;
    CutForm form;
};

std::vector<double> indicatorOf(std::span<const Element> set, int size) {
    std::vector<double> x(size);
    for (const Element element : set) x[element] = 1;
    return x;
}

class PairBoundsTest : public QObject {
    Q_OBJECT

private slots:
    void aFlowFindsTheLeastOfAllCuts() {
        for (int seed = 0; seed < 400 * effort(); ++seed) {
            Random random(seed);
            const double heavy = random.pick(std::array{1.0, 0.1, 1e15});
            const FlowNetwork network = randomNetwork(random, random.between(1, 7), [&] {
                return random.between(0, 3) * (random.chance(0.3) ? heavy : 1e-3);
            });
            double least = infinity;
            for (unsigned mask = 0; mask < 1U << static_cast<unsigned>(network.nodeCount); ++mask) {
                std::vector<bool> side(network.nodeCount);
                for (unsigned node = 0; node < side.size(); ++node) side[node] = (mask >> node & 1U) != 0;
                least = std::min(least, capacityOf(network, side));
            }
            WorkMeter meter;
            const MinimumCut cut = minimumCut(network, meter);
            QVERIFY2(std::abs(cut.flow - least) <= 1e-14 * least, qPrintable(QString::number(seed)));
            QVERIFY2(capacityOf(network, cut.withSource) <= least * (1 + 1e-14), qPrintable(QString::number(seed)));
        }
    }

    void aLargeFlowFillsItsCut() {
        for (int seed = 0; seed < 10 * effort(); ++seed) {
            Random random(seed);
            const FlowNetwork network = randomNetwork(random, 2000, [&] { return random.between(0, 50); });
            WorkMeter meter;
            const MinimumCut cut = minimumCut(network, meter);
            QCOMPARE(cut.flow, capacityOf(network, cut.withSource));
        }
    }

    void cycleCutsHoldAtEverySet() {
        std::int64_t cycles = 0;
        for (int seed = 0; seed < 200 * effort(); ++seed) {
            Random random(seed);
            IdleCutRun idle(random, 7);
            const int count = idle.run.feasible().elementCount();
            std::set<std::pair<int, int>> pairs;
            for (const Arc& arc : idle.form.arcs) pairs.emplace(std::minmax(arc.from, arc.to));
            const Formulation formulation = cycleFormulation(idle.run, idle.form);

            // Each product is as low as its two items allow, which is where an LP puts it.
            const auto withProducts = [&](std::vector<double> x, double shortfall) {
                for (const auto& [first, second] : pairs) x.push_back(std::max(0.0, x[first] + x[second] - shortfall));
                return x;
            };
            std::vector<double> x(count);
            for (double& entry : x) entry = random.chance(0.6) ? 0.5 : random.real();
            const std::vector<double> point = withProducts(x, random.chance(0.8) ? 1 : 2);
            std::vector<Row> cuts;
            for (const Generator& generator : formulation.generators) {
                const auto before = std::ssize(cuts);
                generator.family->separate({point, false, 1e-9}, cuts);
                if (generator.family->name() == "odd-cycle") cycles += std::ssize(cuts) - before;
            }
            for (const Row& cut : cuts) QVERIFY(cut.excess(cut.activity(point)) > 0);
            forEachSet(idle.run.function().ground(), [&](std::span<const Element> set) {
                const std::vector<double> truth = withProducts(indicatorOf(set, count), 1);
                for (const Row& cut : cuts) QVERIFY(cut.excess(cut.activity(truth)) <= 0);
                double value = formulation.master.constant;
                for (std::size_t i = 0; i < truth.size(); ++i)
                    value += formulation.master.columns[i].objective * truth[i];
                QCOMPARE(value, idle.run.function().value(set));
            });
        }
        QVERIFY2(cycles > 100, qPrintable(QString::number(cycles)));
    }

    void theSemidefiniteBoundHoldsInEveryRoundAndEndsTight() {
        int tried = 0;
        int tight = 0;
        for (int seed = 0; seed < 60 * effort(); ++seed) {
            Random random(seed);
            IdleCutRun idle(random, 10);
            Box box = idle.run.feasible().box();
            const std::optional<double> optimum = optimumByEnumeration(idle.problem);
            if (!optimum || !idle.run.propagate(box) || box.open().empty()) continue;
            const double best = idle.run.sign() * *optimum;
            const SpinForm form(idle.run, idle.form, box);
            SpinRelaxation relaxation(form.within(box, idle.run.meter()), form.unit(), {}, {}, idle.run.meter());
            double least = infinity;
            for (int round = 0; round < 20; ++round) {
                relaxation.climb();
                least = std::min(least, relaxation.bound());
                relaxation.updatePrices();
                relaxation.separate();
            }
            QVERIFY2(least >= best, qPrintable(QString::number(seed)));
            ++tried;
            tight += least < best + 0.25 ? 1 : 0;
        }
        QVERIFY2(4 * tight > 3 * tried, qPrintable(QString("%1 of %2").arg(tight).arg(tried)));
    }
};

SUBHULL_SUITE(PairBoundsTest);

}  // namespace
}  // namespace subhull::test

#include "pair_bounds_test.moc"
