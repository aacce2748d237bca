#pragma once

#include <QWidget>

#include "ui/common/plot.h"
#include "ui/hull/hull_model.h"

namespace subhull::ui {

/// One picture of a hull model: a title, a drawing that follows the model, and a key. Sizes follow the font.
class Panel : public QWidget {
public:
    Panel(HullModel& shown, const char* name, const std::string& title, const QString& help);

    /// Where a point of the panel's own two coordinates is on the widget.
    [[nodiscard]] QPointF placeOf(Point point) const { return plot().place(point.x, point.y); }

protected:
    struct KeyEntry {
        QString text;
        QPen pen;
        QBrush brush = Qt::NoBrush;
    };

    [[nodiscard]] virtual Plot plot() const = 0;
    virtual void draw(QPainter& painter) const = 0;
    [[nodiscard]] virtual std::vector<KeyEntry> key() const { return {}; }

    /// With the left button: its press, each move, and a step from an arrow key.
    virtual void pickUp(QPointF /*place*/) {}
    virtual void drag(QPointF /*place*/) {}
    virtual void letGo() {}
    virtual void nudge(QPointF /*direction*/, bool /*shift*/) {}
    [[nodiscard]] virtual std::optional<int> cutAt(QPointF /*place*/) const { return std::nullopt; }

    /// The measure of lines and dots: a pixel at the usual font size.
    [[nodiscard]] double unit() const { return fontMetrics().height() / 15.0; }
    /// The widget less its title and key, and less room for numbers if it has `axes`.
    [[nodiscard]] QRectF room(bool axes) const;
    /// The largest centred part with the given ratio of width to height.
    [[nodiscard]] static QRectF fitted(const QRectF& room, double ratio);
    [[nodiscard]] QColor ink(double strength = 1) const;
    [[nodiscard]] QPen pen(QColor colour, double width, Qt::PenStyle style = Qt::SolidLine) const;
    [[nodiscard]] QPolygonF outline(const Polygon& polygon) const;
    [[nodiscard]] bool isNear(QPointF a, QPointF b) const { return QLineF(a, b).length() < 11 * unit(); }

    void drawDot(QPainter& painter, QPointF place, QColor colour, double radius = 3.5) const;
    void drawProbe(QPainter& painter, QPointF place) const;
    /// The mark of a feasible point that a cut removes.
    void drawCross(QPainter& painter, QPointF place) const;
    /// A cut's number, as the list has it.
    void drawBadge(QPainter& painter, QPointF place, int cut) const;

    HullModel& model;

private:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void drawKey(QPainter& painter) const;
};

/// The plane of the two variables, from above.
[[nodiscard]] Panel* makePlanePanel(HullModel& model);
/// The cross-section along the line through the probe.
[[nodiscard]] Panel* makeSectionPanel(HullModel& model);
[[nodiscard]] Panel* makeSolidPanel(HullModel& model);
[[nodiscard]] Panel* makeSlopesPanel(HullModel& model);
[[nodiscard]] Panel* makeDiscsPanel(HullModel& model);
/// The bounds of constraint generation, by pass.
[[nodiscard]] Panel* makePassesPanel(HullModel& model);

}  // namespace subhull::ui
