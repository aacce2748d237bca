#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <bit>
#include <csignal>

#include <QFloat16>
#include <nlohmann/json.hpp>
#include <sys/resource.h>

#include <subhull/objectives.h>

#include "core/analysis/conflict.h"
#include "core/io/exporting/csv.h"
#include "core/io/exporting/exports.h"
#include "core/io/problem/catalogue.h"
#include "core/io/results/result_json.h"
#include "core/io/results/wording.h"
#include "tests/support/amounts.h"
#include "tests/support/enumeration.h"
#include "tests/support/files.h"
#include "tests/support/instances.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

ProblemFile blankFile() {
    return {ObjectiveSettings(catalogue().front())};
}

/// The fewest of the problem's constraints that are infeasible together, by trying all.
int fewestConflicting(const Problem& problem) {
    int fewest = 99;
    for (unsigned subset = 0; subset < 1U << problem.constraints.size(); ++subset) {
        Problem part{problem.sense, problem.objective};
        for (unsigned i = 0; i < problem.constraints.size(); ++i) {
            if (((subset >> i) & 1U) != 0) part.add(problem.constraints[i]);
        }
        if (std::popcount(subset) < fewest && !optimumByEnumeration(part)) fewest = std::popcount(subset);
    }
    return fewest;
}

/// Unset if cbc finds the file infeasible.
std::optional<double> optimumByCbc(const std::filesystem::path& file) {
    QProcess cbc;
    cbc.start("cbc", {file.c_str(), "solve", "solution", "stdout"});
    cbc.waitForFinished();
    const QRegularExpressionMatch match =
        QRegularExpression("Optimal - objective value +(\\S+)").match(cbc.readAllStandardOutput());
    return match.hasMatch() ? std::optional(match.captured(1).toDouble()) : std::nullopt;
}

class ResultsTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

