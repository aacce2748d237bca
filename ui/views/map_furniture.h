#pragma once

// What every map has around its subject: a legend, labels and a scale.

#include <QPainter>
#include <QPalette>
#include <functional>
#include <span>

namespace subhull::ui {

struct LegendEntry {
    QString text;
    std::function<void(QPainter&, QPointF)> drawSymbol;
};

[[nodiscard]] LegendEntry lineEntry(const QString& text, const QPen& pen);
[[nodiscard]] LegendEntry dotEntry(const QString& text, QColor colour, double diameter);

/// In a row along the top of `area`, wrapping if it must.
void drawLegend(QPainter& painter, const QRectF& area, std::span<const LegendEntry> entries, const QPalette& palette);

/// In the lower left corner of `area`.
void drawScaleBar(QPainter& painter, const QRectF& area, double pixelsPerUnit, const QString& unit,
                  const QPalette& palette);

struct ItemLabel {
    enum class Side { Any, Left, Right };

    QString text;
    Side side = Side::Any;
};

/// Puts labels beside their points, and leaves out those that find no free place. Important ones should come first.
class LabelPlacer {
public:
    LabelPlacer(const QRectF& area, QColor background) : area_(area), background_(background) {
        background_.setAlphaF(0.7F);
    }

    void reserve(QPointF centre, double radius);
    void draw(QPainter& painter, QPointF centre, double radius, const ItemLabel& label);

private:
    QRectF area_;
    QColor background_;
    std::vector<QRectF> taken_;
};

}  // namespace subhull::ui
