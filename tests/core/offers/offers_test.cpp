// Tables of offers and their Lagrangian bound against every set, and the solves that use them against other paths.

#include <QTest>
#include <cmath>

#include <subhull/subhull.h>

#include "core/engine/run.h"
#include "core/problems/generic/sum.h"
#include "core/problems/offers/customer_classes.h"
#include "core/problems/offers/lagrangian_bound.h"
#include "core/problems/offers/offer_source.h"
#include "core/problems/service/nearest_service.h"
#include "tests/support/enumeration.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/siting.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

bool isNear(double a, double b) {
    return std::abs(a - b) <= 1e-9 * (1 + std::abs(a));
}

bool holds(std::span<const Element> chosen, Element element) {
    return std::ranges::find(chosen, element) != chosen.end();
}

double valueOf(const OfferTable& table, std::span<const Element> chosen) {
    double value = table.constant;
    for (const Element element : chosen) value += table.linear[element];
    for (int part = 0; part < table.partCount(); ++part) {
        const OfferList offers = table.offersTo(part);
        double best = table.floors[part];
        for (int rank = 0; rank < offers.size(); ++rank)
            best = holds(chosen, offers.element(rank)) ? std::max(best, offers.value(rank)) : best;
        value += table.weights[part] * best;
    }
    return value;
}

bool isIn(const Box& box, std::span<const Element> chosen) {
    return std::ranges::all_of(indicesBelow(box.size()), [&](Element element) {
        return holds(chosen, element) ? box.upper[element] > 0 : box.lower[element] == 0;
    });
}

Box randomBox(Random& random, int size) {
    Box box(size);
    for (Element element = 0; element < size; ++element) {
        if (random.chance(0.3)) box.fix(element, random.between(0, 1));
    }
    return box;
}

/// With ties, near ties, floors far below the offers, and weights of mixed sizes.
OfferTable randomTable(Random& random, int elements) {
    OfferTableBuilder builder(elements);
    const bool covers = random.chance(0.3);
    const double nudge = random.chance(0.3) ? 1e-13 : 0;
    for (int customer = random.between(1, 14); customer > 0; --customer) {
        std::vector<PartOffer> offers;
        for (Element element = 0; element < elements; ++element) {
            if (random.chance(0.5))
                offers.push_back({element, covers ? 1 : random.between(-2, 4) + nudge * random.between(0, 3)});
        }
        std::ranges::stable_sort(offers, std::greater(), &PartOffer::value);
        builder.add(random.pick(std::array{0.0, 1.0, 0.1, 1e3}), covers ? 0 : random.pick(std::array{0.0, -3.0, -1e3}),
                    offers);
    }
    for (Element element = 0; element < elements; ++element) builder.addLinear(element, random.between(-3, 1));
    return std::move(builder).finish();
}

std::shared_ptr<const Function> onDemand(const Siting& siting, ServiceQuestion question, double cutOff) {
    return std::make_shared<NearestService>(std::make_shared<const subhull::Market>(marketOf(siting, question, cutOff)),
                                            0);
}

Objective randomCascades(Random& random, int nodes, int topics, int samples) {
    CascadeModel model{.samples = samples, .seed = static_cast<std::uint64_t>(random.between(1, 1000))};
    for (int from = 0; from < nodes; ++from) {
        for (int to = 0; to < nodes; ++to) {
            if (from != to && random.chance(4.0 / nodes))
                model.arcs.push_back({from, to, std::vector(topics, random.real(0, 0.5))});
        }
    }
    return influence(numbered("n", nodes), numbered("t", topics), model);
}

/// Too large to enumerate, so that lists start short, elements unlisted, and the tree restricts its table.
Problem middlingProblem(Random& random) {
    const KnownSiting known(
        random, random.pick(std::array{CostKind::Table, CostKind::RoundedPlane, CostKind::Hops, CostKind::OneWayRoads}),
        random.between(50, 70), random.between(40, 70));
    const double radius = known.someRadius(random);
    Problem problem = [&]() -> Problem {
        switch (random.between(0, 3)) {
            case 0:
                return Problem::maximize(Objective(onDemand(known.siting, ServiceQuestion::Coverage, radius / 3)));
            case 1:
                return Problem::maximize(randomCascades(random, 30, random.between(1, 2), 8));
            case 2:
                return Problem::minimize(serviceCost(known.siting, {.unserved = 2 * radius}));
            default:
                return Problem::minimize(serviceCost(known.siting));
        }
    }();
    problem.add(atMost(random.between(3, 9)));
    if (random.chance(0.4))
        std::ranges::move(randomConstraints(random, problem.objective), std::back_inserter(problem.constraints));
    return problem;
}

