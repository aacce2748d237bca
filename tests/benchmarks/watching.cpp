#include <QAction>
#include <QApplication>
#include <QTemporaryDir>
#include <ctime>
#include <iostream>

#include <subhull/files.h>

#include "core/engine/recording/recorder.h"
#include "core/io/recordings/recording_json.h"
#include "core/io/results/result_json.h"
#include "core/io/text/text_file.h"
#include "tests/benchmarks/cases.h"
#include "tests/support/endless_tree.h"
#include "ui/main_window.h"
#include "ui/watch/replay.h"
#include "ui/workbench.h"

namespace subhull::bench {
namespace {

/// Unlike the time on the clock, it does not count waiting for a processor.
Seconds threadTime() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}

std::filesystem::path writeEndlessTree(const QTemporaryDir& folder) {
    std::filesystem::path path = folder.filePath("endless.json").toStdString();
    writeTextFile(path, test::endlessTreeProblem());
    return path;
}

/// Short solves are repeated for a tenth of a second.
Measurement measureRecording(const Problem& problem, const Options& options, Tuning tuning, bool records) {
    return measure([&] {
        const Seconds start = threadTime();
        for (int solves = 1;; ++solves) {
            Recorder recorder;
            Trace trace;
            tuning.recorder = records ? &recorder : nullptr;
            Result result = solve(problem, options, tuning, [&](const Progress& event) { trace.add(event); });
            result.time = (threadTime() - start) / solves;
            if (solves * result.time > Seconds(0.1)) return result;
        }
    });
}

std::string percentAdded(double ratio) {
    return QString::asprintf("%+.1f%%", 100 * (ratio - 1)).toStdString();
}

/// Returns the ratio of the times for the same work. It is the median over turns in which the two run back to back,
/// since a machine's speed drifts by more than their difference.
double compareRecording(const std::string& name, const Problem& problem, const Options& options, const Tuning& tuning,
                        int turns) {
    std::array<Measurement, 2> last;
    std::vector<double> ratios;
    for (int turn = 0; turn < turns; ++turn) {
        for (const int records : {turn % 2, 1 - turn % 2})
            last.at(records) = measureRecording(problem, options, tuning, records == 1);
        ratios.push_back(last[1].seconds / last[0].seconds);
    }
    const auto [plain, recorded] = last;
    if (plain.nodes != recorded.nodes || plain.cuts != recorded.cuts)
        throw std::logic_error("recording changed the solve of " + name);
    std::ranges::sort(ratios);
    const double ratio = ratios[ratios.size() / 2];
    printRow({name, nameOf(options.method), formatCount(plain.nodes), formatCount(plain.cuts),
              formatNumber(plain.seconds, 3), percentAdded(ratio),
              QString::asprintf("%+.1f", recorded.megabytes - plain.megabytes).toStdString()});
    return ratio;
}

/// The processor time that each call of `frame` takes until it is painted, as "median / worst".
std::string millisecondsPerFrame(int frames, const std::function<void(int)>& frame) {
    std::vector<double> times;
    for (int i = 0; i < frames; ++i) {
        const Seconds start = threadTime();
        frame(i);
        QCoreApplication::processEvents();
        times.push_back(1000 * (threadTime() - start).count());
    }
    std::ranges::sort(times);
    return formatNumber(times[times.size() / 2], 2) + " / " + formatNumber(times.back(), 2);
}

void waitUntil(const std::function<bool()>& condition) {
    while (!condition()) QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

}  // namespace

void benchmarkRecording(const Settings& settings) {
    const int turns = settings.quick ? 5 : 31;
    std::vector<double> ratios;
    printRow({"case", "method", "nodes", "cuts", "seconds", "time added", "MB added"}, true);
    for (const char* name :
         {"colorado-weather", "colorado-small", "colorado-depots", "dow-jones", "south-clinics", "advertising"}) {
        if (std::string_view(name).find(settings.match) == std::string_view::npos) continue;
        for (const Method method : {Method::Auto, Method::Cuts})
            ratios.push_back(compareRecording(name, sampleCase(name).problem, {.threads = 1, .method = method},
                                              {.workLimit = 300'000'000}, turns));
    }
    const QTemporaryDir folder;
    auto [problem, options, warnings] = loadProblem(writeEndlessTree(folder));
    for (const std::int64_t nodes : {10'000, 100'000, 1'000'000}) {
        if (settings.quick && nodes > 100'000) break;
        options.nodeLimit = nodes;
        ratios.push_back(compareRecording("subset sum", problem, options, {},
                                          nodes > 100'000  ? 3
                                          : nodes > 10'000 ? turns / 3
                                                           : turns));
    }
    std::cout << "\nIn geometric mean: " << percentAdded(geometricMean(ratios)) << '\n';
}

void benchmarkWatching(const Settings& settings) {
    using View = ui::Workbench::View;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    int argumentCount = 0;
    const QApplication application(argumentCount, nullptr);
    const QTemporaryDir folder;
    ui::MainWindow window;
    window.resize(1280, 720);
    window.show();
    window.open(writeEndlessTree(folder).c_str());
    ui::Workbench& workbench = window.workbench();
    window.solve();
    const std::int64_t nodes = settings.quick ? 100'000 : 1'000'000;
    waitUntil([&] { return window.solver().current() != nullptr; });
    const ui::RunRecord& run = *window.solver().current();
    waitUntil([&] { return run.latest.nodes >= nodes || run.hasEnded(); });
    if (run.hasEnded()) throw std::logic_error("the endless tree ended");

    constexpr int frames = 40;
    const std::array views{std::pair("Placement", View::Placement), std::pair("Tree", View::Tree),
                           std::pair("Cuts", View::Cuts), std::pair("Log", View::Log)};
    const auto inEachView = [&](const std::string& what, const std::function<void(int)>& frame) {
        std::vector<std::string> cells{what};
        for (const auto& [title, view] : views) {
            workbench.showView(view);
            QCoreApplication::processEvents();
            cells.push_back(millisecondsPerFrame(frames, frame));
        }
        printRow(cells);
    };
    std::vector<std::string> header{"ms a frame after " + counted(nodes, "node") + ", median / worst"};
    for (const auto& [title, view] : views) header.emplace_back(title);
    printRow(header, true);
    inEachView("solving",
               [&](int /*frame*/) { waitUntil([&, seen = run.latest.time] { return run.latest.time > seen; }); });
    window.findChild<QAction*>("Stop")->trigger();
    waitUntil([&] { return run.hasEnded(); });
    ui::Replay& replay = workbench.replay();
    inEachView("replaying", [&](int frame) { replay.seek(frame * replay.stepCount() / frames); });
    std::cout << "\nThe recording of " << counted(run.latest.nodes, "node") << " takes "
              << formatNumber(static_cast<double>(oneLine(recordingJson(*run.recording)).size()) / 1e6, 2)
              << " MB as JSON.\n";
}

}  // namespace subhull::bench
