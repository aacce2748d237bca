#include "ui/progress/charts.h"

#include <QLineSeries>

#include "tests/support/long_run.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

class ChartsTest : public QObject {
    Q_OBJECT

private slots:
    void aMillionEventsLeaveFewPointsEvenlySpread() {
        const auto run = longRun(1'000'000);
        const std::span<const Standing> samples = run->trace.samples();
        QVERIFY(samples.size() <= Trace::capacity);
        QCOMPARE(samples.front().nodes, 1);
        QCOMPARE(samples.back().nodes, 1'000'000);
        for (std::size_t i = 1; i < samples.size(); ++i) QVERIFY(samples[i].nodes - samples[i - 1].nodes < 5000);

        ui::BoundsChart chart;
        chart.setRuns({run});
        const QList<QLineSeries*> lines = chart.chart()->findChildren<QLineSeries*>();
        QCOMPARE(lines.size(), 4);  // Two curves and the two edges of the gap.
        for (const QLineSeries* line : lines) {
            QVERIFY(line->count() > 100 && line->count() <= 2 * ui::RunChart::mostSamplesDrawn);
            QCOMPARE(line->points().back(), QPointF(10, 5));
        }
    }

    void zoomHoverAndAbscissa() {
        ui::BoundsChart chart;
        chart.resize(500, 300);
        chart.show();
        QVERIFY(QTest::qWaitForWindowExposed(&chart));
        const auto run = longRun(1000);
        chart.setRuns({run});
        QCoreApplication::processEvents();
        VERIFY_CONTAINS(chart.valuesAt(5.001), "bound 6\nbest 4.5\ngap 33.3%");

        const QRectF whole = chart.visibleRange();
        QTest::mousePress(chart.viewport(), Qt::LeftButton, {}, {200, 80});
        QTest::mouseMove(chart.viewport(), {300, 160});
        QTest::mouseRelease(chart.viewport(), Qt::LeftButton, {}, {300, 160});
        const QRectF zoomed = chart.visibleRange();
        QVERIFY(whole.contains(zoomed) && zoomed.width() < whole.width() / 2);
        chart.setRuns({run});
        QCOMPARE(chart.visibleRange(), zoomed);
        for (int i = 0; i < 200; ++i) QTest::keyClick(&chart, Qt::Key_Plus);
        QTest::keyClick(&chart, Qt::Key_Home);
        QCOMPARE(chart.visibleRange(), whole);

        chart.setAbscissa(ui::Abscissa::Nodes);
        QVERIFY(chart.visibleRange().right() >= 1000);
        VERIFY_CONTAINS(chart.valuesAt(250), "bound 6.5");
    }
};

SUBHULL_SUITE(ChartsTest);

}  // namespace
}  // namespace subhull::test

#include "charts_test.moc"
