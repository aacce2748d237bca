#include <nlohmann/json.hpp>

#include "core/io/recordings/moments.h"
#include "core/io/recordings/narrator.h"
#include "core/io/recordings/recording_json.h"
#include "core/io/recordings/solve_log.h"
#include "core/io/results/result_json.h"
#include "core/io/results/run_file.h"
#include "tests/core/recording/recorded.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

/// All that the window would write about it.
std::string toldInFull(const Recording& recording) {
    const Narrator narrator(recording, nullptr);
    std::string text = std::to_string(profileAt(recording, Seconds(infinity)).total());
    for (int cut = 0; cut < std::ssize(recording.cuts); ++cut) text += narrator.explainCut(cut);
    for (int node = 0; node < std::ssize(recording.nodes); ++node)
        text += narrator.explainNode(node, Seconds(infinity));
    for (const LogEntry& entry : solveLog({}, &recording, nullptr)) text += entry.text;
    return text;
}

Json savedRunIn(const std::string& name) {
    Warnings ignored;
    return parseJson(readTextFile(testFile("version-1/" + name), ignored), name).at("run");
}

class RecordingFileTest : public QObject {
    Q_OBJECT

private slots:
    void aRecordingIsReadAsItWasWritten() {
        for (int seed = 0; seed < 60; ++seed) {
            const Options options{
                .method = std::array{Method::Cuts, Method::Auto, Method::Cuts, Method::Textbook}.at(seed % 4)};
            const Problem problem = seed % 4 == 2 ? amountProblem(seed / 4) : setProblem(seed);
            const Recording written = record(problem, options, seed % 8 == 0 ? bareCuts() : Tuning()).recording;
            const Json json = parseJson(prettyJson(recordingJson(written)), {});
            const Recording read = readRecording({json, "recording"});
            QCOMPARE(oneLine(recordingJson(read)), oneLine(json));
            QCOMPARE(toldInFull(read), toldInFull(written));
        }
    }

    void runsOfEarlierReleasesOpenWholeAndReplayTheirBounds() {
        for (const char* name : {"run.json", "run-with-cuts.json", "run-with-amounts.json"}) {
            const Json json = savedRunIn(name);
            const SavedRun run = readSavedRun({json, "run"});
            QVERIFY(!run.recording);
            QCOMPARE(oneLine(runJson(run)), oneLine(json));
            Warnings ignored;
            QCOMPARE(digestOf(readProblemFile(testFile("version-1") / name, ignored), {}), run.digest);
            const std::vector<Seconds> steps = replaySteps(run.trace, nullptr);
            QVERIFY(steps.size() > 1);
            QCOMPARE(progressAt(run.trace, nullptr, steps.back()).bound, run.outcome.bound);
        }
    }

    void aSavedRecordingStaysReadable() {
        const Json json = savedRunIn("run-with-recording.json");
        const SavedRun run = readSavedRun({json, "run"});
        QVERIFY(run.recording->nodes.size() > 2 && run.recording->cuts.size() > 2);
        QCOMPARE(oneLine(runJson(run)), oneLine(json));
    }

    void damageIsRefusedByItsPlace_data() {
        QTest::addColumn<QString>("pointer");
        QTest::addColumn<QString>("value");
        QTest::addColumn<QString>("words");
        QTest::newRow("own parent") << "/nodes/1/0" << "1" << "run.recording.nodes[1][0]";
        QTest::newRow("unknown end") << "/nodes/1/2" << "\"lost\"" << "run.recording.nodes[1][2]";
        QTest::newRow("short node") << "/nodes/1" << "[0]" << "8 or 11 values";
        QTest::newRow("time runs back") << "/nodes/2/1" << "0" << "not in the order";
        QTest::newRow("no such column") << "/cut_rounds/0/cuts/0/row/columns/0" << "9999" << "row.columns[0]";
        QTest::newRow("short row") << "/cut_rounds/0/cuts/0/row/coefficients" << "[]" << "should have";
        QTest::newRow("no such item") << "/incumbents/0/solution" << "{\"nobody\": 1}" << "nobody";
        QTest::newRow("misspelt key") << "/incumbent" << "[]" << "recording.incumbent";
    }
    void damageIsRefusedByItsPlace() {
        QFETCH(QString, pointer);
        QFETCH(QString, value);
        QFETCH(QString, words);
        Json json = savedRunIn("run-with-recording.json");
        json["recording"][Json::json_pointer(pointer.toStdString())] = Json::parse(value.toStdString());
        const QString message = refusal([&] { static_cast<void>(readSavedRun({json, "run"})); });
        VERIFY_CONTAINS(message, words);
        VERIFY_CONTAINS(message, "remove the key \"recording\"");
    }

    void anyWrongValueIsRefusedOrHarmless() {
        const Json whole = savedRunIn("run-with-recording.json").at("recording");
        const Json leaves = whole.flatten();
        const std::vector<Json> values{nullptr, -1, 0, 3, 1e308, 1e-320, std::int64_t{1} << 40U, "x", Json::array()};
        Random random(1);
        int refused = 0;
        constexpr int tries = 400;
        for (int attempt = 0; attempt < tries; ++attempt) {
            Json json = whole;
            const auto leaf = std::next(leaves.begin(), random.between(0, static_cast<int>(leaves.size()) - 1));
            json[Json::json_pointer(leaf.key())] = random.pick(values);
            std::optional<Recording> read;
            refused += refusal([&] { read = readRecording({json, "recording"}); }) == "no error" ? 0 : 1;
            QVERIFY(!read || !toldInFull(*read).empty());
        }
        QVERIFY(refused > tries / 3 && refused < tries);
    }
};

SUBHULL_SUITE(RecordingFileTest);

}  // namespace
}  // namespace subhull::test

#include "recording_file_test.moc"