class OffersTest : public QObject {
    Q_OBJECT

private slots:
    void identicalCustomersBecomeOnePart() {
        // The first and the third are alike, the second differs by one value, and the last has no offer.
        CustomerClasses classes(2, 4);
        for (const int customer : {0, 1, 2}) classes.add(0, customer, 2);
        for (const int customer : {0, 1, 2}) classes.add(1, customer, customer == 1 ? 4 : 3);
        WorkMeter meter;
        const auto [table, partOf] = classes.merged(std::array{1.0, 10.0, 100.0, 1000.0}, meter);
        QCOMPARE(partOf, (std::vector{0, 1, 0, OfferTable::noPart}));
        QCOMPARE(table.weights, (std::vector{101.0, 10.0}));
        QCOMPARE(valueOf(table, std::array{0, 1}), 343.0);
    }

    void manyCustomersOfFewSitesMakeFewParts() {
        Random random(1);
        std::vector<std::vector<double>> customers(5000);
        for (std::vector<double>& place : customers) place = {random.real(0, 4)};
        const Objective covered = coverage({{"a", "b", "c"}, TravelCosts::euclidean({{1}, {2}, {3}}, customers)}, 1);
        QCOMPARE(dynamic_cast<const Parts&>(covered.function()).partCount(), 4);
        QCOMPARE(covered.function().value(std::array{0, 2}), 5000.0);
    }

    void aRestrictedTableKeepsItsValues() {
        for (int seed = 0; seed < 100 * effort(); ++seed) {
            Random random(seed);
            const Ground ground(numbered("e", random.between(1, 6)));
            const OfferTable table = randomTable(random, ground.elementCount());
            const Box box = randomBox(random, ground.elementCount());
            WorkMeter meter;
            const OfferTable smaller = restrictedTo(table, box, meter).table;
            QVERIFY(std::ranges::all_of(smaller.elements, [&](Element element) { return box.isOpen(element); }));
            forEachSet(ground, [&](std::span<const Element> chosen) {
                QVERIFY(!isIn(box, chosen) || std::abs(valueOf(table, chosen) - valueOf(smaller, chosen)) < 1e-7);
            });
        }
    }

    void anyPricesGiveAValidCutBoundAndFixings() {
        int checked = 0;
        for (int seed = 0; seed < 400 * effort(); ++seed) {
            Random random(seed);
            const int size = random.between(1, 7);
            const Objective items = linear(numbered("e", size), std::vector<double>(size));
            const FeasibleSet feasible(items.function().ground(), randomConstraints(random, items));
            const OfferTable table = randomTable(random, size);
            const Box box = randomBox(random, size);
            const PricedRows rows(feasible, box);
            Prices prices;
            for (const double floor : table.floors)
                prices.parts.push_back(std::max(floor, random.between(-6, 8) / 2.0));
            for (int row = 0; row < rows.count(); ++row)
                prices.rows.push_back(
                    random.real(rows.sides(row).lower > -infinity ? -2 : 0, rows.sides(row).upper < infinity ? 2 : 0));
            std::vector<Element> usable = indicesBelow(size);
            std::erase_if(usable, [&](Element element) { return box.upper[element] == 0; });
            WorkMeter meter;
            Crew crew(1, meter);
            LagrangianBound lagrangian(rows, crew);
            const double bound = lagrangian.evaluate(table, box, usable, prices);
            forEachSet(items.function().ground(), [&](std::span<const Element> chosen) {
                if (!isIn(box, chosen)) return;
                const double value = valueOf(table, chosen);
                double cut = lagrangian.constant();
                for (const Element element : chosen) cut += lagrangian.slopes()[element];
                QVERIFY(value <= cut + 1e-8);
                if (!feasible.contains(chosen)) return;
                double lost = 0;
                for (const Element element : box.open()) {
                    const double score = lagrangian.reducedScores()[element];
                    lost += (score > 0) != holds(chosen, element) ? std::abs(score) : 0;
                }
                QVERIFY(value <= bound - lost + 1e-8);
                ++checked;
            });
        }
        QVERIFY(checked > 1000);
    }

