#include <map>

#include "core/engine/recording/solved_cut.h"
#include "core/io/recordings/moments.h"
#include "core/model/feasible_set.h"
#include "core/problems/restated.h"
#include "tests/core/recording/recorded.h"
#include "tests/support/enumeration.h"
#include "tests/support/paths.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

const Options byCuts{.threads = 1, .method = Method::Cuts};

double rightSide(const SolvedCut& cut, std::span<const Element> chosen) {
    double sum = cut.constant;
    for (const auto [element, slope] : cut.terms) sum += std::ranges::count(chosen, element) > 0 ? slope : 0;
    return sum;
}

bool obeys(const Recording& recording, int node, std::span<const Element> chosen) {
    for (std::optional<int> at = node; at; at = recording.nodes[*at].parent) {
        const std::optional<Decision>& decision = recording.nodes[*at].decision;
        if (decision && decision->up != (std::ranges::count(chosen, decision->element) > 0)) return false;
    }
    return true;
}

/// A full binary tree, depth first.
void growTree(Recorder& recorder, NodeMark node, int depth, std::int64_t& clock) {
    const Seconds time(1e-6 * static_cast<double>(++clock));
    if (node.depth == depth) {
        recorder.endNode(time, node, {NodeEnd::Bound, 1, 0, 0});
        return;
    }
    const std::array children{recorder.openNode(time, node, Decision{}, 1),
                              recorder.openNode(time, node, Decision{}, 1)};
    recorder.endNode(time, node, {NodeEnd::Branched, 1, 0, 0});
    for (const NodeMark child : children) growTree(recorder, child, depth, clock);
}

class RecordingTest : public QObject {
    Q_OBJECT

private slots:
    void recordingChangesNothingAndEndsWithTheResult_data() { addSolverPathRows(); }
    void recordingChangesNothingAndEndsWithTheResult() {
        QFETCH(int, path);
        const auto& [name, stated, tuning] = solverPaths()[path];
        Options options = stated;
        options.threads = options.threads.value_or(1);
        for (int seed = 0; seed < (options.method == Method::Textbook ? 8 : 30); ++seed) {
            const Problem problem = setProblem(seed);
            const auto [result, recording, trace, events] = record(problem, options, tuning);
            if (options.threads == 1) {
                const Result plain = solve(problem, options, tuning);
                QCOMPARE(result.nodes, plain.nodes);
                QCOMPARE(result.cuts, plain.cuts);
                QCOMPARE(result.solution, plain.solution);
            }
            QCOMPARE(recording.incumbents.empty(), !result.solution);
            if (result.solution) QCOMPARE(recording.incumbents.back().objective, *result.objective);
            for (const Incumbent& each : recording.incumbents)
                QVERIFY(std::abs(problem.objective.value(*each.solution) - each.objective) < 1e-9);
            QVERIFY(std::ranges::is_sorted(recording.incumbents, {}, &Incumbent::time));
            const TreeProfile profile = profileAt(recording, Seconds(infinity));
            QCOMPARE(profile.count(NodeEnd::Open), 0);
            QCOMPARE(profile.total(), std::ssize(recording.nodes));
        }
    }

    void theMethodCutsSearchesNothingWithoutAnLp() {
        std::map<std::string, std::int64_t> cuts;
        for (int seed = 0; seed < 20 * std::ssize(objectiveKinds()); ++seed) {
            const auto [result, recording, trace, events] = record(setProblem(seed), byCuts);
            cuts[objectiveKinds()[seed % objectiveKinds().size()]] += result.totalCuts();
            if (std::ranges::count(recording.incumbents, Finder::Enumeration, &Incumbent::finder) > 0) continue;
            QVERIFY2(result.nodes <= std::ssize(recording.nodes), qPrintable(QString::number(seed)));
            for (const Finder finder : {Finder::Search, Finder::Multipliers, Finder::Flow, Finder::Hyperplane})
                QCOMPARE(std::ranges::count(recording.incumbents, finder, &Incumbent::finder), 0);
        }
        for (const auto& [kind, count] : cuts) QVERIFY2(count > 0 || kind == "linear", kind.c_str());
    }

