#include "ui/sweep/sweep_plot.h"

#include <algorithm>
#include <cmath>

#include "core/io/sensors/sweep_errors.h"
#include "core/model/row.h"
#include "ui/common/picture_export.h"
#include "ui/common/plot.h"
#include "ui/common/text.h"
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

void SweepPlot::setErrorType(std::string type) {
    errorType_ = std::move(type);
    update();
}

std::vector<SweepPlot::Sample> SweepPlot::samples() const {
    std::vector<Sample> all;
    for (const SweepPoint& point : points_) {
        const Outcome& outcome = point.outcome;
        if (errorType_.empty()) {
            all.push_back({point.value, !outcome.limit, outcome.objective, outcome.greedy, outcome.bound});
        } else if (const TypeValidation* errors = validationOf(point, errorType_)) {
            all.push_back({point.value, !outcome.limit, errors->rmse, errors->greedy, std::nullopt, errors->random});
        }
    }
    return all;
}

Range SweepPlot::valueRange(std::span<const Sample> samples) {
    Range values{infinity, -infinity};
    const auto include = [&](double value) { values = {std::min(values.least, value), std::max(values.most, value)}; };
    for (const Sample& sample : samples) {
        for (const std::optional<double> value : {sample.best, sample.greedy, sample.bound}) {
            if (value) include(*value);
        }
        if (!sample.random) continue;
        include(sample.random->low);
        include(sample.random->high);
    }
    return values.least <= values.most ? values : Range{0, 1};
}

bool SweepPlot::drawRanges(QPainter& painter, const Plot& plot, std::span<const Sample> samples) const {
    QPolygonF band;
    painter.setPen(QPen(fadedText(palette(), 0.6), 1.5, Qt::DotLine));
    for (const Sample& sample : samples) {
        if (!sample.proven && sample.best && sample.bound)
            painter.drawLine(plot.place(sample.value, *sample.best), plot.place(sample.value, *sample.bound));
        if (!sample.random) continue;
        band.prepend(plot.place(sample.value, sample.random->low));
        band.append(plot.place(sample.value, sample.random->high));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(translucent(fadedText(palette(), 1), 0.14));
    painter.drawPolygon(band);
    return !band.empty();
}

void SweepPlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setRenderHint(QPainter::Antialiasing);
    const double line = fontMetrics().height();
    const std::vector<Sample> shown = samples();
    const Range values = widened(valueRange(shown), 0.08);
    QRectF area = QRectF(rect()).adjusted(0, 2 * line, -1.5 * line, -2.4 * line);
    area.setLeft(0.5 * line + std::max(2 * line, widthOfNumbers(values, area.height(), fontMetrics())));
    const Plot plot{area, widened(across_, 0.05), values};
    plot.drawAxis(painter, palette(), Qt::Horizontal, parameter_, whole_ ? 1 : 0);
    plot.drawAxis(painter, palette(), Qt::Vertical, errorType_.empty() ? unit_ : "RMSE of " + qt(errorType_));

    QPointF key(plot.area.left() + line, line);
    const auto addToKey = [&](const QString& name) {
        painter.setPen(palette().text().color());
        const double width = fontMetrics().horizontalAdvance(name);
        drawCentred(painter, key + QPointF(0.8 * line + width / 2, 0), name);
        key.rx() += width + 2.5 * line;
    };
    if (drawRanges(painter, plot, shown)) {
        painter.drawRect(QRectF(key - QPointF(6, 6), QSizeF(12, 12)));
        addToKey("8 in 10 random plans");
    }
    const char* bestName = std::ranges::all_of(shown, &Sample::proven) ? "optimum"
                           : errorType_.empty() ? "optimum; hollow: not proven, dotted to the bound"
                                                : "optimum; hollow: not proven";
    for (const auto& [series, name, member] :
         {std::tuple(0, "greedy", &Sample::greedy), std::tuple(1, bestName, &Sample::best)}) {
        QPolygonF curve;
        for (const Sample& sample : shown) {
            if (sample.*member) curve << plot.place(sample.value, *(sample.*member));
        }
        painter.setPen(QPen(seriesColour(series, palette()), 2, series == 0 ? Qt::DashLine : Qt::SolidLine));
        painter.drawPolyline(curve);
        const auto [radius, fill] =
            series == 0 ? std::pair(6.5, MarkerFill::Hollow) : std::pair(3.8, MarkerFill::Solid);
        for (const Sample& sample : shown) {
            if (sample.*member)
                drawMarker(painter, plot.place(sample.value, *(sample.*member)), radius, series, palette(),
                           sample.proven ? fill : MarkerFill::Hollow);
        }
        drawMarker(painter, key, 5, series, palette(), fill);
        addToKey(name);
    }
}

}  // namespace subhull::ui
