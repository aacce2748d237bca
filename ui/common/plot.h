#pragma once

#include <QPainter>
#include <vector>

#include "core/engine/function.h"

namespace subhull::ui {

/// A rectangle of a widget that shows two ranges, with y upwards.
struct Plot {
    QRectF area;
    Range x;
    Range y;

    [[nodiscard]] QPointF place(double atX, double atY) const {
        return {area.left() + (atX - x.least) / (x.most - x.least) * area.width(),
                area.bottom() - (atY - y.least) / (y.most - y.least) * area.height()};
    }

    [[nodiscard]] QPointF valueAt(QPointF place) const {
        return {x.least + (place.x() - area.left()) / area.width() * (x.most - x.least),
                y.least + (area.bottom() - place.y()) / area.height() * (y.most - y.least)};
    }

    /// Grid lines and numbers along one axis, at least `leastStep` apart, and its name.
    void drawAxis(QPainter& painter, const QPalette& palette, Qt::Orientation axis, const QString& name,
                  double leastStep = 0) const;
};

/// Round values within the range, at least `leastStep` apart, whose numbers do not touch on an axis of this width.
[[nodiscard]] std::vector<double> horizontalTicks(Range range, double width, const QFontMetrics& metrics,
                                                  double leastStep = 0);

/// What the numbers of a vertical axis of this height need to its left.
[[nodiscard]] double widthOfNumbers(Range range, double height, const QFontMetrics& metrics);

/// Wider on both sides by `share` of its width, and never empty.
[[nodiscard]] Range widened(Range range, double share);

[[nodiscard]] QColor translucent(QColor colour, double opacity);

/// Text centred on a point, in the painter's pen. It gets a backing of `backing` if that is valid.
void drawCentred(QPainter& painter, QPointF centre, const QString& text, QColor backing = {});

}  // namespace subhull::ui