    void everyRoundAtTheRootIsAnEvent() {
        std::int64_t all = 0;
        for (int seed = 0; seed < 60; ++seed) {
            const auto [result, recording, trace, events] = record(setProblem(seed), byCuts, bareCuts());
            std::int64_t rounds = 0;
            for (const Progress& event : events) {
                if (!event.round) continue;
                QCOMPARE(*event.round, ++rounds);
                QCOMPARE(recording.rounds.at(rounds - 1).bound, event.bound);
            }
            // The last round's cuts are not added if a solution found in it ends the solve.
            for (const std::shared_ptr<const RecordedCut>& cut : recording.cuts)
                QVERIFY(cut->occasion->depth > 0 || cut->occasion->round <= rounds + 1);
            all += rounds;
        }
        QVERIFY(all > 100);
    }

    void cutsHoldAsTheyAreWrittenAndTouchAtTheirSets() {
        int checked = 0;
        int touching = 0;
        for (int seed = 0; seed < 80; ++seed) {
            const Problem problem = restated(setProblem(seed));
            const Function& function = problem.objective.function();
            const FeasibleSet feasible(function.ground(), problem.constraints, {});
            const Recording recording = record(problem, byCuts, bareCuts()).recording;
            std::vector<std::pair<std::vector<Element>, double>> solutions;
            forEachSet(function.ground(), [&](std::span<const Element> set) {
                if (feasible.contains(set))
                    solutions.emplace_back(std::vector(set.begin(), set.end()), function.value(set));
            });
            for (const std::shared_ptr<const RecordedCut>& cut : recording.cuts) {
                QVERIFY(cut->violation > 0);
                const SolvedCut solved = solvedCut(recording, *cut);
                if (solved.subject != SolvedCut::Subject::Objective || cut->isLocal) continue;
                QCOMPARE(solved.atMost, problem.sense == Sense::Maximize);
                for (const auto& [set, value] : solutions)
                    QVERIFY((solved.atMost ? 1 : -1) * (rightSide(solved, set) - value) > -1e-7);
                if (++checked > 3000) break;
                if (!cut->generatingSet) continue;
                QVERIFY(std::abs(rightSide(solved, *cut->generatingSet) - function.value(*cut->generatingSet)) < 1e-7);
                ++touching;
            }
        }
        QVERIFY2(checked > 200 && touching > 50, qPrintable(QString("%1, %2").arg(checked).arg(touching)));
    }

    void theLeavesOfTheTreeHoldEverySolutionOnce() {
        std::map<NodeEnd, int> ends;
        for (int seed = 0; seed < 80; ++seed) {
            const Problem problem = restated(setProblem(seed));
            const auto [result, recording, trace, events] = record(problem, byCuts, bareCuts());
            const std::vector<RecordedNode>& nodes = recording.nodes;
            if (nodes.empty()) continue;
            for (int node = 0; node < std::ssize(nodes); ++node) {
                ++ends[nodes[node].end];
                QCOMPARE(std::ranges::count(nodes, node, &RecordedNode::parent),
                         nodes[node].end == NodeEnd::Branched ? 2 : 0);
            }
            if (!result.solution) continue;
            const std::vector<Element> best = recording.ground->elements(*result.solution);
            int leaves = 0;
            for (int node = 0; node < std::ssize(nodes); ++node)
                leaves += nodes[node].end != NodeEnd::Branched && obeys(recording, node, best) ? 1 : 0;
            QCOMPARE(leaves, 1);
            QVERIFY(obeys(recording, recording.incumbents.back().node.value(), best));
            QVERIFY((problem.sense == Sense::Maximize ? 1 : -1) * (recording.rootBound.value() - *result.objective) >
                    -1e-7);
        }
        for (const NodeEnd end : {NodeEnd::Branched, NodeEnd::Bound, NodeEnd::Infeasible, NodeEnd::Solved})
            QVERIFY2(ends[end] > 0, wordsOf(end).key.data());
    }

