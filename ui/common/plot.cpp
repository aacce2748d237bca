#include "ui/common/plot.h"

#include <QPalette>

#include "core/model/text.h"
#include "core/model/ticks.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace subhull::ui {
namespace {

/// About `count` round numbers within the range, at least `leastStep` apart.
std::vector<double> ticksOf(Range range, double count, double leastStep) {
    const double step = std::max(leastStep, roundStep((range.most - range.least) / std::max(2.0, count)));
    const double first = std::ceil(range.least / step);
    std::vector<double> ticks;
    for (int i = 0; i < 100 && (first + i) * step <= range.most; ++i) ticks.push_back((first + i) * step + 0.0);
    return ticks;
}

/// Lines of text between the numbers of a vertical axis, and pixels between them and the axis.
constexpr double linesPerTick = 4;
constexpr double numberGap = 4;

QString tickText(double value) {
    // Thousands are set off where digits are hard to count.
    const bool isLong = std::abs(value) >= 1e5 && std::abs(value) < 1e15 && value == std::round(value);
    return qt(isLong ? formatCount(std::llround(value)) : formatNumber(value, 10)).replace('-', u'\u2212');
}

}  // namespace

double widthOfNumbers(Range range, double height, const QFontMetrics& metrics) {
    int widest = 0;
    for (const double value : ticksOf(range, height / (linesPerTick * metrics.height()), 0))
        widest = std::max(widest, metrics.horizontalAdvance(tickText(value)));
    return widest + numberGap;
}

std::vector<double> horizontalTicks(Range range, double width, const QFontMetrics& metrics, double leastStep) {
    const double line = metrics.height();
    while (true) {
        std::vector<double> ticks = ticksOf(range, width / (5.5 * line), leastStep);
        if (ticks.size() < 2 || ticks[1] <= ticks[0]) return ticks;
        int widest = 0;
        for (const double value : ticks) widest = std::max(widest, metrics.horizontalAdvance(tickText(value)));
        const double step = ticks[1] - ticks[0];
        if (step / (range.most - range.least) * width >= widest + line) return ticks;
        leastStep = roundStep(2.6 * step);  // The next round step.
    }
}

void Plot::drawAxis(QPainter& painter, const QPalette& palette, Qt::Orientation axis, const QString& name,
                    double leastStep) const {
    const bool across = axis == Qt::Horizontal;
    const Range range = across ? x : y;
    const double line = painter.fontMetrics().height();
    for (const double value : across ? horizontalTicks(range, area.width(), painter.fontMetrics(), leastStep)
                                     : ticksOf(range, area.height() / (linesPerTick * line), leastStep)) {
        const QPointF at = across ? place(value, y.least) : place(x.least, value);
        painter.setPen(fadedText(palette, 0.1));
        painter.drawLine(at, across ? QPointF(at.x(), area.top()) : QPointF(area.right(), at.y()));
        painter.setPen(fadedText(palette, 0.7));
        const QString text = tickText(value);
        drawCentred(painter,
                    at + (across ? QPointF(0, 0.6 * line)
                                 : QPointF(-numberGap - painter.fontMetrics().horizontalAdvance(text) / 2.0, 0)),
                    text);
    }
    painter.setPen(palette.text().color());
    const double width = painter.fontMetrics().horizontalAdvance(name);
    drawCentred(painter,
                across ? QPointF(area.center().x(), area.bottom() + 1.45 * line)
                       : QPointF(area.left() + width / 2 + 4, area.top() + 0.4 * line),
                name);
}

Range widened(Range range, double share) {
    const double width = range.most - range.least;
    const double size = std::max(std::abs(range.least), std::abs(range.most));
    const double margin = width > 1e-9 * size ? share * width : size > 0 ? size / 10 : 1;
    return {range.least - margin, range.most + margin};
}

QColor translucent(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

void drawCentred(QPainter& painter, QPointF centre, const QString& text, QColor backing) {
    QRectF box(0, 0, painter.fontMetrics().horizontalAdvance(text) + 4, painter.fontMetrics().height());
    box.moveCenter(centre);
    if (backing.isValid()) painter.fillRect(box, backing);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
}

}  // namespace subhull::ui
