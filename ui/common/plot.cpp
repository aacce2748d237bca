#include "ui/common/plot.h"

#include <QPalette>

#include "core/model/text.h"
#include "core/model/ticks.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace subhull::ui {

void Plot::drawAxis(QPainter& painter, const QPalette& palette, Qt::Orientation axis, const QString& name,
                    double leastStep) const {
    const bool across = axis == Qt::Horizontal;
    const Range range = across ? x : y;
    const double line = painter.fontMetrics().height();
    const double count = std::max(2.0, across ? area.width() / (5.5 * line) : area.height() / (4 * line));
    const double step = std::max(leastStep, roundStep((range.most - range.least) / count));
    const double first = std::ceil(range.least / step);
    for (int i = 0; i < 100 && (first + i) * step <= range.most; ++i) {
        const double value = (first + i) * step + 0.0;
        const QPointF at = across ? place(value, y.least) : place(x.least, value);
        painter.setPen(fadedText(palette, 0.1));
        painter.drawLine(at, across ? QPointF(at.x(), area.top()) : QPointF(area.right(), at.y()));
        painter.setPen(fadedText(palette, 0.7));
        const QString text = qt(formatNumber(value, 6)).replace('-', u'\u2212');
        drawCentred(painter,
                    at + (across ? QPointF(0, 0.6 * line)
                                 : QPointF(-4 - painter.fontMetrics().horizontalAdvance(text) / 2.0, 0)),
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
