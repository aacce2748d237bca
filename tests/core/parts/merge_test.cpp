// The files of a split problem, and what `merge` makes of results that are missing, stale or stopped.

#include "core/io/parts/merge.h"

#include <nlohmann/json.hpp>

#include "core/io/parts/split.h"
#include "core/io/results/result_json.h"
#include "tests/support/enumeration.h"
#include "tests/support/files.h"
#include "tests/support/paths.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

namespace fs = std::filesystem;

struct FreshContext {
    TableCache cache;
    WorkMeter meter;
    BuildContext context{cache, meter};
};

/// Two types of sensor at five sites, with the readings in a file.
class SplitFolder {
public:
    explicit SplitFolder(int seed, const std::string& more = {}) {
        writeReadings(seed);
        problem_ = scratch_.problem(R"({"type": "entropy", "readings": "r.csv", "types": ["t", "h"]})",
                                    more.empty() ? R"("constraints": [{"type": "count", "at_most": 3}])" : more);
    }

    void writeReadings(int seed) const {
        Random random(seed);
        std::string text = "t_1,t_2,t_3,t_4,t_5,h_1,h_2,h_3,h_4,h_5\n";
        for (int cell = 1; cell <= 400; ++cell)
            text += std::to_string(random.between(0, 2)) + (cell % 10 == 0 ? "\n" : ",");
        scratch_.write("r.csv", text);
    }

    [[nodiscard]] fs::path folder() const { return scratch_.path("parts"); }

    [[nodiscard]] Problem problem() const {
        FreshContext fresh;
        const ProblemFile file = readProblemFile(problem_, fresh.context.warnings);
        return buildProblem(file, buildObjective(file, fresh.context));
    }

    static std::vector<fs::path> split(const fs::path& file, const SplitRequest& request) {
        FreshContext fresh;
        return splitProblem(readPartFile(file, fresh.context.warnings), request, fresh.context).files;
    }
    /// With no time to search, the parts have the optimum still to find.
    [[nodiscard]] std::vector<fs::path> split(int parts) const {
        return split(problem_, {parts, folder(), Seconds(0)});
    }

    static fs::path resultOf(fs::path part) { return part.replace_extension(".result"); }

    static void solve(const fs::path& path, const std::function<void(Options&)>& adjust = [](Options&) {}) {
        FreshContext fresh;
        PartFile part = readPartFile(path, fresh.context.warnings);
        adjust(part.file.options);
        const Objective objective = buildObjective(part.file, fresh.context);
        const Problem problem = buildProblem(part.file, objective, fresh.context.scene);
        writeTextFile(resultOf(path), oneLine(outcomeJson(solvePart(part, problem, fresh.context, {}, {}, {}))));
    }

    [[nodiscard]] std::vector<fs::path> splitAndSolve(int parts) const {
        const std::vector<fs::path> files = split(parts);
        for (const fs::path& file : files) solve(file);
        return files;
    }

    static Outcome merge(const fs::path& folder) {
        FreshContext fresh;
        return mergeParts(folder, [](Options&) {}, fresh.context).outcome;
    }

    /// Empty if the merged result has this status, and its solution and bound hold for the whole problem.
    [[nodiscard]] std::string complaintUnless(Status status) const {
        const Outcome merged = merge(folder());
        if (merged.status != status) return "the status is " + std::string(nameOf(merged.status));
        if (status != Status::Infeasible && !merged.bound) return "there is no bound";
        return faultOf(problem(), {}, merged, optimumByEnumeration(problem()));
    }

    [[nodiscard]] std::string firstUnfinished() const {
        return outcomeJson(merge(folder()))["parts"]["unfinished"].at(0)["state"];
    }

private:
    Scratch scratch_;
    fs::path problem_;
};

void editJson(const fs::path& path, const std::function<void(Json&)>& edit) {
    Warnings ignored;
    Json json = parseJson(readTextFile(path, ignored), path);
    edit(json);
    writeTextFile(path, json.dump(1));
}

class MergeTest : public QObject {
    Q_OBJECT

private slots:
    void allPartsTogetherGiveTheOptimum() {
        for (int seed = 0; seed < 8 * effort(); ++seed) {
            const SplitFolder split(seed);
            QCOMPARE(std::ssize(split.splitAndSolve(1 + seed % 8)), 1 + seed % 8);
            VERIFY_NO_COMPLAINT(split.complaintUnless(Status::Optimal));
        }
    }

