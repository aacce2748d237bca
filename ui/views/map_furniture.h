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

/// In a row along the top of `area`, wrapping if it must.
void drawLegend(QPainter& painter, const QRectF& area, std::span<const LegendEntry> entries, const QPalette& palette);

/// In the lower left corner of `area`.
void drawScaleBar(QPainter& painter, const QRectF& area, double pixelsPerUnit, const QString& unit,
                  const QPalette& palette);

/// Puts labels beside their points, and leaves out those that find no free place. Important ones should come first.
class LabelPlacer {
public:
    explicit LabelPlacer(const QRectF& area) : area_(area) {}

    void reserve(QPointF centre, double radius);
    void draw(QPainter& painter, QPointF centre, double radius, const QString& text);

private:
    QRectF area_;
    std::vector<QRectF> taken_;
};

}  // namespace subhull::ui