private slots:
    void theQuestionSaysTheSenseOfACutAndWhatMayFail() {
        const auto question = [](const char* sample) {
            Warnings warnings;
            const ProblemFile file = readProblemFile(sampleFolder() / sample, warnings);
            WorkMeter meter;
            TableCache cache;
            BuildContext context(cache, meter);
            const Objective objective = buildObjective(file, context);
            return QString::fromStdString(describePlan(buildProblem(file, objective, context.scene), context.scene));
        };
        VERIFY_CONTAINS(question("karate-split.json"), "for the smallest weight of edges that leave them");
        VERIFY_CONTAINS(question("les-miserables-cut.json"), "for the largest weight of edges that leave them");
        VERIFY_CONTAINS(
            question("colorado-robust.json"),
            R"(its worst case, in which at least 2 for "high" and 2 for "precipitation" still work, and up to 1 may)");
    }

    void aConflictIsInfeasibleAndSmallest() {
        int conflicts = 0;
        for (int seed = 0; seed < 300 * effort(); ++seed) {
            Random random(seed);
            Problem problem =
                Problem::maximize(entropy(numbered("s", 4), randomReadings(random, 4, random.between(1, 2), 3, 2)));
            while (problem.constraints.size() < 7) {
                for (Constraint& constraint : randomConstraints(random, problem.objective)) {
                    if (auto* rule = std::get_if<Require>(&constraint))
                        rule->items = {random.pick(problem.objective.items())};
                    if (auto* rule = std::get_if<Forbid>(&constraint))
                        rule->items = {random.pick(problem.objective.items())};
                    if (problem.constraints.size() < 7) problem.add(constraint);
                }
            }
            if (optimumByEnumeration(problem)) continue;
            const Conflict conflict = findConflict(problem, Seconds(1000), {});
            Problem part = Problem::maximize(problem.objective);
            for (const Conflict::Member& member : conflict.members) part.add(problem.constraints[member.index.value()]);
            QVERIFY(conflict.smallest && !optimumByEnumeration(part));
            QCOMPARE(std::ssize(conflict.members), fewestConflicting(problem));
            ++conflicts;
        }
        QVERIFY(conflicts > 50);
    }

    void aConflictIsToldInTheUsersWords() {
        const Problem problem{Sense::Maximize,
                              linear({"pump", "well", "tank"}, {1, 2, 3}),
                              {atMost(3), Require{{"tank", "pump"}}, Order{"pump", "well"}, Forbid{{"well"}}}};
        const ConflictReport report = solveAndExplain(problem, {}, {}, {}, {}, {}).conflict.value();
        QCOMPARE(report.descriptions, (std::vector<std::string>{"Require pump", "pump only with well", "Forbid well"}));
        QCOMPARE(report.constraints, (std::vector{1, 2, 3}));
        const Problem between{Sense::Maximize, linear({"x"}, {1}), {atMost(9)}, {}, {{"x", 0.8, true, 0.2}}};
        QCOMPARE(solveAndExplain(between, {}, {}, {}, {}, {}).findings.front(),
                 "No whole number lies within the bounds of \"x\".");
    }

    void cbcFindsTheSameOptimumInTheExportedMaster() {
        if (QStandardPaths::findExecutable("cbc").isEmpty()) QSKIP("cbc is not installed");
        int exact = 0;
        for (int seed = 0; seed < 80 * effort(); ++seed) {
            Random random(seed);
            Problem problem =
                randomProblem(withCosts(smallObjective(random.pick(objectiveKinds()), random), random), random);
            if (seed % 4 == 0) {
                const std::vector<Variable> variables = smallVariables(random, 1);
                problem = {random.chance(0.5) ? Sense::Maximize : Sense::Minimize,
                           smallAmountObjective(static_cast<AmountKind>(seed / 4 % 4), variables, random),
                           randomForest(variables, random),
                           {},
                           variables};
            }
            CutLog cuts;
            const Outcome outcome =
                solveAndExplain(problem, {}, {}, {.subtreeSearch = seed % 2 == 1, .log = &cuts}, {}, {});
            const QString refused = refusal([&] {
                writeExport(Export::Master, {blankFile(), problem, outcome, {}, {}, {}, &cuts},
                            scratch_.path("master.lp"), {});
            });
            if (refused.contains("enumeration")) continue;
            QCOMPARE(refused, "no error");
            const std::optional<double> optimum = optimumByCbc(scratch_.path("master.lp"));
            QVERIFY2(optimum.has_value() == outcome.objective.has_value(), qPrintable(QString::number(seed)));
            if (!optimum) continue;
            const double excess = (problem.sense == Sense::Maximize ? 1 : -1) * (*optimum - *outcome.objective) /
                                  (1 + std::abs(*optimum));
            const bool claimsExact = scratch_.read("master.lp").find("within the gap") != std::string::npos;
            QVERIFY2(excess > -1e-5 && (!claimsExact || excess < 1e-5),
                     qPrintable(QString("seed %1: %2").arg(seed).arg(excess)));
            exact += claimsExact ? 1 : 0;
        }
        QVERIFY(exact > 35);
    }

    void namesStayText() {
        const Problem problem =
            Problem::maximize(linear({"=1+1", "<script>&", "a,\"b\"", "-5", "x;@y"}, {1, 2, 3, 4, 5}));
        const Outcome outcome = solveAndExplain(problem, {}, {}, {}, {}, {});
        QCOMPARE(solutionCsv(outcome),
                 "item,type,amount,adds\n'=1+1,,1,1\n<script>&,,1,2\n\"a,\"\"b\"\"\",,1,3\n-5,,1,4\n\"x;'@y\",,1,5\n");
        ProblemFile file = blankFile();
        file.title = "</title><script>";
        file.constraints = {Require{{"<script>&"}}};
        const QString html = QString::fromStdString(reportHtml({file, problem, outcome, {}}));
        QVERIFY(!html.contains("<script"));
        VERIFY_CONTAINS(html, "<td>&lt;script&gt;&amp;</td>");
        VERIFY_CONTAINS(html, "Optimal: 15");
    }

    void aSweepSolvesEachValueBesideGreedy() {
        Warnings ignored;
        const ProblemFile file =
            readProblemFile(scratch_.problem("{\"type\": \"coverage\", \"sets\": {\"wide\": [1, 2, 3, 4], \"left\": "
                                             "[1, 2, 5], \"right\": [3, 4, 6]}}",
                                             "\"constraints\": [{\"type\": \"count\", \"at_most\": 1}]"),
                            ignored);
        TableCache cache;
        WorkMeter meter;
        BuildContext context(cache, meter);
        std::vector<std::pair<double, double>> curve;
        sweep(file, findSweepParameter(file, "budget"), sweepValues(1, 3, 1), context,
              [&](const SweepPoint& point) { curve.emplace_back(*point.outcome.objective, *point.outcome.greedy); });
        QCOMPARE(curve, (std::vector<std::pair<double, double>>{{4, 4}, {6, 5}, {6, 6}}));
        QCOMPARE(sweepValues(0.3, 0.1, 0.1), (std::vector{0.3, 0.2, 0.1}));
        VERIFY_CONTAINS(refusal([&] { static_cast<void>(findSweepParameter(file, "confidence")); }),
                        "constraints[0].at_most");
        VERIFY_CONTAINS(refusal([] { static_cast<void>(sweepValues(0, 1, 1e-9)); }), "1,000 values");
    }

    void aSavedRunReopensWholeAndKnowsItsData() {
        Warnings ignored;
        const std::filesystem::path original = testFile("version-1/run.json");
        const ProblemFile file = readProblemFile(original, ignored);
        const Json json = parseJson(readTextFile(original, ignored), original);
        const SavedRun run = readSavedRun(JsonNode(json, "").at("run"));
        QCOMPARE(runJson(run), json["run"]);
        QCOMPARE(digestOf(file, {}), run.digest);

        ProblemFile moved = movedTo(file, scratch_.path("moved.json"));
        const std::string data = readBytes(testFile("formats/log.txt"));
        moved.objective.setText("readings", scratch_.write("copy.txt", data).string());
        QCOMPARE(digestOf(moved, {}), run.digest);
        scratch_.write("copy.txt", data + "2024-03-01 00:23:14 3 2 19 51 310\n");
        QVERIFY(digestOf(moved, {}) != run.digest);
    }

    void aFullDiskLeavesTheOldFileWhole() {
        const std::filesystem::path file = scratch_.write("full/kept.json", "old");
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit tight{100, before.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        const QString message = refusal([&] { writeTextFile(file, std::string(1000, 'x')); });
        setrlimit(RLIMIT_FSIZE, &before);
        static_cast<void>(std::signal(SIGXFSZ, handler));
        VERIFY_CONTAINS(message, "cannot be written");
        QCOMPARE(scratch_.read("full/kept.json"), "old");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(file.parent_path()), {}), 1);
    }
};

SUBHULL_SUITE(ResultsTest);

}  // namespace
}  // namespace subhull::test

#include "results_test.moc"
