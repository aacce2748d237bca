#include "ui/progress/run_chart.h"

#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>
#include <algorithm>
#include <cmath>
#include <ranges>

#include "ui/common/plot.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/progress/run_names.h"

namespace subhull::ui {
namespace {

/// Where an axis of log time begins at the earliest.
constexpr double firstSeconds = 1e-5;
constexpr double legendLine = 18;
constexpr double labelGap = 4;

}  // namespace

RunChart::RunChart(QWidget* parent) : QChartView(parent), xAxis_(new QValueAxis), yAxis_(new QValueAxis) {
    setViewportUpdateMode(FullViewportUpdate);  // The axes and the foreground belong to no item.
    setRenderHint(QPainter::Antialiasing);
    setRubberBand(RectangleRubberBand);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setFrameShape(QFrame::StyledPanel);
    setMinimumSize(180, 130);
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->setMargins({});
    chart()->setBackgroundVisible(false);
    chart()->legend()->hide();
    chart()->addAxis(xAxis_, Qt::AlignBottom);
    chart()->addAxis(yAxis_, Qt::AlignLeft);
    for (QValueAxis* axis : {xAxis_, yAxis_}) axis->hide();
}

void RunChart::setRuns(Runs runs, std::optional<Seconds> moment) {
    if (runs.empty() || runs_.empty() || runs.front() != runs_.front()) zoom_.reset();
    if (runs != runs_) runNames_ = runs.size() > 1 ? ui::runNames(runs) : QStringList();
    runs_ = std::move(runs);
    moment_ = moment;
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
    return qt(formatNumber(sample.time.count(), 3) + " s, " + counted(sample.nodes, "node") + "\n") + describe(sample);
}

double RunChart::xOf(const Standing& sample) const {
    if (abscissa_ == Abscissa::Time) return sample.time.count();
    if (abscissa_ == Abscissa::LogTime) return std::log10(std::max(firstSeconds, sample.time.count()));
    return static_cast<double>(abscissa_ == Abscissa::Nodes ? sample.nodes : sample.totalCuts());
}

QPointF RunChart::placeOf(QPointF value) const {
    return Plot{chart()->plotArea(), {xAxis_->min(), xAxis_->max()}, {yAxis_->min(), yAxis_->max()}}.place(value.x(),
                                                                                                           value.y());
}

QPointF RunChart::valueUnder(QPointF position) const {
    return Plot{chart()->plotArea(), {xAxis_->min(), xAxis_->max()}, {yAxis_->min(), yAxis_->max()}}.valueAt(position);
}

QList<QPointF> RunChart::steps(const RunRecord& run, const Quantity& quantity, std::optional<Seconds> until) const {
    std::span<const Standing> samples = run.trace.samples();
    if (until) samples = {samples.begin(), std::ranges::upper_bound(samples, *until, {}, &Standing::time)};
    const auto xOfSample = [this](const Standing& sample) { return xOf(sample); };
    const QRectF range = visibleRange();
    const auto first = std::ranges::lower_bound(samples, range.left(), {}, xOfSample);
    const auto last = std::ranges::upper_bound(samples, range.right(), {}, xOfSample);
    samples = {first == samples.begin() ? first : first - 1, last == samples.end() ? last : last + 1};

    // Far outside the plot, a dashed line would cost dash by dash.
    const auto near = [&](double x, double y) {
        return QPointF(std::clamp(x, range.left() - range.width(), range.right() + range.width()),
                       std::clamp(y, range.top() - range.height(), range.bottom() + range.height()));
    };
    const double least = range.width() / (mostSamplesDrawn - 4);
    QList<QPointF> points;
    double stepAt = -infinity;
    for (const Standing& sample : samples) {
        const std::optional<double> y = quantity(sample);
        if (!y) continue;
        const QPointF point = near(xOf(sample), *y);
        const bool isLast = &sample == &samples.back();
        if (points.empty()) {
            points << point;
        } else if (point.y() != points.back().y() && point.x() < stepAt + least && !isLast) {
            points.back().setY(point.y());
        } else if (point.y() != points.back().y() || isLast) {
            points << QPointF(point.x(), points.back().y()) << point;
            stepAt = point.x();
        }
    }
    return points;
}

void RunChart::attach(QAbstractSeries* series) {
    chart()->addSeries(series);
    series->attachAxis(xAxis_);
    series->attachAxis(yAxis_);
}

Range RunChart::wholeWidth() const {
    Range width{infinity, -infinity};
    for (const std::shared_ptr<const RunRecord>& run : runs_) {
        const std::span<const Standing> samples = run->trace.samples();
        if (!samples.empty())
            width = {std::min(width.least, xOf(samples.front())), std::max(width.most, xOf(samples.back()))};
    }
    if (abscissa_ == Abscissa::LogTime) return width.least < width.most ? widened(width, 0.02) : Range{-3, 0};
    const double most = width.most > 0 ? width.most : 1;
    // What happens at the root, or before the first cut, would hide in the axis.
    return {abscissa_ == Abscissa::Time ? 0 : -0.02 * most, 1.02 * most};
}

void RunChart::redraw() {
    const Range width = wholeWidth();
    const Range height = frame();
    const QRectF range = zoom_.value_or(QRectF(QPointF(width.least, height.least), QPointF(width.most, height.most)));
    xAxis_->setRange(range.left(), range.right());
    yAxis_->setRange(range.top(), range.bottom());

    const std::vector<Curve> wanted = curves();
    layOutAxes(layOutLegend(wanted));
    while (lines_.size() < wanted.size()) attach(lines_.emplace_back(new QLineSeries));
    ahead_.clear();
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        const Curve curve = i < wanted.size() ? wanted[i] : Curve{};
        lines_[i]->setName(curve.name.toHtmlEscaped());
        lines_[i]->setPen(QPen(curve.colour, 2, curve.style, Qt::FlatCap, Qt::BevelJoin));
        lines_[i]->replace(curve.run != nullptr ? steps(*curve.run, curve.quantity, moment_) : QList<QPointF>());
        if (moment_ && curve.run != nullptr) ahead_.emplace_back(curve.colour, steps(*curve.run, curve.quantity, {}));
    }
    updateMore();
    viewport()->update();
}

