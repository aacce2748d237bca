#include "core/io/recordings/narrator.h"

#include "core/geometry/cut_slice.h"
#include "core/io/problem/examples.h"
#include "core/io/recordings/solve_log.h"
#include "subhull/files.h"
#include "tests/core/recording/recorded.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

/// Two sites of two types, and one column for the objective less 10.
Recording twoSites(Sense sense) {
    Master master{.elementCount = 4, .columns = std::vector<Column>(5)};
    master.columns[4].objective = sense == Sense::Maximize ? 1 : -1;
    master.constant = 10 * master.columns[4].objective;
    return {.ground = std::make_shared<const Ground>(std::vector<std::string>{"Aspen", "Boulder"},
                                                     std::vector<std::string>{"heat", "light"}),
            .sense = sense,
            .master = std::make_shared<const Master>(master)};
}

RecordedCut cutOf(Row row) {
    return {std::make_shared<const CutOccasion>(CutOccasion{.point = {{3, 0.75}, {0, 0.25}}}), "own", std::move(row)};
}

std::optional<CutSlice> sliceUnlessRefused(const Problem& problem, const Recording& recording, int cut) {
    WorkMeter meter;
    std::optional<CutSlice> slice;
    static_cast<void>(refusal([&] { slice = sliceAtCut(problem, recording, cut, std::nullopt, meter); }));
    return slice;
}

bool keepsEverySample(const HullScene& scene, Sense sense) {
    for (const PlaneCut& each : scene.cuts) {
        for (const auto& [at, value] : scene.samples) {
            const double excess = each.kind == PlaneCut::Kind::Region ? each.plane.at(at)
                                  : sense == Sense::Maximize          ? value - each.plane.at(at)
                                                                      : each.plane.at(at) - value;
            if (!(excess < 1e-6 * (1 + std::abs(value)))) return false;
        }
    }
    return true;
}

class NarratorTest : public QObject {
    Q_OBJECT

private slots:
    void aCutIsWrittenInTheUsersNamesAndUnits() {
        const Recording most = twoSites(Sense::Maximize);
        const Narrator narrator(most, nullptr);
        RecordedCut cut = cutOf({.columns = {0, 3, 4}, .coefficients = {-1, 5, 2}, .upper = 3});
        QCOMPARE(narrator.inequality(cut, 9), "w ≤ 11.5 − 2.5 x[Boulder, light] + 0.5 x[Aspen, heat]");
        QCOMPARE(narrator.inequality(cut, 1), "w ≤ 11.5 − 2.5 x[Boulder, light] + 1 smaller term");
        QCOMPARE(narrator.origin(cut, 9), "Boulder as light = 0.75, Aspen as heat = 0.25");
        cut.generatingSet = {{1, 2}};
        QCOMPARE(narrator.origin(cut, 9), "{Aspen as light, Boulder as heat}");
        QCOMPARE(narrator.inequality(cutOf({.columns = {0, 2}, .coefficients = {1, 0.5}, .lower = 1}), 9),
                 "x[Aspen, heat] + 0.5 x[Boulder, heat] ≥ 1");
        QCOMPARE(narrator.decision({1, false, 0}), "without Aspen as light");

        const Recording least = twoSites(Sense::Minimize);
        QCOMPARE(
            Narrator(least, nullptr).inequality(cutOf({.columns = {0, 4}, .coefficients = {-2, 1}, .lower = 1}), 9),
            "w ≥ 11 + 2 x[Aspen, heat]");
    }

    void theLogTellsEachSolutionAndRoundInOrder() {
        const auto [result, recording, trace, events] = record(placement(8, 2), {.threads = 1, .method = Method::Cuts});
        const std::vector<LogEntry> log = solveLog(trace.samples(), &recording, &result);
        const auto lines = [&](std::string_view part) {
            return std::ranges::count_if(
                log, [&](const LogEntry& entry) { return entry.text.find(part) != std::string::npos; });
        };
        QCOMPARE(log.front().text, "First solution, found by greedy");
        QCOMPARE(log.back().text, "Optimal");
        QCOMPARE(lines("found by"), std::ssize(recording.incumbents));
        QVERIFY(!recording.rounds.empty());
        QCOMPARE(lines("at the root"), std::ssize(recording.rounds));
        QVERIFY(std::ranges::is_sorted(log, {}, &LogEntry::time));
    }