    void aDamagedPartLeavesALimitAndAValidBound() {
        using Damage = std::function<void(const fs::path&, const fs::path&)>;
        const auto result = SplitFolder::resultOf;
        const std::vector<std::pair<std::string, Damage>> damages{
            {"missing", [&](auto& part, auto&) { fs::remove(result(part)); }},
            {"missing", [&](auto& part, auto&) { fs::remove(part); }},
            {"missing", [&](auto& part, auto&) { fs::resize_file(result(part), 0); }},
            {"garbled", [&](auto& part, auto&) { fs::resize_file(result(part), 40); }},
            {"stale",
             [&](auto& part, auto& other) {
                 fs::copy(result(other), result(part), fs::copy_options::overwrite_existing);
             }},
            {"stale", [&](auto& part, auto&) { editJson(result(part), [](Json& json) { json["bound"] = 0; }); }},
            {"stale",
             [&](auto& part, auto&) {
                 editJson(part, [](Json& json) { json["constraints"][0]["at_most"] = 1; });
                 SplitFolder::solve(part);
             }},
            {"stopped",
             [&](auto& part, auto&) {
                 SplitFolder::solve(part, [](Options& options) { options.timeLimit = Seconds(0); });
             }},
            {"stopped",
             [&](auto& part, auto&) { SplitFolder::solve(part, [](Options& options) { options.gap = 0.9; }); }}};
        for (int seed = 0; const auto& [state, damage] : damages) {
            for (std::size_t victim = 0; victim < 3; ++victim) {
                const SplitFolder split(seed++);
                const std::vector<fs::path> files = split.splitAndSolve(3);
                damage(files[victim], files[(victim + 1) % 3]);
                VERIFY_NO_COMPLAINT(split.complaintUnless(Status::Limit));
                QCOMPARE(split.firstUnfinished(), state);
            }
        }
    }

    void changedDataMakesEveryResultStaleUntilItIsSolvedAgain() {
        const SplitFolder split(1);
        const std::vector<fs::path> files = split.splitAndSolve(4);
        split.writeReadings(2);
        VERIFY_NO_COMPLAINT(split.complaintUnless(Status::Limit));
        QCOMPARE(split.firstUnfinished(), "stale");
        for (const fs::path& file : files) SplitFolder::solve(file);
        VERIFY_NO_COMPLAINT(split.complaintUnless(Status::Optimal));
    }

    void resultsOfAnEarlierSplitProveNothing() {
        const SplitFolder split(3);
        static_cast<void>(split.splitAndSolve(5));
        QCOMPARE(split.split(2).size(), 2U);
        QCOMPARE(problemFilesIn(split.folder()).size(), 2U);
        VERIFY_NO_COMPLAINT(split.complaintUnless(Status::Limit));
    }

    void reformattedFilesStillCount() {
        const SplitFolder split(4);
        for (const fs::path& file : split.splitAndSolve(3)) {
            editJson(file, [](Json& json) { json["options"]["time_limit"] = 50; });
            editJson(SplitFolder::resultOf(file), [](Json& json) { json = nlohmann::json(json); });
        }
        VERIFY_NO_COMPLAINT(split.complaintUnless(Status::Optimal));
    }

    void aPartCanBeSplitAgain() {
        const SplitFolder split(5);
        const std::vector<fs::path> files = split.splitAndSolve(2);
        const fs::path inner = split.folder() / "inner";
        for (const fs::path& file : SplitFolder::split(files[0], {3, inner})) SplitFolder::solve(file);
        writeTextFile(SplitFolder::resultOf(files[0]), oneLine(outcomeJson(SplitFolder::merge(inner))));
        VERIFY_NO_COMPLAINT(split.complaintUnless(Status::Optimal));
    }

    void infeasibleNeedsEveryPartToo() {
        const SplitFolder split(
            6, R"("constraints": [{"type": "count", "at_most": 2}, {"type": "count", "at_least": 3}])");
        const std::vector<fs::path> files = split.splitAndSolve(3);
        VERIFY_NO_COMPLAINT(split.complaintUnless(Status::Infeasible));
        fs::remove(SplitFolder::resultOf(files.back()));
        QCOMPARE(SplitFolder::merge(split.folder()).status, Status::Limit);
    }

    void theBestSolutionsAreRankedAcrossParts() {
        const SplitFolder split(7, R"("constraints": [{"type": "count", "at_most": 3}], "options": {"solutions": 6})");
        static_cast<void>(split.splitAndSolve(4));
        const std::vector<RankedSolution> truth = rankByEnumeration(split.problem());
        const Outcome merged = SplitFolder::merge(split.folder());
        QCOMPARE(std::pair(merged.status, merged.solutions->size()), std::pair(Status::Optimal, std::size_t{6}));
        for (std::size_t i = 0; i < 6; ++i) QCOMPARE((*merged.solutions)[i].objective, truth[i].objective);
    }

    void otherFilesAreNeverReplaced() {
        const Scratch scratch;
        const fs::path file = scratch.problem(R"({"type": "linear", "coefficients": {"a": 1, "b": 2}})");
        VERIFY_CONTAINS(refusal([&] { SplitFolder::split(file, {2, file.parent_path()}); }), "a folder of its own");
        VERIFY_CONTAINS(refusal([&] { SplitFolder::merge(file.parent_path()); }), "holds no part");
        VERIFY_CONTAINS(refusal([&] { SplitFolder::merge(file); }), "cannot be read as a folder");
    }
};

SUBHULL_SUITE(MergeTest);

}  // namespace
}  // namespace subhull::test

#include "merge_test.moc"
