#include "ui/watch/tree_symbols.h"

#include <QPalette>
#include <cmath>
#include <numeric>

#include "core/model/text.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace subhull::ui {
namespace {

QColor colourOfEnd(NodeEnd end, const QPalette& palette) {
    constexpr int grey = -1;
    constexpr std::array<int, nodeEndWords.size()> series{4, grey, 0, 3, 2, 1, 5, 6};
    const int index = series.at(static_cast<std::size_t>(end));
    return index == grey ? fadedText(palette, 0.55) : seriesColour(index, palette);
}

}  // namespace

void drawNodeEnd(QPainter& painter, QPointF centre, double radius, NodeEnd end, const QPalette& palette) {
    const QColor colour = colourOfEnd(end, palette);
    const QPointF across(radius, 0);
    const QPointF down(0, radius);
    const bool isStroked = end == NodeEnd::Open || end == NodeEnd::Infeasible || end >= NodeEnd::Precision;
    painter.setPen(isStroked ? QPen(colour, std::max(1.4, 0.42 * radius)) : QPen(Qt::NoPen));
    painter.setBrush(isStroked ? palette.color(QPalette::Base) : colour);
    switch (end) {
        case NodeEnd::Open:
            painter.drawEllipse(centre, 0.85 * radius, 0.85 * radius);
            break;
        case NodeEnd::Branched:
            painter.drawEllipse(centre, 0.7 * radius, 0.7 * radius);
            break;
        case NodeEnd::Bound:
            painter.drawRect(QRectF(centre - 0.85 * (across + down), centre + 0.85 * (across + down)));
            break;
        case NodeEnd::Infeasible:
            painter.drawLine(centre - 0.8 * (across + down), centre + 0.8 * (across + down));
            painter.drawLine(centre - 0.8 * (across - down), centre + 0.8 * (across - down));
            break;
        case NodeEnd::Solved:
            painter.drawPolygon(QPolygonF(
                {centre - 1.25 * down, centre + 1.25 * across, centre + 1.25 * down, centre - 1.25 * across}));
            break;
        case NodeEnd::Searched:
            painter.drawPolygon(
                QPolygonF({centre - down - 1.2 * across, centre - down + 1.2 * across, centre + 1.2 * down}));
            break;
        case NodeEnd::Precision:
            painter.drawLine(centre - down, centre + down);
            [[fallthrough]];
        case NodeEnd::Restarted:
            painter.drawLine(centre - across, centre + across);
    }
}

void drawFindRing(QPainter& painter, QPointF centre, double radius, const QPalette& palette) {
    painter.setPen(QPen(seriesColour(2, palette), 1.8));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(centre, radius, radius);
}

double drawTreeKey(QPainter* painter, const QRectF& area, const TreeProfile& profile, bool hasFinds,
                   const QFontMetricsF& metrics, const QPalette& palette) {
    const double line = metrics.height();
    QPointF next = area.topLeft();
    const auto add = [&](const std::string& words, std::optional<NodeEnd> end) {
        const double width = line + metrics.horizontalAdvance(qt(words));
        if (next.x() > area.left() && next.x() + width > area.right()) next = {area.left(), next.y() + line};
        if (painter != nullptr) {
            const QPointF centre = next + QPointF(0.4 * line, 0.5 * line);
            end ? drawNodeEnd(*painter, centre, 0.27 * line, *end, palette)
                : drawFindRing(*painter, centre, 0.33 * line, palette);
            painter->setPen(palette.color(QPalette::Text));
            painter->drawText(next + QPointF(line, metrics.ascent()), qt(words));
        }
        next.rx() += width + line;
    };
    for (std::size_t index = 0; index < nodeEndWords.size(); ++index) {
        const auto end = static_cast<NodeEnd>(index);
        if (const std::int64_t count = profile.count(end); count > 0)
            add((formatCount(count) + " ").append(wordsOf(end).words), end);
    }
    if (hasFinds) add("better solution", std::nullopt);
    return next.y() + line - area.top();
}

void drawTreeProfile(QPainter& painter, const QRectF& area, const TreeProfile& profile, const TreeProfile& whole,
                     const QPalette& palette) {
    const double line = painter.fontMetrics().height();
    std::int64_t widest = 1;
    for (const TreeProfile::Tally& level : whole.levels)
        widest = std::max(widest, std::accumulate(level.begin(), level.end(), std::int64_t{0}));
    const auto levels = static_cast<int>(std::max({whole.levels.size(), profile.levels.size(), std::size_t{1}}));
    const QRectF bars = area.adjusted(painter.fontMetrics().horizontalAdvance("99+") + 3, 1.2 * line, 0, 0);
    const double height = std::min(bars.height() / levels, line);

    painter.setPen(fadedText(palette, 0.7));
    painter.drawText(area, Qt::AlignRight | Qt::AlignTop, "all nodes by depth");
    const int stride = 5 * static_cast<int>(std::ceil(1.5 * line / std::max(0.1, height) / 5));
    for (int depth = 0; depth < levels; depth += stride) {
        painter.drawText(
            QRectF(area.left(), bars.top() + (depth + 0.5) * height - line / 2, bars.left() - area.left() - 3, line),
            Qt::AlignRight, QString::number(depth));
    }
    painter.setPen(fadedText(palette, 0.3));
    painter.drawLine(bars.topLeft(), bars.topLeft() + QPointF(0, levels * height));
    for (int depth = 0; depth < std::ssize(profile.levels); ++depth) {
        QRectF bar(bars.left(), bars.top() + depth * height, 0, height > 4 ? height - 1 : height);
        for (std::size_t end = 0; end < nodeEndWords.size(); ++end) {
            // Open nodes come last, where they grow and shrink without moving the others.
            const std::size_t index = (end + 1) % nodeEndWords.size();
            bar.moveLeft(bar.right());
            bar.setWidth(bars.width() * static_cast<double>(profile.levels[depth][index]) /
                         static_cast<double>(widest));
            painter.fillRect(bar, colourOfEnd(static_cast<NodeEnd>(index), palette));
        }
    }
}

}  // namespace subhull::ui
