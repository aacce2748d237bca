#include "ui/hull/panel.h"

#include <QKeyEvent>
#include <QMouseEvent>

#include "ui/common/picture_export.h"
#include "ui/common/theme.h"

namespace subhull::ui {

Panel::Panel(HullModel& shown, const char* name, const std::string& title, const QString& help) : model(shown) {
    setObjectName(name);
    makeExportable(*this, title);
    setStatusTip(help);
    setAccessibleDescription(help);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(150, 120);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(&model, &HullModel::changed, this, [this] { update(); });
}

QRectF Panel::room(bool axes) const {
    const double line = fontMetrics().height();
    const QRectF inside =
        QRectF(rect()).adjusted(0.5 * line, 1.7 * line, -0.7 * line, key().empty() ? -0.2 * line : -1.5 * line);
    return axes ? inside.adjusted(2.2 * line, 0, 0, -1.9 * line) : inside;
}

QRectF Panel::fitted(const QRectF& room, double ratio) {
    QRectF part({}, QSizeF(ratio, 1).scaled(room.size(), Qt::KeepAspectRatio));
    part.moveCenter(room.center());
    return part;
}

QColor Panel::ink(double strength) const {
    return fadedText(palette(), strength);
}

QPen Panel::pen(QColor colour, double width, Qt::PenStyle style) const {
    return {colour, width * unit(), style, Qt::RoundCap, Qt::RoundJoin};
}

QPolygonF Panel::outline(const Polygon& polygon) const {
    const Plot onto = plot();
    QPolygonF places;
    for (const Point corner : polygon) places << onto.place(corner.x, corner.y);
    return places;
}

void Panel::drawDot(QPainter& painter, QPointF place, QColor colour, double radius) const {
    painter.setPen(pen(ink(0), 1));
    painter.setBrush(colour);
    painter.drawEllipse(place, radius * unit(), radius * unit());
}

void Panel::drawProbe(QPainter& painter, QPointF place) const {
    painter.setPen(pen(ink(), 2));
    painter.setBrush(QColor(0xf0e442));
    const double r = 7.5 * unit();
    painter.drawPolygon(QPolygonF({{0, -r}, {r, 0}, {0, r}, {-r, 0}}).translated(place));
}

void Panel::drawCross(QPainter& painter, QPointF place) const {
    const double r = 7 * unit();
    painter.setPen(pen(faultColour(palette()), 3));
    painter.drawLine(place + QPointF(-r, -r), place + QPointF(r, r));
    painter.drawLine(place + QPointF(-r, r), place + QPointF(r, -r));
}

void Panel::drawBadge(QPainter& painter, QPointF place, int cut) const {
    painter.setPen(pen(model.colourOf(cut, palette()), 1.5));
    painter.setBrush(ink(0));
    painter.drawEllipse(place, 9 * unit(), 9 * unit());
    painter.setPen(ink());
    drawCentred(painter, place, QString::number(cut + 1));
}

void Panel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), ink(0));
    painter.setRenderHint(QPainter::Antialiasing);
    QFont bold = font();
    bold.setBold(true);
    bold.setUnderline(hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange));
    painter.setFont(bold);
    painter.setPen(ink());
    painter.drawText(QPointF(0.5, 1.1) * fontMetrics().height(), accessibleName());
    painter.setFont(font());
    drawKey(painter);
    if (room(true).width() > 10 && room(true).height() > 10) draw(painter);
}

void Panel::drawKey(QPainter& painter) const {
    const double line = fontMetrics().height();
    QPointF at(0.5 * line, height() - 0.75 * line);
    for (const KeyEntry& entry : key()) {
        const double width = fontMetrics().horizontalAdvance(entry.text);
        if (at.x() + 1.2 * line + width > this->width()) break;
        painter.setPen(entry.pen);
        painter.setBrush(entry.brush);
        if (entry.brush != Qt::NoBrush) {
            painter.drawRect(QRectF(at + QPointF(0, -0.3) * line, QSizeF(0.9, 0.6) * line));
        } else {
            painter.drawLine(at + QPointF(entry.pen.widthF() / 2, 0),
                             at + QPointF(0.9 * line - entry.pen.widthF() / 2, 0));
        }
        painter.setPen(ink(0.75));
        drawCentred(painter, at + QPointF(1.2 * line + width / 2, 0), entry.text);
        at.rx() += 1.9 * line + width;
    }
}

void Panel::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    model.highlight(std::nullopt);
    pickUp(event->position());
}

void Panel::mouseMoveEvent(QMouseEvent* event) {
    event->buttons().testFlag(Qt::LeftButton) ? drag(event->position()) : model.highlight(cutAt(event->position()));
}

void Panel::mouseReleaseEvent(QMouseEvent* /*event*/) {
    letGo();
}

void Panel::leaveEvent(QEvent* /*event*/) {
    model.highlight(std::nullopt);
}

void Panel::keyPressEvent(QKeyEvent* event) {
    const auto pressed = [&](Qt::Key key) { return event->key() == key ? 1 : 0; };
    const QPointF direction(pressed(Qt::Key_Right) - pressed(Qt::Key_Left),
                            pressed(Qt::Key_Up) - pressed(Qt::Key_Down));
    direction.isNull() ? QWidget::keyPressEvent(event)
                       : nudge(direction, event->modifiers().testFlag(Qt::ShiftModifier));
}

}  // namespace subhull::ui
