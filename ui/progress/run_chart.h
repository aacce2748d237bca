#pragma once

#include <QChartView>
#include <functional>
#include <memory>

#include "core/engine/function.h"
#include "ui/progress/axis_ticks.h"
#include "ui/session/run_record.h"

class QLineSeries;
class QValueAxis;

namespace subhull::ui {

enum class Abscissa { Time, Nodes, Cuts, LogTime };

/// A live plot of runs: drag or wheel to zoom, double-click or Home to go back, hover for values.
/// It draws its own axes and legend, since Qt's repeat labels on a narrow range, and cut names short.
class RunChart : public QChartView {
public:
    using Runs = std::vector<std::shared_ptr<const RunRecord>>;

    /// No curve gets more steps than this, however long the run.
    static constexpr int mostSamplesDrawn = 400;

    explicit RunChart(QWidget* parent = nullptr);

    /// The first run leads: it has the hover values. With more, each has one colour. With a `moment`, the curves end
    /// there, and the axes stay those of the whole runs.
    void setRuns(Runs runs, std::optional<Seconds> moment = {});
    void setAbscissa(Abscissa abscissa);
    void resetZoom();

    /// The plotted ranges, with y upwards.
    [[nodiscard]] QRectF visibleRange() const;
    [[nodiscard]] const std::vector<Tick>& ticks(Qt::Orientation axis) const {
        return axis == Qt::Horizontal ? xTicks_ : yTicks_;
    }
    /// What hovering at `x` shows.
    [[nodiscard]] QString valuesAt(double x) const;

protected:
    using Quantity = std::function<std::optional<double>(const Standing&)>;

    struct Curve {
        QString name;  ///< Empty to keep it out of the legend.
        QColor colour;
        Qt::PenStyle style = Qt::SolidLine;
        const RunRecord* run = nullptr;
        Quantity quantity{};
    };

    [[nodiscard]] virtual std::vector<Curve> curves() const = 0;
    [[nodiscard]] virtual QString describe(const Standing& sample) const = 0;
    /// Shown in a plot that would puzzle without it.
    [[nodiscard]] virtual QString remark() const { return {}; }
    /// The y range to show unzoomed.
    [[nodiscard]] virtual Range frame() const = 0;
    [[nodiscard]] virtual std::vector<Tick> verticalTicks(Range range, double count) const {
        return linearTicks(range.least, range.most, count);
    }
    /// Called once the ranges are set.
    virtual void updateMore() {}
    virtual void drawMore(QPainter& /*painter*/) const {}

    [[nodiscard]] const Runs& runs() const { return runs_; }
    [[nodiscard]] const QStringList& runNames() const { return runNames_; }
    [[nodiscard]] std::optional<Seconds> moment() const { return moment_; }
    [[nodiscard]] bool isZoomed() const { return zoom_.has_value(); }
    [[nodiscard]] double xOf(const Standing& sample) const;
    [[nodiscard]] QPointF placeOf(QPointF value) const;
    /// A step line of `quantity` over the visible samples that have it, up to `until`.
    [[nodiscard]] QList<QPointF> steps(const RunRecord& run, const Quantity& quantity,
                                       std::optional<Seconds> until) const;
    void attach(QAbstractSeries* series);

    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void drawBackground(QPainter* painter, const QRectF& exposed) override;
    void drawForeground(QPainter* painter, const QRectF& exposed) override;

private:
    struct LegendEntry {
        QPointF place;
        QString name;
        QPen pen;
    };

    [[nodiscard]] QFont smallFont() const;
    [[nodiscard]] QPointF valueUnder(QPointF position) const;
    [[nodiscard]] Range wholeWidth() const;
    void zoomAbout(QPointF centre, double factor);
    void zoomTo(const QRectF& range);
    void redraw();
    /// Returns its height.
    double layOutLegend(const std::vector<Curve>& curves);
    void layOutAxes(double top);
    void drawAxes(QPainter& painter) const;
    void drawHover(QPainter& painter) const;

    Runs runs_;
    QStringList runNames_;
    std::optional<Seconds> moment_;
    Abscissa abscissa_ = Abscissa::Time;
    QValueAxis* xAxis_;
    QValueAxis* yAxis_;
    std::vector<Tick> xTicks_;
    std::vector<Tick> yTicks_;
    std::vector<LegendEntry> legend_;
    std::vector<QLineSeries*> lines_;
    /// In a replay, the whole curves.
    std::vector<std::pair<QColor, QList<QPointF>>> ahead_;
    std::optional<QRectF> zoom_;
    std::optional<QPointF> hover_;
};

}  // namespace subhull::ui