    void eachIncumbentNamesItsFinder() {
        Problem problem = Problem::maximize(
            coverage({"wide", "left", "right"}, {{"1", "2", "3", "4"}, {"1", "2", "5"}, {"3", "4", "6"}}));
        problem.add(atMost(2));
        Options options = byCuts;
        options.start = Solution{{"left"}};
        std::vector<Finder> finders;
        for (const Incumbent& each : record(problem, options).recording.incumbents) finders.push_back(each.finder);
        QCOMPARE(finders, (std::vector{Finder::Start, Finder::Greedy, Finder::Swaps}));
        QCOMPARE(record(problem, byCuts, bareCuts()).recording.incumbents.back().finder, Finder::LpPoint);
        QCOMPARE(record(problem, {.method = Method::Exhaustive}).recording.incumbents.back().finder,
                 Finder::Enumeration);
    }

    void aReplayGoesFromTheFirstEventToTheResult() {
        for (int seed = 0; seed < 40; ++seed) {
            const auto [result, recording, trace, events] =
                record(seed % 2 == 0 ? setProblem(seed) : amountProblem(seed / 2), byCuts, bareCuts());
            const std::vector<Seconds> steps = replaySteps(trace.samples(), &recording);
            QVERIFY(std::ranges::adjacent_find(steps, std::greater_equal()) == steps.end());
            std::size_t solutions = 0;
            for (const Solution* last = nullptr; const Seconds time : steps) {
                const Progress then = progressAt(trace.samples(), &recording, time);
                solutions += std::exchange(last, then.solution.get()) != then.solution.get() ? 1 : 0;
            }
            QCOMPARE(solutions, recording.incumbents.size());
            const Progress end = progressAt(trace.samples(), &recording, steps.back());
            QCOMPARE(end.objective, result.objective);
            QCOMPARE(end.bound, result.bound);
            QCOMPARE(end.nodes, result.nodes);
        }
    }

    void aHugeSolveIsCountedWholeInBoundedRoom() {
        constexpr int depth = 17;
        constexpr int events = 100'000;
        Recorder recorder;
        recorder.begin(std::make_shared<const Ground>(numbered("i", 3)), Sense::Maximize, false);
        std::int64_t nodes = 0;
        growTree(recorder, recorder.openNode({}, std::nullopt, std::nullopt, 1), depth, nodes);
        const auto solution = std::make_shared<const Solution>(Solution{{"i1"}});
        for (int i = 1; i <= events; ++i) {
            recorder.addIncumbent({Seconds(i), 1.0 * i, Finder::Swaps, solution});
            recorder.addRound({Seconds(i), i, 2.0 * events - i, i});
            recorder.addPass(Seconds(i), {});
            if (recorder.roomForCuts() > 0) recorder.addCuts({}, std::vector<RecordedCut>(7));
        }
        const Recording recording = recorder.snapshot();
        QCOMPARE(recording.nodes.size(), Recorder::mostNodes);
        QCOMPARE(recording.cuts.size(), Recorder::mostCuts);
        QCOMPARE(recording.passes.size(), Recorder::mostPasses);
        QVERIFY(recording.profiles.size() <= Recorder::mostProfiles && recording.profiles.size() > 16);
        QVERIFY(recording.incumbents.size() <= Recorder::mostIncumbents &&
                recording.rounds.size() <= Recorder::mostRounds);
        QCOMPARE(recording.incumbents.front().objective, 1);
        QCOMPARE(recording.incumbents.back().objective, events);
        QCOMPARE(recording.rounds.back().number, events);
        QCOMPARE(recording.profiles.back().total(), nodes);
        QCOMPARE(recording.profiles.back().count(NodeEnd::Bound), 1 << depth);
        std::int64_t counted = 0;
        for (const RecordedNode& node : recording.nodes) counted += 1 + node.unlisted;
        QCOMPARE(counted, nodes);
    }
};

SUBHULL_SUITE(RecordingTest);

}  // namespace
}  // namespace subhull::test

#include "recording_test.moc"
