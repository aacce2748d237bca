#include "ui/views/map_furniture.h"

#include <algorithm>

#include "core/model/ticks.h"
#include "ui/common/theme.h"

namespace subhull::ui {

LegendEntry lineEntry(const QString& text, const QPen& pen) {
    return {text, [pen](QPainter& painter, QPointF at) {
                painter.setPen(pen);
                painter.drawLine(at - QPointF(8, 0), at + QPointF(8, 0));
            }};
}

LegendEntry dotEntry(const QString& text, QColor colour, double diameter) {
    return {text, [colour, diameter](QPainter& painter, QPointF at) {
                painter.setPen(QPen(colour, diameter, Qt::SolidLine, Qt::RoundCap));
                painter.drawPoint(at);
            }};
}

void drawLegend(QPainter& painter, const QRectF& area, std::span<const LegendEntry> entries, const QPalette& palette) {
    const QFontMetricsF metrics(painter.font());
    const double rowHeight = metrics.height() + 6;
    QPointF at = area.topLeft() + QPointF(8, 4);
    for (const LegendEntry& entry : entries) {
        const QString text = metrics.elidedText(entry.text, Qt::ElideRight, 260);
        const double width = 24 + metrics.horizontalAdvance(text) + 12;
        if (at.x() + width > area.right()) at = {area.left() + 8, at.y() + rowHeight};
        painter.fillRect(QRectF(at, QSizeF(width, rowHeight)), palette.base());
        entry.drawSymbol(painter, at + QPointF(10, rowHeight / 2));
        painter.setPen(palette.color(QPalette::Text));
        painter.drawText(QRectF(at + QPointF(24, 0), QSizeF(width, rowHeight)), Qt::AlignVCenter, text);
        at.rx() += width;
    }
}

void drawScaleBar(QPainter& painter, const QRectF& area, double pixelsPerUnit, const QString& unit,
                  const QPalette& palette) {
    const double length = roundStep(110 / pixelsPerUnit);
    const QPointF left = area.bottomLeft() + QPointF(12, -10);
    const QPointF right = left + QPointF(length * pixelsPerUnit, 0);
    const QPointF tick(0, -4);
    painter.setPen(QPen(fadedText(palette, 0.7), 1.2));
    painter.drawPolyline(QPolygonF({left + tick, left, right, right + tick}));
    painter.drawText(right + QPointF(6, 2), QString("%1 %2").arg(length).arg(unit));
}

void LabelPlacer::reserve(QPointF centre, double radius) {
    taken_.emplace_back(centre - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
}

void LabelPlacer::draw(QPainter& painter, QPointF centre, double radius, const ItemLabel& label) {
    const QFontMetricsF metrics(painter.font());
    const QString shown =
        metrics.elidedText(label.text, Qt::ElideMiddle, label.side == ItemLabel::Side::Any ? 120 : 135);
    QRectF box(0, 0, metrics.horizontalAdvance(shown) + 2, metrics.height() - 2);
    const double across = radius + 2 + box.width() / 2;
    const double down = radius + 1 + box.height() / 2;
    std::vector<QPointF> offsets{QPointF(across, 0),     QPointF(-across, 0),   QPointF(0, down),
                                 QPointF(0, -down),      QPointF(across, down), QPointF(-across, -down),
                                 QPointF(across, -down), QPointF(-across, down)};
    if (label.side != ItemLabel::Side::Any) offsets = {offsets[label.side == ItemLabel::Side::Right ? 0 : 1]};
    for (const QPointF offset : offsets) {
        box.moveCenter(centre + offset);
        if (!area_.contains(box) ||
            std::ranges::any_of(taken_, [&](const QRectF& other) { return other.intersects(box); }))
            continue;
        painter.fillRect(box, background_);
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, shown);
        taken_.push_back(box);
        return;
    }
}

}  // namespace subhull::ui
