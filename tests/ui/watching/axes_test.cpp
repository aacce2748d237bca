#include <QComboBox>
#include <cmath>

#include "tests/support/long_run.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"
#include "ui/progress/action_range.h"
#include "ui/progress/charts.h"
#include "ui/progress/progress_panel.h"

namespace subhull::test {
namespace {

/// A minimization whose bound starts far off, and then rises evenly from `from` to the solution's 100.
std::shared_ptr<ui::RunRecord> crudeStart(double from, int rounds) {
    const std::shared_ptr<ui::RunRecord> run = longRun(0);
    run->problem.sense = Sense::Minimize;
    run->trace.add({Seconds(0), 100, -5000, 0, {{"ali", 0}}});
    for (int round = 0; round <= rounds; ++round) {
        static_cast<Standing&>(run->latest) = {
            Seconds(round + 1), 100, std::lerp(from, 100.0, 1.0 * round / rounds), 1, {{"ali", 10 * round}}};
        run->trace.add(run->latest);
    }
    return run;
}

class AxesTest : public QObject {
    Q_OBJECT

private slots:
    void noTwoTicksReadAlike() {
        Random random(1);
        for (int attempt = 0; attempt < 3000; ++attempt) {
            const double size = std::pow(10.0, random.real(-12, 18));
            const double least = size * random.pick(std::array{-1.0, 0.0, 1.0});
            const double most = least + size * std::pow(10.0, random.real(-9, 1));
            const std::vector<ui::Tick> ticks = ui::linearTicks(least, most, random.real(2, 9));
            QStringList labels;
            for (const auto& [at, label] : ticks) {
                QString plain = QString(label).remove(',').replace(u'−', '-');
                plain.replace('k', "e3").replace('M', "e6").replace('G', "e9").replace('T', "e12");
                QVERIFY2(std::abs(plain.toDouble() - at) < 1e-3 * (most - least), qPrintable(label));
                labels << label;
            }
            QVERIFY2(labels.size() >= 2 && labels.removeDuplicates() == 0, qPrintable(labels.join(' ')));
        }
    }

    void aCrudeFirstBoundDoesNotFlattenTheRest() {
        ui::BoundsChart chart;
        chart.setRuns({crudeStart(98, 10), crudeStart(96, 40)});
        const QRectF range = chart.visibleRange();
        QVERIFY(range.top() < 97 && range.top() > 95 && range.bottom() > 100 && range.bottom() < 101);
    }

    void steadyProgressIsShownWhole() {
        const Range range = ui::actionRange(longRun(10)->trace.samples()).value();
        QCOMPARE(range.least, 4.1);
        QCOMPARE(range.most, 6.8);
    }

    void theGapIsLogarithmicAgainstTimeNodesOrCuts() {
        ui::ProgressPanel panel;
        panel.resize(1000, 250);
        panel.show();
        panel.setRuns({crudeStart(90, 100)});
        auto& gap = dynamic_cast<ui::RunChart&>(*panel.findChild<QWidget*>("gapChart"));
        QVERIFY(gap.isVisible());
        const std::vector<ui::Tick>& ticks = gap.ticks(Qt::Vertical);
        QVERIFY(ticks.size() > 1);
        for (const auto& [at, label] : ticks)
            QCOMPARE(QString(label).remove(',').remove('%').toDouble(), std::pow(10.0, at));

        auto& abscissa = *panel.findChild<QComboBox*>("abscissa");
        for (const auto& [name, x, unit] : {std::tuple("by time", 51, " s"), std::tuple("by cuts", 500, " cuts")}) {
            abscissa.setCurrentText(name);
            VERIFY_CONTAINS(gap.valuesAt(x), "gap 5%");
            QVERIFY(gap.ticks(Qt::Horizontal).back().label.endsWith(unit));
        }
        abscissa.setCurrentText("by nodes");
        QVERIFY(gap.visibleRange().right() < 2);
    }
};

SUBHULL_SUITE(AxesTest);

}  // namespace
}  // namespace subhull::test

#include "axes_test.moc"
