// Influence without stored reaches: its sums, its table and its prices against plain walks, and the solves that use
// them.

#include <QTest>
#include <cmath>
#include <numeric>

#include <subhull/subhull.h>

#include "core/engine/run.h"
#include "core/engine/tuning.h"
#include "core/problems/influence/reach_sums.h"
#include "core/problems/influence/reverse_reach.h"
#include "core/problems/offers/ascent.h"
#include "core/problems/offers/offer_catalogue.h"
#include "core/problems/service/cost_source.h"
#include "tests/support/enumeration.h"
#include "tests/support/instances.h"
#include "tests/support/oracle_checks.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

struct CascadeShape {
    int nodes;
    int topics;
    int samples;
    /// Live arcs per node. Past 1, a giant component forms.
    double density;
    bool isAcyclic = false;
};

/// With loops and repeated arcs.
std::shared_ptr<const Influence> walkedCascades(Random& random, CascadeShape shape) {
    const auto arcs = [&, seed = random.between(0, 99'999)](const std::function<void(int, int, int, int)>& live) {
        Random same(seed);
        for (int arc = 0; arc < shape.density * shape.nodes * shape.topics * shape.samples; ++arc) {
            const int from = same.between(0, shape.nodes - 1);
            const int to = same.between(shape.isAcyclic ? from : 0, shape.nodes - 1);
            const int sample = same.between(0, shape.samples - 1);
            live(sample, same.between(0, shape.topics - 1), from, to);
        }
    };
    WorkMeter meter;
    return std::make_shared<Influence>(Ground(numbered("n", shape.nodes), numbered("t", shape.topics)), shape.samples,
                                       arcs, std::nullopt, meter, Influence::Storage::ArcsOnly);
}

std::shared_ptr<const Influence> anyCascades(Random& random) {
    return walkedCascades(random, {random.between(1, 40), random.between(1, 3), random.between(1, 11),
                                   random.pick(std::array{0.0, 0.6, 1.0, 1.5, 4.0}), random.chance(0.3)});
}

/// By node.
std::vector<bool> reachedBy(const Influence& influence, Element seed, int sample) {
    const Ground& ground = influence.ground();
    std::vector<bool> isReached(ground.itemCount());
    for (std::vector<int> open{ground.itemOf(seed)}; !open.empty();) {
        const int node = open.back();
        open.pop_back();
        if (isReached[node]) continue;
        isReached[node] = true;
        std::ranges::copy(influence.next(ground.element(node, ground.typeOf(seed)), sample), std::back_inserter(open));
    }
    return isReached;
}

/// So many seeds are alike that most stay unlisted, and are priced.
Problem crowdedSeeding(Random& random) {
    Objective reach(walkedCascades(
        random, {random.between(150, 220), random.between(1, 2), random.between(3, 9), random.real(1.1, 1.8)}));
    if (random.chance(0.3)) reach = withCosts(sum({{random.real(0.5, 3), reach}}), random);
    return {Sense::Maximize, reach, {atMost(random.between(2, 4))}};
}

class CascadesTest : public QObject {
    Q_OBJECT

private slots:
    void sumsOverReachesAreThoseOfPlainWalks() {
        for (int seed = 0; seed < 150 * effort(); ++seed) {
            Random random(seed);
            const auto influence = anyCascades(random);
            const auto worthOf = [](int sample, int node) { return (7 * node + 3 * sample) % 5; };
            WorkMeter meter;
            Crew crew(1 + seed % 3, meter);
            const std::vector<double> sums = sumOverReaches(
                *influence,
                [&](int sample, std::span<double> worths) {
                    for (int node = 0; double& worth : worths) worth = worthOf(sample, node++);
                },
                crew);
            for (Element from = 0; from < influence->ground().elementCount(); ++from) {
                double expected = 0;
                for (int sample = 0; sample < influence->sampleCount(); ++sample) {
                    for (int node = 0; const bool isReached : reachedBy(*influence, from, sample))
                        expected += static_cast<int>(isReached) * worthOf(sample, node++);
                }
                QCOMPARE(sums[from], expected);
            }
        }
    }

    void aGiantComponentIsWalkedOnce() {
        const auto workFor = [](int nodes) {
            Random random(1);
            WorkMeter meter;
            Crew crew(1, meter);
            const ReachSurvey survey = surveyReaches(*walkedCascades(random, {nodes, 1, 2, 2.0}), crew);
            return std::pair(meter.spent(), std::ranges::min(survey.hubReaches));
        };
        const auto [work, hubReach] = workFor(20'000);
        QVERIFY(hubReach > 15'000);
        QVERIFY(work < 12 * workFor(2000).first);
    }

    void gainsThatStopBelowHubsAreExact() {
        for (int seed = 0; seed < 150 * effort(); ++seed) {
            Random random(seed);
            const auto influence = anyCascades(random);
            WorkMeter meter;
            VERIFY_NO_COMPLAINT(checkOracle(*influence, *influence->makeOracle(meter), random));
        }
    }

    void eachNodeIsOfferedTheSeedsThatReachIt() {
        for (int seed = 0; seed < 150 * effort(); ++seed) {
            Random random(seed);
            const auto influence = anyCascades(random);
            std::vector<Element> seeds = indicesBelow(influence->ground().elementCount());
            std::erase_if(seeds, [&](Element) { return random.chance(0.4); });
            std::ranges::reverse(seeds);
            WorkMeter meter;
            Crew crew(1 + seed % 3, meter);
            const auto [table, partOf] = listReverseReaches(*influence, seeds, listingBytes, crew).value();
            const int nodes = influence->ground().itemCount();
            std::vector<std::vector<Element>> expected(partOf.size());
            for (int sample = 0; sample < influence->sampleCount(); ++sample) {
                for (const Element from : seeds) {
                    for (int node = 0; const bool isReached : reachedBy(*influence, from, sample)) {
                        if (isReached) expected[sample * nodes + node].push_back(from);
                        ++node;
                    }
                }
            }
            std::vector<double> weights(table.partCount());
            for (int customer = 0; const int part : partOf) {
                std::vector<Element> offered;
                for (int rank = 0; part != OfferTable::noPart && rank < table.offersTo(part).size(); ++rank)
                    offered.push_back(table.offersTo(part).element(rank));
                QCOMPARE(offered, expected[customer++]);
                if (part != OfferTable::noPart) weights[part] += 1.0 / influence->sampleCount();
            }
            for (int part = 0; part < table.partCount(); ++part) QCOMPARE(table.weights[part], weights[part]);
        }
    }

    void aListingThatWouldNotFitIsGivenUp() {
        Random random(1);
        const auto influence = walkedCascades(random, {200, 1, 20, 1.2});
        const std::vector<Element> seeds = indicesBelow(200);
        WorkMeter meter;
        Crew crew(1, meter);
        const std::int64_t bytes = listReverseReaches(*influence, seeds, listingBytes, crew)->table.bytes();
        QVERIFY(listReverseReaches(*influence, seeds, 2 * bytes, crew));
        for (const std::int64_t most : {bytes * 9 / 10, std::int64_t{100}})
            QVERIFY(!listReverseReaches(*influence, seeds, most, crew));
    }

    void pricedSeedsGiveAValidAndStrongerCut() {
        int stronger = 0;
        for (int seed = 0; seed < 30 * effort(); ++seed) {
            Random random(seed);
            const Problem problem = crowdedSeeding(random);
            const Options options;
            const ProgressCallback onProgress;
            Run run(problem, options, onProgress, {});
            Box root = run.feasible().box();
            Crew crew(1 + seed % 2, run.meter());
            const PricedRows rows(run.feasible(), root);
            Prices prices{.rows = std::vector<double>(rows.count())};
            OfferCatalogue catalogue(run, root, crew, prices);
            QVERIFY(!catalogue.unlisted().empty());
            for (double& price : prices.parts) price = random.pick(std::array{0.0, 1.0, random.real()});
            Ascent ascent(run, rows, crew);
            ascent.begin(catalogue.table(), root, prices);
            const double byGains = ascent.bound();
            ascent.raisePrices();
            QVERIFY(ascent.bound() <= byGains * (1 + 1e-12));
            const double priced = ascent.bound(catalogue.pricedLinear());
            stronger += priced < 0.95 * byGains ? 1 : 0;

            const Ground& ground = run.function().ground();
            for (Element element = 0; element < ground.elementCount(); ++element) {
                std::vector chosen{element};
                const Element other = random.between(0, ground.elementCount() - 1);
                if (random.chance(0.5) && ground.itemOf(other) != ground.itemOf(element)) chosen.push_back(other);
                double cut = ascent.last().constant();
                for (const Element each : chosen) cut += ascent.last().slopes()[each];
                QVERIFY(run.function().value(chosen) <= std::min(cut, priced) + 1e-9);
            }
        }
        QVERIFY(stronger >= 15);
    }

    void columnGenerationAgreesWithTheSearchByGains() {
        for (int seed = 0; seed < 30 * effort(); ++seed) {
            Random random(seed);
            Problem problem = crowdedSeeding(random);
            if (random.chance(0.4))
                std::ranges::move(randomConstraints(random, problem.objective),
                                  std::back_inserter(problem.constraints));
            const Result byGains = solve(problem, {.threads = 1}, {.lagrangian = false});
            const Options options{.threads = 1 + seed % 2};
            const Result result =
                solve(problem, options,
                      {.heuristics = seed % 3 != 0, .searchBudget = 0, .presolve = false, .audit = byGains.solution});
            QCOMPARE(result.status, byGains.status);
            VERIFY_NO_COMPLAINT(faultOf(problem, options, result, byGains.objective));
        }
    }
};

SUBHULL_SUITE(CascadesTest);

}  // namespace
}  // namespace subhull::test

#include "cascades_test.moc"