QFont RunChart::smallFont() const {
    QFont small = font();
    small.setPointSizeF(0.9 * small.pointSizeF());
    return small;
}

double RunChart::layOutLegend(const std::vector<Curve>& curves) {
    constexpr double margin = 8;
    const QFontMetricsF metrics(smallFont());
    const double room = viewport()->width() - 2 * margin;
    const double lowest = viewport()->height() / 3.0;
    legend_.clear();
    QPointF next(margin, 3);
    for (const Curve& curve : curves) {
        if (curve.name.isEmpty()) continue;
        const QString name = metrics.elidedText(curve.name, Qt::ElideRight, room - legendLine - labelGap);
        const double width = legendLine + labelGap + metrics.horizontalAdvance(name);
        if (next.x() + width > margin + room + 1) {
            if (next.y() + 2 * metrics.height() > lowest) break;
            next = {margin, next.y() + metrics.height()};
        }
        legend_.push_back({next, name, QPen(curve.colour, 2, curve.style, Qt::FlatCap)});
        next.rx() += width + 1.5 * margin;
    }
    return next.y() + metrics.height() + 6;
}

void RunChart::layOutAxes(double top) {
    const QFontMetricsF metrics(smallFont());
    const QRectF range = visibleRange();
    const double bottom = viewport()->height() - metrics.height() - labelGap;
    yTicks_ = verticalTicks({range.top(), range.bottom()}, (bottom - top) / (2.6 * metrics.height()));
    double left = 0;
    for (const Tick& tick : yTicks_) left = std::max(left, metrics.horizontalAdvance(tick.label));
    const QRectF area(QPointF(left + 2.5 * labelGap, top), QPointF(viewport()->width() - 2 * labelGap, bottom));
    if (area.isValid()) chart()->setPlotArea(area);

    const double count = area.width() / (5.5 * metrics.height());
    xTicks_ = abscissa_ == Abscissa::LogTime
                  ? logarithmicTicks(range.left(), range.right(), count)
                  : linearTicks(range.left(), range.right(), count, abscissa_ == Abscissa::Time ? 0 : 1);
    if (xTicks_.empty()) return;
    xTicks_.back().label += abscissa_ == Abscissa::Nodes ? " nodes" : abscissa_ == Abscissa::Cuts ? " cuts" : " s";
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

void RunChart::changeEvent(QEvent* event) {
    QChartView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) redraw();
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

void RunChart::drawAxes(QPainter& painter) const {
    const QRectF area = chart()->plotArea();
    const QFontMetricsF metrics(painter.font());
    const QRectF range = visibleRange();
    for (const Tick& tick : yTicks_) {
        const double y = placeOf({range.left(), tick.at}).y();
        painter.setPen(fadedText(palette(), 0.1));
        painter.drawLine(QLineF(area.left(), y, area.right(), y));
        painter.setPen(fadedText(palette(), 0.75));
        drawCentred(painter, {area.left() - labelGap - metrics.horizontalAdvance(tick.label) / 2, y}, tick.label);
    }
    // From the right, since the last label has the unit.
    for (double free = viewport()->width() - 2; const Tick& tick : std::views::reverse(xTicks_)) {
        const double x = placeOf({tick.at, range.top()}).x();
        painter.setPen(fadedText(palette(), 0.1));
        painter.drawLine(QLineF(x, area.top(), x, area.bottom()));
        const double half = metrics.horizontalAdvance(tick.label) / 2;
        if (x + half > free && &tick != &xTicks_.back()) continue;
        const double centre = std::min(x, free - half);
        painter.setPen(fadedText(palette(), 0.75));
        drawCentred(painter, {centre, area.bottom() + metrics.height() / 2 + 2}, tick.label);
        free = centre - half - 2 * labelGap;
    }
    painter.setPen(fadedText(palette(), 0.35));
    painter.drawLine(area.bottomLeft(), area.topLeft());
    painter.drawLine(area.bottomLeft(), area.bottomRight());
}

void RunChart::drawBackground(QPainter* painter, const QRectF& exposed) {
    painter->save();
    painter->fillRect(exposed, palette().base());
    painter->setFont(smallFont());
    drawAxes(*painter);
    const QFontMetricsF metrics(painter->font());
    for (const auto& [place, name, pen] : legend_) {
        const QPointF start = place + QPointF(0, metrics.height() / 2);
        painter->setPen(pen);
        painter->drawLine(start, start + QPointF(legendLine, 0));
        painter->setPen(palette().color(QPalette::Text));
        painter->drawText(place + QPointF(legendLine + labelGap, metrics.ascent()), name);
    }
    painter->setClipRect(chart()->plotArea());
    for (const auto& [colour, values] : ahead_) {
        QPolygonF line;
        for (const QPointF value : values) line << placeOf(value);
        painter->setPen(QPen(translucent(colour, 0.3), 1));
        painter->drawPolyline(line);
    }
    painter->restore();
}

void RunChart::drawForeground(QPainter* painter, const QRectF& /*exposed*/) {
    const QRectF area = chart()->plotArea();
    painter->save();
    painter->setFont(smallFont());
    if (const std::span<const Standing> samples =
            runs_.empty() ? std::span<const Standing>() : runs_.front()->trace.samples();
        moment_ && !samples.empty()) {
        const auto after = std::ranges::upper_bound(samples, *moment_, {}, &Standing::time);
        const double x = placeOf({xOf(after == samples.begin() ? *after : after[-1]), 0}).x();
        painter->setPen(fadedText(palette(), 0.5));
        if (x >= area.left() && x <= area.right()) painter->drawLine(QLineF(x, area.top(), x, area.bottom()));
    }
    drawMore(*painter);
    painter->setPen(fadedText(palette(), 0.6));
    painter->drawText(area.adjusted(0, 0, 0, -area.height() / 3), Qt::AlignCenter | Qt::TextWordWrap, remark());
    if (zoom_)
        painter->drawText(area.adjusted(4, 2, -4, -2), Qt::AlignRight | Qt::AlignBottom, "double-click to zoom out");
    drawHover(*painter);
    painter->restore();
}

void RunChart::drawHover(QPainter& painter) const {
    const QRectF area = chart()->plotArea();
    const QString text = hover_ ? valuesAt(valueUnder(*hover_).x()) : QString();
    if (!hover_ || text.isEmpty()) return;
    painter.drawLine(QPointF(hover_->x(), area.top()), QPointF(hover_->x(), area.bottom()));
    QRectF box = painter.boundingRect(QRectF(), Qt::AlignLeft, text).adjusted(-6, -4, 6, 4);
    box.moveTopLeft(
        {hover_->x() < area.center().x() ? hover_->x() + 8 : std::max(0.0, hover_->x() - 8 - box.width()), area.top()});
    painter.setBrush(palette().base());
    painter.drawRoundedRect(box, 3, 3);
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(box.adjusted(6, 4, 0, 0), Qt::AlignLeft, text);
}

}  // namespace subhull::ui
