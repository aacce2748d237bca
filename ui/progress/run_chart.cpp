#include "ui/progress/run_chart.h"

#include <QGraphicsLayout>
#include <QLegendMarker>
#include <QLineSeries>
#include <QValueAxis>
#include <algorithm>

#include "core/model/row.h"
#include "core/model/ticks.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace subhull::ui {
namespace {

void setAxis(QValueAxis& axis, double least, double most, double ticks) {
    const double step = roundStep((most - least) / std::max(1.5, ticks));
    const double size = std::max(std::abs(least), std::abs(most));
    const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
    const int digits = std::clamp(static_cast<int>(std::log10(size / step)) + 1, 1, 12);
    const QString format = size >= 1e6 || size < 1e-4 ? QString("%.%1g").arg(digits) : QString("%.%1f").arg(decimals);
    // Qt lays ticks out at each call, so a fine step must never meet a wide range.
    if (step > axis.tickInterval()) axis.setTickInterval(step);
    axis.setTickAnchor(std::floor(std::min(least, axis.min()) / step) * step);
    axis.setRange(least, most);
    axis.setTickAnchor(std::floor(least / step) * step);
    axis.setTickInterval(step);
    if (axis.labelFormat() != format) axis.setLabelFormat(format);
}

}  // namespace

RunChart::RunChart(QWidget* parent) : QChartView(parent), xAxis_(new QValueAxis), yAxis_(new QValueAxis) {
    setViewportUpdateMode(FullViewportUpdate);  // The foreground belongs to no item.
    setRenderHint(QPainter::Antialiasing);
    setRubberBand(RectangleRubberBand);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setFrameShape(QFrame::StyledPanel);
    setMinimumSize(200, 150);
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->setBackgroundRoundness(0);
    chart()->setMargins({2, 0, 8, 0});
    chart()->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
    chart()->legend()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->addAxis(xAxis_, Qt::AlignBottom);
    chart()->addAxis(yAxis_, Qt::AlignLeft);
    for (QValueAxis* axis : {xAxis_, yAxis_}) {
        axis->setTickInterval(1);
        axis->setTickType(QValueAxis::TicksDynamic);
        axis->setTruncateLabels(false);
    }
    applyPalette();
}

void RunChart::setRuns(Runs runs) {
    if (runs.empty() || runs_.empty() || runs.front() != runs_.front()) zoom_.reset();
    runs_ = std::move(runs);
    redraw();
}

void RunChart::setAbscissa(Abscissa abscissa) {
    abscissa_ = abscissa;
    resetZoom();
}

void RunChart::resetZoom() {
    zoom_.reset();
    redraw();
}

QRectF RunChart::visibleRange() const {
    return {QPointF(xAxis_->min(), yAxis_->min()), QPointF(xAxis_->max(), yAxis_->max())};
}

QString RunChart::valuesAt(double x) const {
    if (runs_.empty()) return {};
    const std::span<const Standing> samples = runs_.front()->trace.samples();
    const auto after = std::ranges::upper_bound(samples, x, {}, [this](const Standing& sample) { return xOf(sample); });
    if (after == samples.begin()) return {};
    const Standing& sample = after[-1];
    return QString("%1 s, %2\n").arg(sample.time.count(), 0, 'g', 3).arg(qt(counted(sample.nodes, "node"))) +
           describe(sample);
}

double RunChart::xOf(const Standing& sample) const {
    return abscissa_ == Abscissa::Time ? sample.time.count() : static_cast<double>(sample.nodes);
}

QList<QPointF> RunChart::steps(const RunRecord& run, const Quantity& quantity) const {
    std::span<const Standing> samples = run.trace.samples();
    if (zoom_) {
        const auto x = [this](const Standing& sample) { return xOf(sample); };
        const auto first = std::ranges::lower_bound(samples, zoom_->left(), {}, x);
        const auto last = std::ranges::upper_bound(samples, zoom_->right(), {}, x);
        samples = {first == samples.begin() ? first : first - 1, last == samples.end() ? last : last + 1};
    }
    QList<QPointF> points;
    const std::size_t drawn = std::min<std::size_t>(samples.size(), mostSamplesDrawn);
    for (std::size_t i = 0; i < drawn; ++i) {
        const Standing& sample = samples[drawn == 1 ? 0 : i * (samples.size() - 1) / (drawn - 1)];
        const std::optional<double> y = quantity(sample);
        if (!y || (!points.empty() && points.back().y() == *y && i + 1 < drawn)) continue;
        if (!points.empty()) points << QPointF(xOf(sample), points.back().y());
        points << QPointF(xOf(sample), *y);
    }
    return points;
}

void RunChart::attach(QAbstractSeries* series) {
    chart()->addSeries(series);
    series->attachAxis(xAxis_);
    series->attachAxis(yAxis_);
}

void RunChart::redraw() {
    const std::vector<Curve> wanted = curves();
    while (lines_.size() < wanted.size()) attach(lines_.emplace_back(new QLineSeries));
    double right = 0;
    double least = infinity;
    double most = -infinity;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        const Curve curve = i < wanted.size() ? wanted[i] : Curve{};
        lines_[i]->setName(curve.name.toHtmlEscaped());
        lines_[i]->setPen(QPen(curve.colour, 2, curve.style, Qt::FlatCap, Qt::BevelJoin));
        lines_[i]->replace(curve.points);
        chart()->legend()->markers(lines_[i]).front()->setVisible(!curve.name.isEmpty());
        for (const QPointF point : curve.points) {
            right = std::max(right, point.x());
            least = std::min(least, point.y());
            most = std::max(most, point.y());
        }
    }
    const auto [bottom, top] = least <= most ? frame(least, most) : std::pair(0.0, 1.0);
    xAxis_->setTitleText(abscissa_ == Abscissa::Time ? "seconds" : "nodes");
    showRange(zoom_.value_or(QRectF(QPointF(0, bottom), QPointF(right > 0 ? 1.02 * right : 1, top))));
    viewport()->update();
}

