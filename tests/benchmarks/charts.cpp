#include <QApplication>
#include <QElapsedTimer>

#include "tests/benchmarks/measure.h"
#include "tests/support/long_run.h"
#include "ui/progress/progress_panel.h"

namespace subhull::bench {

void benchmarkCharts(const Settings& /*settings*/) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    int argumentCount = 0;
    const QApplication application(argumentCount, nullptr);
    ui::ProgressPanel panel;
    panel.resize(680, 240);
    panel.show();
    printRow({"events", "ms to update and paint both charts"}, true);
    for (const int events : {1000, 1'000'000}) {
        const auto run = test::longRun(events);
        constexpr int frames = 50;
        QElapsedTimer timer;
        timer.start();
        for (int frame = 0; frame < frames; ++frame) {
            panel.setRuns({std::make_shared<ui::RunRecord>(*run)});
            static_cast<void>(panel.grab());
        }
        printRow({formatCount(events), formatNumber(static_cast<double>(timer.elapsed()) / frames, 2)});
    }
}

}  // namespace subhull::bench