    void aCutInItsPlaneKeepsEveryFeasiblePoint() {
        int shown = 0;
        int refused = 0;
        for (int seed = 0; seed < 120; ++seed) {
            const Problem problem = seed % 3 == 0 ? amountProblem(seed / 3) : setProblem(seed - seed / 3);
            const auto [result, recording, trace, events] =
                record(problem, {.threads = 1, .method = Method::Cuts}, seed % 2 == 0 ? bareCuts() : Tuning());
            const int count = static_cast<int>(recording.cuts.size());
            if (!result.solution || recording.ground->elementCount() < 2) continue;
            for (int cut = 0; cut < count; cut += 1 + count / 3) {
                const std::optional<CutSlice> slice = sliceUnlessRefused(problem, recording, cut);
                if (!slice) {
                    ++refused;
                    continue;
                }
                ++shown;
                if (slice->shown != CutSlice::Shown::AmongOthers)
                    QCOMPARE(slice->scene.cuts.front().family, recording.cuts[cut]->family);
                QVERIFY2(keepsEverySample(slice->scene, problem.sense),
                         qPrintable(QString("seed %1, cut %2").arg(seed).arg(cut)));
            }
        }
        QVERIFY2(shown > 100 && 10 * refused < shown, qPrintable(QString("%1 shown, %2 not").arg(shown).arg(refused)));
    }

    /// Each goal's cuts speak of a few of the 69 sites, so most planes would show them as a constant.
    void aCutIsShownInAPlaneOfItsOwnDecisions() {
        const Problem problem = loadProblem(sampleFolder() / "south-clinics.json").problem;
        const Recording recording = record(problem, {.threads = 1, .method = Method::Cuts}).recording;
        int shown = 0;
        int flat = 0;
        for (int cut = 0; cut < std::ssize(recording.cuts); ++cut) {
            if (recording.cuts[cut]->family != "cover") continue;
            const std::optional<CutSlice> slice = sliceUnlessRefused(problem, recording, cut);
            if (!slice) continue;
            ++shown;
            const Plane plane = slice->scene.cuts.front().plane;
            flat += plane.x == 0 && plane.y == 0 ? 1 : 0;
        }
        QVERIFY2(shown > 3 && 4 * flat < shown, qPrintable(QString("%1 shown, %2 flat").arg(shown).arg(flat)));
    }

    /// The clinics have goals. The stores come plain, and with a cost for each site.
    void aCutOnOnePartOfASumIsShownWithTheOthers() {
        const Problem stores = loadProblem(sampleFolder() / "south-stores.json").problem;
        const std::vector<std::string>& sites = stores.objective.items();
        Problem rented = stores;
        rented.objective = sum({{1, stores.objective}, {1, linear(sites, std::vector(sites.size(), -1e7))}});
        for (const auto& [sample, problem] :
             {std::pair("clinics", loadProblem(sampleFolder() / "south-clinics.json").problem),
              std::pair("stores", stores), std::pair("rented", rented)}) {
            const Recording recording = record(problem, {.threads = 1, .method = Method::Cuts}).recording;
            int shown = 0;
            for (int cut = 0; cut < std::ssize(recording.cuts); cut += 7) {
                if (recording.cuts[cut]->family != "submodular") continue;
                const std::optional<CutSlice> slice = sliceUnlessRefused(problem, recording, cut);
                if (!slice) continue;
                ++shown;
                QCOMPARE(slice->shown, CutSlice::Shown::WithAllParts);
                QVERIFY(keepsEverySample(slice->scene, problem.sense));
            }
            QVERIFY2(shown > 10, sample);
        }
    }

    /// Each of its cuts has up to 2,000 terms.
    void longCutsAreListedFromManyRounds() {
        const Problem problem = loadProblem(sampleFolder() / "circles-of-friends.json").problem;
        const Recording recording = record(problem, {.threads = 1, .method = Method::Cuts}).recording;
        QVERIFY(std::ranges::any_of(recording.cuts, [](const auto& cut) { return cut->occasion->round >= 15; }));
    }

    void aCutOfAnotherProblemHasNoPlane() {
        const Recording recording = record(placement(6, 2), {.method = Method::Cuts}).recording;
        WorkMeter meter;
        VERIFY_CONTAINS(refusal([&] { static_cast<void>(sliceAtCut(placement(7, 2), recording, 0, {}, meter)); }),
                        "another problem");
        QVERIFY(recordedCuts(placement(7, 2), recording).entries().empty());
        QCOMPARE(recordedCuts(placement(6, 2), recording).entries().size(), recording.cuts.size());
    }
};

SUBHULL_SUITE(NarratorTest);

}  // namespace
}  // namespace subhull::test

#include "narrator_test.moc"
