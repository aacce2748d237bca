#pragma once

#include <QPainter>

#include "core/engine/recording/recording.h"

namespace subhull::ui {

/// The symbol of a node that ended so: its own colour and its own shape.
void drawNodeEnd(QPainter& painter, QPointF centre, double radius, NodeEnd end, const QPalette& palette);
/// Marks a node at which a better solution was found.
void drawFindRing(QPainter& painter, QPointF centre, double radius, const QPalette& palette);

/// Each end that occurs, with its count, in lines from the top of `area`. Returns their height. `painter` may be null.
double drawTreeKey(QPainter* painter, const QRectF& area, const TreeProfile& profile, bool hasFinds,
                   const QFontMetricsF& metrics, const QPalette& palette);

/// A bar for each depth, divided by why its nodes ended, on the scale of `whole`.
void drawTreeProfile(QPainter& painter, const QRectF& area, const TreeProfile& profile, const TreeProfile& whole,
                     const QPalette& palette);

}  // namespace subhull::ui