void RunChart::showRange(const QRectF& range) {
    setAxis(*xAxis_, range.left(), range.right(), width() / 170.0);
    setAxis(*yAxis_, range.top(), range.bottom(), height() / 100.0);
}

void RunChart::zoomAbout(QPointF centre, double factor) {
    const QRectF range = visibleRange();
    zoomTo({centre + (range.topLeft() - centre) * factor, range.size() * factor});
}

void RunChart::zoomTo(const QRectF& range) {
    const auto sound = [](double least, double most) {
        return most - least > 1e-9 * std::abs(most) && most - least > 1e-30 && most - least < 1e30;
    };
    if (sound(range.left(), range.right()) && sound(range.top(), range.bottom())) zoom_ = range;
    redraw();
}

QPointF RunChart::valueUnder(QPointF position) const {
    const QRectF area = chart()->plotArea();
    const QRectF range = visibleRange();
    return {range.left() + (position.x() - area.left()) / area.width() * range.width(),
            range.top() + (area.bottom() - position.y()) / area.height() * range.height()};
}

void RunChart::applyPalette() {
    QFont small = font();
    small.setPointSizeF(0.9 * small.pointSizeF());
    const QColor ink = fadedText(palette(), 0.75);
    chart()->setBackgroundBrush(palette().base());
    setBackgroundBrush(palette().base());
    chart()->legend()->setLabelColor(palette().color(QPalette::Text));
    chart()->legend()->setFont(small);
    for (QValueAxis* axis : {xAxis_, yAxis_}) {
        axis->setLabelsColor(ink);
        axis->setLabelsFont(small);
        axis->setTitleBrush(ink);
        axis->setTitleFont(small);
        axis->setLinePenColor(fadedText(palette(), 0.35));
        axis->setGridLineColor(fadedText(palette(), 0.1));
    }
}

void RunChart::changeEvent(QEvent* event) {
    QChartView::changeEvent(event);
    if (event->type() != QEvent::PaletteChange) return;
    applyPalette();
    redraw();
}

void RunChart::resizeEvent(QResizeEvent* event) {
    QChartView::resizeEvent(event);
    redraw();
}

void RunChart::leaveEvent(QEvent* event) {
    QChartView::leaveEvent(event);
    hover_.reset();
    viewport()->update();
}

void RunChart::mouseMoveEvent(QMouseEvent* event) {
    QChartView::mouseMoveEvent(event);
    hover_ = chart()->plotArea().contains(event->position()) ? std::optional(event->position()) : std::nullopt;
    viewport()->update();
}

void RunChart::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton) {
        resetZoom();
        return;
    }
    const QRectF before = visibleRange();
    QChartView::mouseReleaseEvent(event);
    if (visibleRange() != before) zoomTo(visibleRange());
}

void RunChart::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    resetZoom();
}

void RunChart::wheelEvent(QWheelEvent* event) {
    zoomAbout(valueUnder(event->position()), std::pow(0.998, event->angleDelta().y()));
}

void RunChart::keyPressEvent(QKeyEvent* event) {
    const QRectF range = visibleRange();
    const int key = event->key();
    if (key == Qt::Key_Home) {
        resetZoom();
    } else if (key == Qt::Key_Plus || key == Qt::Key_Minus) {
        zoomAbout(range.center(), key == Qt::Key_Plus ? 0.8 : 1.25);
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        zoomTo(range.translated((key == Qt::Key_Left ? -0.1 : 0.1) * range.width(), 0));
    } else if (key == Qt::Key_Down || key == Qt::Key_Up) {
        zoomTo(range.translated(0, (key == Qt::Key_Down ? -0.1 : 0.1) * range.height()));
    } else {
        event->ignore();
    }
}

void RunChart::drawForeground(QPainter* painter, const QRectF& /*exposed*/) {
    const QRectF area = chart()->plotArea();
    painter->setPen(fadedText(palette(), 0.6));
    painter->drawText(area.adjusted(0, 0, 0, -area.height() / 2), Qt::AlignCenter | Qt::TextWordWrap, remark());
    if (zoom_)
        painter->drawText(area.adjusted(4, 2, -4, -2), Qt::AlignRight | Qt::AlignBottom, "double-click to zoom out");
    const QString text = hover_ ? valuesAt(valueUnder(*hover_).x()) : QString();
    if (!hover_ || text.isEmpty()) return;
    painter->drawLine(QPointF(hover_->x(), area.top()), QPointF(hover_->x(), area.bottom()));
    QRectF box = painter->boundingRect(QRectF(), Qt::AlignLeft, text).adjusted(-6, -4, 6, 4);
    box.moveTopLeft(
        {hover_->x() < area.center().x() ? hover_->x() + 8 : std::max(0.0, hover_->x() - 8 - box.width()), area.top()});
    painter->setBrush(palette().base());
    painter->drawRoundedRect(box, 3, 3);
    painter->setPen(palette().color(QPalette::Text));
    painter->drawText(box.adjusted(6, 4, 0, 0), Qt::AlignLeft, text);
}

}  // namespace subhull::ui
