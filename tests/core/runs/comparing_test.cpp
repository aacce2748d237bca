#include <QTest>

#include <nlohmann/json.hpp>

#include <subhull/subhull.h>

#include "core/engine/function.h"
#include "core/io/exporting/csv.h"
#include "core/io/exporting/latex.h"
#include "core/io/problem/examples.h"
#include "core/io/results/wording.h"
#include "core/io/runs/carried_plan.h"
#include "core/io/runs/kept_runs.h"
#include "core/io/runs/plan_difference.h"
#include "core/io/runs/run_names.h"
#include "core/model/feasible_set.h"
#include "tests/support/files.h"
#include "tests/support/instances.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

using Names = std::vector<std::string>;

ProblemFile sampleFile(const std::string& name) {
    Warnings ignored;
    return readProblemFile(sampleFolder() / (name + ".json"), ignored);
}

/// Of a problem and its changed copy.
Names namesAfter(const std::string& sample, const std::function<void(ProblemFile&)>& change) {
    const ProblemFile before = sampleFile(sample);
    ProblemFile after = before;
    change(after);
    return namesByDifference(std::array<const ProblemFile*, 2>{&before, &after});
}

Problem fourItems(std::vector<Constraint> constraints) {
    const auto size = [](const auto& set) { return static_cast<double>(set.size()); };
    Problem problem = Problem::maximize(setFunction({"a", "b", "c", "d"}, size));
    problem.constraints = std::move(constraints);
    return problem;
}

class ComparingTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

