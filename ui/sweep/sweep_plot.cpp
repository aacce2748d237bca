#include "ui/sweep/sweep_plot.h"

#include <algorithm>
#include <cmath>

#include "core/model/row.h"
#include "ui/common/picture_export.h"
#include "ui/common/plot.h"
#include "ui/common/theme.h"

namespace subhull::ui {

SweepPlot::SweepPlot() {
    makeExportable(*this, "Value curve");
    setMinimumSize(320, 220);
}

void SweepPlot::setPoints(std::span<const SweepPoint> points, std::span<const double> planned, const QString& parameter,
                          const QString& unit) {
    points_ = points;
    across_ = {std::ranges::min(planned), std::ranges::max(planned)};
    whole_ = std::ranges::all_of(planned, [](double value) { return value == std::round(value); });
    parameter_ = parameter;
    unit_ = unit;
    update();
}

Range SweepPlot::valueRange() const {
    Range values{infinity, -infinity};
    for (const SweepPoint& point : points_) {
        for (const std::optional<double> value : {point.outcome.objective, point.outcome.greedy, point.outcome.bound}) {
            if (value) values = {std::min(values.least, *value), std::max(values.most, *value)};
        }
    }
    return values.least <= values.most ? values : Range{0, 1};
}

void SweepPlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setRenderHint(QPainter::Antialiasing);
    const double line = fontMetrics().height();
    const Plot plot{QRectF(rect()).adjusted(4.5 * line, 2 * line, -line, -2.4 * line), widened(across_, 0.05),
                    widened(valueRange(), 0.08)};
    plot.drawAxis(painter, palette(), Qt::Horizontal, parameter_, whole_ ? 1 : 0);
    plot.drawAxis(painter, palette(), Qt::Vertical, unit_);

    painter.setPen(QPen(fadedText(palette(), 0.6), 1.5, Qt::DotLine));
    for (const auto& [value, outcome] : points_) {
        if (outcome.limit && outcome.objective && outcome.bound)
            painter.drawLine(plot.place(value, *outcome.objective), plot.place(value, *outcome.bound));
    }
    const bool allProven =
        std::ranges::none_of(points_, [](const SweepPoint& point) { return point.outcome.limit.has_value(); });
    QPointF key(plot.area.left() + line, line);
    for (const auto& [series, name, member] :
         {std::tuple(0, "greedy", &Standing::greedy),
          std::tuple(1, allProven ? "optimum" : "optimum; hollow: not proven, dotted up to the bound",
                     &Standing::objective)}) {
        QPolygonF curve;
        for (const auto& [value, outcome] : points_) {
            if (outcome.*member) curve << plot.place(value, *(outcome.*member));
        }
        painter.setPen(QPen(seriesColour(series, palette()), 2, series == 0 ? Qt::DashLine : Qt::SolidLine));
        painter.drawPolyline(curve);
        const auto [radius, fill] =
            series == 0 ? std::pair(6.5, MarkerFill::Hollow) : std::pair(3.8, MarkerFill::Solid);
        for (const auto& [value, outcome] : points_) {
            if (outcome.*member)
                drawMarker(painter, plot.place(value, *(outcome.*member)), radius, series, palette(),
                           outcome.limit ? MarkerFill::Hollow : fill);
        }
        drawMarker(painter, key, 5, series, palette(), fill);
        painter.setPen(palette().text().color());
        const double width = fontMetrics().horizontalAdvance(name);
        drawCentred(painter, key + QPointF(0.8 * line + width / 2, 0), name);
        key.rx() += width + 2.5 * line;
    }
}

}  // namespace subhull::ui
