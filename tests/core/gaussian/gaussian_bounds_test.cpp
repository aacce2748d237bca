#include <cmath>

#include "core/problems/dense/matrix.h"
#include "core/problems/gaussian/sum_bound.h"
#include "core/problems/gaussian/tangent_cuts.h"
#include "core/problems/priced/row_prices.h"
#include "tests/core/gaussian/gaussian_instances.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

/// Every subset of `open`, as positions, even those with two types at a site.
void forEachSubset(std::size_t size, const std::function<void(const std::vector<int>&)>& visit) {
    for (unsigned bits = 0; bits < 1U << size; ++bits) {
        std::vector<int> members;
        for (unsigned i = 0; i < size; ++i) {
            if (((bits >> i) & 1U) != 0) members.push_back(static_cast<int>(i));
        }
        visit(members);
    }
}

Box randomBox(Random& random, int size) {
    Box box(size);
    for (Element element = 1; element < size; ++element) {
        if (random.chance(0.3)) box.fix(element, random.between(0, 1));
    }
    return box;
}

/// With some coordinates at and next to the cube's faces.
std::vector<double> randomPoint(Random& random, std::size_t size) {
    std::vector<double> point(size);
    for (double& x : point)
        x = random.chance(0.5) ? random.real() : random.pick(std::vector{0.0, 1.0, 1e-12, 1e-7, 1 - 1e-12});
    return point;
}

/// The most by which a set of a random node beats a tangent or the node's own bound, less the function's error.
double worstExcess(const Function& function, bool maximizing, Random& random) {
    WorkMeter meter;
    const std::unique_ptr<ConcaveBound> bound = makeTermBound(function, maximizing, meter);
    const Box box = randomBox(random, function.ground().elementCount());
    const std::vector<Element> open = box.open();
    const int room = random.between(0, static_cast<int>(open.size()));
    const double ceiling = bound->enter(box.chosen(), open, room);
    std::vector<Tangent> tangents(8);
    std::vector<double> point;
    for (Tangent& tangent : tangents) {
        if (point.empty() || random.chance(0.4)) point = randomPoint(random, open.size());
        bound->touch(point, tangent);
    }
    double worst = -infinity;
    forEachSubset(open.size(), [&](const std::vector<int>& members) {
        std::vector<Element> set = box.chosen();
        for (const int member : members) set.push_back(open[member]);
        const double score = (maximizing ? 1 : -1) * function.value(set);
        if (std::ssize(members) <= room) worst = std::max(worst, score - ceiling);
        for (const Tangent& tangent : tangents) {
            double most = tangent.constant;
            for (const int member : members) most += tangent.slopes[member];
            worst = std::max(worst, std::isnan(most) ? infinity : score - most);
        }
    });
    return worst - function.hiddenError();
}

class GaussianBoundsTest : public QObject {
    Q_OBJECT

private slots:
    void noSetBeatsATangent() {
        for (int seed = 0; seed < 240 * effort(); ++seed) {
            Random random(seed);
            const GaussianKind kind = gaussianKinds[seed % 3];
            const Objective objective = smallGaussian(kind, random, 8);
            QVERIFY2(worstExcess(objective.function(), usualSenseOf(kind) == Sense::Maximize, random) <= 0,
                     qPrintable(QString::number(seed)));
        }
    }

    void cutsKeepEverySetAndAreTightAtTheirOwn() {
        for (int seed = 0; seed < 60 * effort(); ++seed) {
            Random random(seed);
            const std::vector<TypeReadings> readings = correlatedReadings(random, 7, 1, 12, true);
            const bool maximizing = seed % 2 == 0;
            const Objective objective =
                (maximizing ? mutualInformation : predictionError)(numbered("s", 7), readings, {});
            const Function& function = objective.function();
            WorkMeter meter;
            TangentCuts family(function, maximizing, {.first = 7}, meter);
            std::vector<double> point = randomPoint(random, 7);
            const bool integral = random.chance(0.5);
            for (double& x : point) x = integral ? std::round(x) : x;
            point.push_back(maximizing ? 1e6 : -1e6);
            std::vector<Row> cuts;
            family.separate({point, integral}, cuts);
            QCOMPARE(cuts.size(), 1U);
            forEachSubset(7, [&](const std::vector<int>& set) {
                std::vector<double> corner(7);
                for (const int member : set) corner[member] = 1;
                const bool isOwn = std::equal(corner.begin(), corner.end(), point.begin());
                corner.push_back(function.value(set));
                QVERIFY(cuts[0].excess(cuts[0].activity(corner)) <= function.hiddenError());
                corner.back() += maximizing ? 1e-6 : -1e-6;
                QVERIFY(!isOwn || cuts[0].excess(cuts[0].activity(corner)) > 0);
            });
        }
    }

    void pricesBoundEveryFeasibleSet() {
        int refuted = 0;
        for (int seed = 0; seed < 600 * effort(); ++seed) {
            Random random(seed);
            const Objective objective = linear(numbered("i", 7), std::vector<double>(7));
            std::vector<Constraint> constraints = randomConstraints(random, objective);
            constraints.emplace_back(exactly(random.between(2, 5)));
            const FeasibleSet feasible(objective.function().ground(), constraints);
            WorkMeter meter;
            Box box = feasible.box();
            if (!feasible.propagate(box, meter) || box.open().empty()) continue;
            const std::vector<Element> open = box.open();
            std::vector<double> slopes(open.size());
            for (double& slope : slopes) slope = std::round(random.real(-4, 4));
            std::vector<double> point = randomPoint(random, open.size());
            RowPrices prices(feasible, meter);
            prices.enter(box, open);
            const bool reachable = prices.step(point, slopes, std::vector(open.size(), random.real(0.1, 3)));
            refuted += reachable ? 0 : 1;
            const double bound = prices.bound(slopes);
            double best = -infinity;
            forEachSubset(open.size(), [&](const std::vector<int>& members) {
                std::vector<Element> set = box.chosen();
                double total = 0;
                double lost = 0;
                for (const double slope : prices.reduced()) lost += std::max(0.0, slope);
                for (const int member : members) {
                    set.push_back(open[member]);
                    total += slopes[member];
                    lost -= prices.reduced()[member];
                }
                if (!feasible.contains(set)) return;
                best = std::max(best, total);
                QVERIFY(reachable && total <= bound - lost + 1e-12);
            });
            QVERIFY(constraints.size() > 1 || bound - best < 1e-9);
        }
        QVERIFY(refuted > 0);
    }
};

SUBHULL_SUITE(GaussianBoundsTest);

}  // namespace

}  // namespace subhull::test

#include "gaussian_bounds_test.moc"
