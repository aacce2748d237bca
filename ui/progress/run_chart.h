#pragma once

#include <QChartView>
#include <functional>
#include <memory>

#include "ui/session/run_record.h"

class QLineSeries;
class QValueAxis;

namespace subhull::ui {

enum class Abscissa { Time, Nodes };

/// A live plot of runs: drag or wheel to zoom, double-click or Home to go back, hover for values.
class RunChart : public QChartView {
public:
    using Runs = std::vector<std::shared_ptr<const RunRecord>>;

    /// No curve gets more samples than this, however long the run.
    static constexpr int mostSamplesDrawn = 400;

    explicit RunChart(QWidget* parent = nullptr);

    /// The first run leads: it has the main colours and the hover values. Others are overlaid.
    void setRuns(Runs runs);
    void setAbscissa(Abscissa abscissa);
    void resetZoom();

    /// The plotted ranges, with y upwards.
    [[nodiscard]] QRectF visibleRange() const;
    /// What hovering at `x` shows.
    [[nodiscard]] QString valuesAt(double x) const;

protected:
    using Quantity = std::function<std::optional<double>(const Standing&)>;

    struct Curve {
        QString name;  ///< Empty to keep it out of the legend.
        QColor colour;
        Qt::PenStyle style = Qt::SolidLine;
        QList<QPointF> points;
    };

    [[nodiscard]] virtual std::vector<Curve> curves() = 0;
    [[nodiscard]] virtual QString describe(const Standing& sample) const = 0;
    /// Shown in a plot that would puzzle without it.
    [[nodiscard]] virtual QString remark() const { return {}; }
    /// The y range to show unzoomed, given that of the curves.
    [[nodiscard]] virtual std::pair<double, double> frame(double least, double most) const = 0;

    [[nodiscard]] const Runs& runs() const { return runs_; }
    /// A step line of `quantity` over the visible samples that have it.
    [[nodiscard]] QList<QPointF> steps(const RunRecord& run, const Quantity& quantity) const;
    void attach(QAbstractSeries* series);

    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void drawForeground(QPainter* painter, const QRectF& exposed) override;

private:
    [[nodiscard]] double xOf(const Standing& sample) const;
    [[nodiscard]] QPointF valueUnder(QPointF position) const;
    void zoomAbout(QPointF centre, double factor);
    void zoomTo(const QRectF& range);
    void redraw();
    void showRange(const QRectF& range);
    void applyPalette();

    Runs runs_;
    Abscissa abscissa_ = Abscissa::Time;
    QValueAxis* xAxis_;
    QValueAxis* yAxis_;
    std::vector<QLineSeries*> lines_;
    std::optional<QRectF> zoom_;
    std::optional<QPointF> hover_;
};

}  // namespace subhull::ui
