// The checker, and what happens to a user's function that breaks its promises.

#include <cmath>

#include <subhull/subhull.h>

#include "tests/support/files.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

double rootOfSize(const ItemSet& set) {
    return std::sqrt(static_cast<double>(set.size()));
}

/// Submodular, but that items 0 and 1 are worth more together.
double withSynergy(const ItemSet& set) {
    return rootOfSize(set) + (set.size() >= 2 && set[1] == 1 ? 5 : 0);
}

Solution joined(Solution a, const Solution& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

class CheckerTest : public QObject {
    Q_OBJECT

private slots:
    void aCounterexampleIsOne() {
        for (const int count : {6, 25}) {
            const Objective objective = setFunction(numbered("i", count), withSynergy);
            const CheckReport report = check(objective);
            QCOMPARE(report.exhaustive, count == 6);
            QVERIFY(!report.notMonotone && report.notSupermodular);
            const auto& [base, added, explanation] = report.notSubmodular.value();
            QVERIFY(objective.value(joined(base, added)) + objective.value(base) >
                    objective.value(joined(base, {added[0]})) + objective.value(joined(base, {added[1]})));
        }
    }

    void aSoundFunctionPasses() {
        const CheckReport report = check(setFunction(numbered("i", 4), rootOfSize));
        QVERIFY(report.isSubmodular() && !report.notMonotone);
        QCOMPARE(report.comparisons, 4 * 8 + 6 * 4);
        QVERIFY(check(setFunction(numbered("i", 300), rootOfSize)).isSubmodular());
    }

    void rivalTypesAreCheckedToo() {
        for (const int count : {2, 30}) {
            const CheckReport report = check(typedFunction(numbered("i", count), {"x", "y"}, [](const TypedSet& set) {
                return static_cast<double>(std::ssize(set) - 3 * std::ranges::count(set, 1, &Assignment::type));
            }));
            QVERIFY(!report.notSubmodular && report.notPairwiseMonotone && report.notMonotone &&
                    !report.isSubmodular());
        }
    }

    void aBrokenPromiseEndsInAnErrorOnEveryPathButEnumeration() {
        const Problem synergy{Sense::Maximize, setFunction(numbered("i", 6), withSynergy), {atMost(3)}};
        const Problem falling = Problem::maximize(
            setFunction(numbered("i", 6),
                        [](const ItemSet& set) { return rootOfSize(set) - 0.4 * static_cast<double>(set.size()); },
                        {.monotone = true}));
        for (const SolverPath& path : solverPaths()) {
            for (const Problem& problem : {synergy, falling}) {
                const QString message = refusal([&] { static_cast<void>(solve(problem, path.options, path.tuning)); });
                VERIFY_CONTAINS(message, path.options.method == Method::Exhaustive ? "no error"
                                                                                   : "not submodular, or not monotone");
            }
        }
        QCOMPARE(solve(synergy, {.method = Method::Exhaustive}).objective.value(), std::sqrt(3.0) + 5);
    }

    /// As if the short check beforehand had missed it.
    void theSolveItselfCatchesBrokenCuts() {
        const auto refusalOf = [](const Problem& problem, const Options& options, Tuning tuning) {
            tuning.spotCheck = false;
            return refusal([&] { static_cast<void>(solve(problem, options, tuning)); });
        };
        const auto square = [](const ItemSet& set) { return static_cast<double>(set.size() * set.size()); };
        const Problem growing{Sense::Maximize, setFunction(numbered("i", 8), square, {.monotone = true}), {atMost(4)}};
        for (const SolverPath& path : solverPaths()) {
            if (path.options.method != Method::Exhaustive)
                VERIFY_CONTAINS(refusalOf(growing, path.options, path.tuning), "not submodular");
        }
        const auto halfGains = [](const ItemSet& set, int /*added*/) {
            return 0.5 / static_cast<double>(set.size() + 1);
        };
        VERIFY_CONTAINS(refusalOf({Sense::Maximize,
                                   setFunction(numbered("i", 8), rootOfSize, {.monotone = true, .gain = halfGains}),
                                   {atMost(3)}},
                                  {}, {}),
                        "gains add up to");
    }

    void anExceptionFromTheUsersFunctionPassesThrough() {
        const Problem problem = Problem::maximize(setFunction({"a", "b"}, [](const ItemSet& set) {
            return set.size() < 2 ? 0.0 : throw std::domain_error("the user's own");
        }));
        QVERIFY_THROWS_EXCEPTION(std::domain_error, static_cast<void>(solve(problem)));
    }
};

SUBHULL_SUITE(CheckerTest);

}  // namespace
}  // namespace subhull::test

#include "checker_test.moc"