private slots:
    void limitsAreNamedOnlyWhereTheyTellRunsApart() {
        const ProblemFile first = sampleFile("colorado-coverage");
        ProblemFile limited = first;
        limited.options.timeLimit = Seconds(10);
        ProblemFile textbook = limited;
        textbook.options.method = Method::Textbook;
        QCOMPARE(namesByDifference(std::array<const ProblemFile*, 3>{&first, &limited, &textbook}),
                 (Names{"Fastest", "Fastest, time limit 10", "Textbook"}));
    }

    void runsAreNamedByWhatDiffers() {
        const auto names = [](const std::function<void(ProblemFile&)>& change) {
            return namesAfter("colorado-coverage", change);
        };
        QCOMPARE(names([](ProblemFile& /*file*/) {}), (Names{"Fastest", "Fastest"}));
        QCOMPARE(names([](ProblemFile& file) { file.options.cuts = {CutKind::Lepi, CutKind::Lsi}; }),
                 (Names{"Fastest", "LEPI + LSI"}));
        QCOMPARE(names([](ProblemFile& file) { file.objective.setNumber("radius", 90); }),
                 (Names{"radius 70", "radius 90"}));
        QCOMPARE(names([](ProblemFile& file) { file.constraints = {atMost(4)}; }), (Names{"at most 15", "at most 4"}));
        QCOMPARE(names([](ProblemFile& file) { file.constraints.emplace_back(Forbid{{"Lamar"}}); }),
                 (Names{"baseline", "forbid Lamar"}));
        QCOMPARE(names([](ProblemFile& file) { file.options.timeLimit = Seconds(5); }),
                 (Names{"baseline", "time limit 5"}));
        QCOMPARE(namesAfter("south-clinics", [](ProblemFile& file) { file.rules.front().bounds.atMost = 500; }).back(),
                 "total \"rent\": at most 500");
    }

    void everyOfferedMethodSolvesTheProblem() {
        for (const auto& [name, count] :
             {std::pair("colorado-small", 5), std::pair("figure-5", 3), std::pair("fractional-forest", 2)}) {
            const ProblemFile file = sampleFile(name);
            const Problem problem = loadProblem(file.path).problem;
            const double best = solve(problem).objective.value();
            const std::vector<MethodChoice> methods = methodsFor(file);
            QCOMPARE(std::ssize(methods), count);
            for (const MethodChoice& method : methods)
                QVERIFY(std::abs(solve(problem, method.options).objective.value() - best) <= 1e-6 * std::abs(best));
        }
    }

    void theRootGapIsAgainstTheBestValueOfAnyMethod() {
        const std::vector<MethodResult> rows{
            {"ALI", "Stopped", {Seconds(2), 125.0, 100.0, 1200, {{"ali", 7}, {"cone", 3}}}, 50.0},
            {"=50%", "Optimal", {Seconds(0.5), 100.0, 100.0, 1, {{"lepi", 0}, {"cone", 4}}}, std::nullopt}};
        const TextTable table = comparisonTable(rows, Sense::Minimize);
        QCOMPARE(table.rows[0], (Names{"ALI", "Stopped", "125", "2", "50%", "20%", "1,200", "10 = 7 ali + 3 cone"}));
        QCOMPARE(comparisonCsv(rows, Sense::Minimize),
                 "method,status,objective,bound,seconds,root_bound,root_gap,end_gap,nodes,cuts,ali cuts,cone cuts\n"
                 "ALI,Stopped,125,100,2,50,0.5,0.2,1200,10,7,3\n'=50%,Optimal,100,100,0.5,,,0,1,4,0,4\n");
        VERIFY_CONTAINS(latexTable(table).c_str(), "{llrrrrrl}");
        VERIFY_CONTAINS(latexTable(table).c_str(), "=50\\% & Optimal & 100 & 0.5 & - & 0\\% & 1 & 4 cone \\\\\n");
    }

    void plansDifferInItemsTypesAndAmounts() {
        const PlanDifference difference = differenceOf({{"a", "x"}, {"b", "x"}, {"c", {}, 2}, {"d", {}, 0}, {"e"}},
                                                       {{"f"}, {"a", "x"}, {"b", "y"}, {"c", {}, 3}});
        QCOMPARE(difference.shared, 1);
        Names changed;
        for (const ChangedChoice& change : difference.changed)
            changed.push_back(change.item + (change.first ? "1" : "") + (change.second ? "2" : ""));
        QCOMPARE(changed, (Names{"b12", "c12", "e1", "f2"}));
    }

    void aCarriedPlanChangesOnlyWhatItMust() {
        const auto carried = [](std::vector<Constraint> constraints) {
            return carriedPlan(fourItems(std::move(constraints)), {{"a"}, {"b"}, {"c"}, {"gone"}},
                               std::array{3.0, 1.0, 2.0, 9.0});
        };
        QVERIFY(carried({atMost(4)}) == (Solution{{"a"}, {"b"}, {"c"}}));
        QVERIFY(carried({atMost(2)}) == (Solution{{"a"}, {"c"}}));
        QVERIFY(carried({atMost(3), Require{{"d"}}}) == (Solution{{"a"}, {"c"}, {"d"}}));
        QVERIFY(carried({exactly(3), Forbid{{"a"}}}) == (Solution{{"b"}, {"c"}, {"d"}}));
        QVERIFY(!carried({Forbid{{"a", "b", "c"}}}));
        QVERIFY(!carried({exactly(5)}));

        Problem amounts = loadProblem(sampleFolder() / "figure-5.json").problem;
        amounts.constraints = {atMost(12)};
        QVERIFY(carriedPlan(amounts, {{"x1", {}, 10}, {"x2", {}, 5}}, std::array{-9.0, -2.0}) ==
                (Solution{{"x1", {}, 10}, {"x2", {}, 2}}));
    }

    void aCarriedPlanIsFeasibleAndLeavesTheOptimum() {
        Random random(1);
        int carried = 0;
        for (int trial = 0; trial < 150; ++trial) {
            Problem problem = randomProblem(smallEntropy(random), random);
            const Result before = solve(problem, {.findConflict = false});
            problem.constraints = randomConstraints(random, problem.objective);
            const std::optional<Solution> start = carriedPlan(problem, before.solution.value_or(Solution()), {});
            if (!start) continue;
            ++carried;
            const Ground& ground = problem.objective.function().ground();
            QVERIFY(FeasibleSet(ground, problem.constraints).contains(ground.elements(*start)));
            QVERIFY(std::abs(*solve(problem, {.start = start}).objective -
                             *solve(problem, {.method = Method::Exhaustive}).objective) < 1e-5);
        }
        QVERIFY(carried > 20);
    }

    void aDamagedRunDoesNotKeepItsProblemShut() {
        const ProblemFile file = sampleFile("karate-split");
        const KeptRun kept{file, {Outcome{solve(loadProblem(file.path).problem)}, {}, "1"}};
        KeptRun whole = kept;
        whole.run.outcome.contributions.resize(kept.run.outcome.solution->size());
        const ProblemFile saved = saveWithRuns(file, std::array{kept, whole}, scratch_.path("with-runs.json"));
        QCOMPARE(solve(loadProblem(saved.path).problem).objective, kept.run.outcome.objective);
        const Json json = Json::parse(scratch_.read("with-runs.json"));
        Warnings warnings;
        const std::vector<KeptRun> runs = readKeptRuns({json, ""}, saved.path, warnings);
        QCOMPARE(runs.size(), 1);
        QVERIFY(runs.front().file == saved);
        VERIFY_CONTAINS(warnings.at(0).c_str(), "runs[0].run.contributions");
    }

    void greedyIsCalledBetterWhileItIs() {
        const Standing standing{.objective = 4, .greedy = 5};
        QCOMPARE(describeGreedy(standing, {}, 6, Sense::Maximize), "5 (25% better)");
        QCOMPARE(describeGreedy(standing, {}, 6, Sense::Minimize), "5 (25% worse)");
    }

    void aColumnsNumbersAreWrittenAlike() {
        QCOMPARE(formatColumn(std::array{0.624, 0.17, -0.00001}, 3), (Names{"0.624", "0.170", "0.000"}));
        QCOMPARE(formatColumn(std::array{2345678.4, -1200.0}, 3), (Names{"2,345,678", "-1,200"}));
        QCOMPARE(formatColumn(std::array{3.0, 12.0}, 3), (Names{"3", "12"}));
        QCOMPARE(formatColumn(std::array{1e-9, infinity}, 3), (Names{"1e-09", "inf"}));
    }
};

SUBHULL_SUITE(ComparingTest);

}  // namespace

}  // namespace subhull::test

#include "comparing_test.moc"