    void aListingOverratesOnlyWhatItLeavesOut() {
        int shortened = 0;
        int unlisted = 0;
        for (int seed = 0; seed < 160 * effort(); ++seed) {
            Random random(seed);
            const KnownSiting known(random, CostKind(seed / 4 % 8), random.between(2, 7), random.between(1, 10));
            const double radius = known.someRadius(random);
            const Objective objective =
                std::array{Objective(onDemand(known.siting, ServiceQuestion::Coverage, radius)),
                           Objective(onDemand(known.siting, ServiceQuestion::LeastCost, radius)),
                           coverage(known.siting, radius), randomCascades(random, 4, 2, 11)}[seed % 4];
            const std::shared_ptr<const Function> function =
                Sum::of(objective.sharedFunction())->terms().at(0).function;
            const int size = function->ground().elementCount();
            std::vector<Element> usable = indicesBelow(size);
            std::erase_if(usable, [&](Element) { return random.chance(0.2); });
            WorkMeter meter;
            Crew crew(1 + seed % 3, meter);
            const OfferListing listing = dynamic_cast<const OfferSource&>(*function).listOffers(
                {usable, random.between(0, static_cast<int>(usable.size())), {}, random.between(1, size)}, crew);
            shortened += listing.shortened.empty() ? 0 : 1;
            unlisted += listing.listed < std::ssize(usable) ? 1 : 0;
            forEachSet(function->ground(), [&](std::span<const Element> chosen) {
                if (!std::ranges::all_of(chosen, [&](Element element) { return holds(usable, element); })) return;
                double rated = valueOf(listing.merged.table, chosen);
                bool isExact = listing.shortened.empty();
                for (const Element element : std::span(usable).subspan(listing.listed)) {
                    if (!holds(chosen, element)) continue;
                    rated += function->value(std::array{element}) - function->value({});
                    isExact = false;
                }
                const double value = function->value(chosen);
                QVERIFY2(isNear(value, rated) || (!isExact && rated > value), qPrintable(QString::number(seed)));
            });
        }
        QVERIFY(shortened > 0 && unlisted > 0);
    }

    void pricesAgreeWithTheLp() {
        int priced = 0;
        for (int seed = 0; seed < 24 * effort(); ++seed) {
            Random random(seed);
            const Problem problem = middlingProblem(random);
            const Result byLp = solve(problem, {.threads = 1}, {.lagrangian = false});
            const Options options{.threads = 1 + seed % 2};
            const Result result =
                solve(problem, options,
                      {.heuristics = seed % 3 != 0, .searchBudget = 0, .workBeforeHelpers = 0, .audit = byLp.solution});
            QVERIFY2(
                result.status == byLp.status && std::abs(result.objective.value_or(0) - byLp.objective.value_or(0)) <=
                                                    2e-6 * std::abs(byLp.objective.value_or(0)) + 1e-9,
                qPrintable(QString::number(seed)));
            priced +=
                std::ranges::any_of(result.cuts,
                                    [](const CutCount& cuts) { return cuts.family == "lagrangian" && cuts.count > 1; })
                    ? 1
                    : 0;
        }
        QVERIFY(priced >= 8);
    }

    void aCrewRunsEachTaskOnceAndPassesOnFailure() {
        WorkMeter meter;
        Crew crew(3, meter);
        std::vector<int> visits(100);
        crew.forEach(100, [&](int task) { return Work{++visits[task]}; });
        QCOMPARE(visits, std::vector(100, 1));
        QCOMPARE(meter.spent(), 100);
        const auto fail = [](int task) { return task == 7 ? throw std::range_error("seven") : Work{0}; };
        QVERIFY_THROWS_EXCEPTION(std::range_error, crew.forEach(20, fail));
    }
};

SUBHULL_SUITE(OffersTest);

}  // namespace
}  // namespace subhull::test

#include "offers_test.moc"
