#include <cmath>

#include "core/model/text.h"
#include "core/model/ticks.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/views/layer.h"

namespace subhull::ui {
namespace {

using Moments = PortfolioPicture::Moments;

constexpr double lossShare = 0.36;  ///< Of the width.
constexpr int mixMarker = 4;

/// Calls `draw(value, text)` at round values in a range.
template <typename Draw>
void forEachTick(double least, double most, double count, Draw draw) {
    if (!(most > least)) return;
    const double step = roundStep((most - least) / count);
    const double first = std::ceil(least / step);
    for (int i = 0; i < 4 * count && (first + i) * step <= most; ++i)
        draw((first + i) * step, qt(formatNumber((first + i) * step, 4)));
}

QString fitting(const QPainter& painter, const QRectF& box, const QString& whole, const QString& brief) {
    return painter.fontMetrics().size(0, whole).width() <= box.width() ? whole : brief;
}

/// The assets by risk and return, and beside them the distribution of the portfolio's loss.
class PortfolioLayer final : public Layer {
public:
    explicit PortfolioLayer(const PortfolioPicture& picture) : picture_(picture) {}

    [[nodiscard]] std::vector<QPointF> diagramPoints() const override {
        std::vector<QPointF> points;
        points.reserve(picture_.assets.size());
        for (const Moments& asset : picture_.assets) points.emplace_back(asset.deviation, asset.mean);
        return points;
    }

    [[nodiscard]] PlaneView::Framing framing() const override {
        // A mix can have any risk down to none.
        return {.alsoShown = QPolygonF({QPointF(0, picture_.assets.front().mean)}),
                .stretched = true,
                .margins = {68, 50, 30, 56},
                .rightShare = lossShare};
    }

    void setChosen(std::span<const Element> chosen) override {
        count_ = static_cast<double>(chosen.size());
        std::tie(total_, atRisk_) = picture_.total(chosen);
    }

    void draw(const Canvas& canvas) override {
        drawAxes(canvas);
        if (count_ > 0)
            drawMarker(canvas.painter, canvas.toWidget.map(QPointF(total_.deviation, total_.mean) / count_), 8,
                       mixMarker, canvas.palette);
        drawLoss(canvas);
    }

    [[nodiscard]] std::vector<LegendEntry> legend(const QPalette& palette) const override {
        return {{"their equal mix",
                 [palette](QPainter& painter, QPointF at) { drawMarker(painter, at, 6, mixMarker, palette); }}};
    }

    [[nodiscard]] QStringList details(int item) const override {
        const Moments& asset = picture_.assets[item];
        return {qt("Mean return " + formatNumber(asset.mean, 4)),
                qt("Standard deviation " + formatNumber(asset.deviation, 4))};
    }

private:
    static void drawAxes(const Canvas& canvas) {
        QPainter& painter = canvas.painter;
        const QRectF plot = canvas.room.adjusted(0, -12, 12, 12);
        const QRectF range = canvas.toWidget.inverted().mapRect(plot);
        const auto tick = [&](const QLineF& line, const QRectF& box, Qt::Alignment alignment, const QString& text) {
            painter.setPen(fadedText(canvas.palette, 0.1));
            painter.drawLine(line);
            painter.setPen(fadedText(canvas.palette, 0.7));
            painter.drawText(box, static_cast<int>(alignment), text);
        };
        forEachTick(range.left(), range.right(), 2.5, [&](double value, const QString& text) {
            const double x = canvas.toWidget.map(QPointF(value, 0)).x();
            tick({x, plot.top(), x, plot.bottom()}, {x - 40, plot.bottom() + 2, 80, 20}, Qt::AlignHCenter, text);
        });
        forEachTick(range.top(), range.bottom(), 3, [&](double value, const QString& text) {
            const double y = canvas.toWidget.map(QPointF(0, value)).y();
            tick({plot.left(), y, plot.right(), y}, {0, y - 10, plot.left() - 4, 20}, Qt::AlignRight | Qt::AlignVCenter,
                 text);
        });
        painter.drawText(QRectF(plot.left(), plot.bottom() + 20, plot.width(), 20), Qt::AlignHCenter,
                         fitting(painter, plot, "risk (standard deviation)", "risk"));
        painter.save();
        painter.rotate(-90);
        painter.drawText(QRectF(-plot.bottom(), 3, plot.height(), 20), Qt::AlignHCenter, "mean return");
        painter.restore();
    }

    void drawLoss(const Canvas& canvas) const {
        QPainter& painter = canvas.painter;
        const QRectF panel(canvas.area.right() - lossShare * canvas.area.width(), canvas.room.top() - 12,
                           lossShare * canvas.area.width() - 16, canvas.room.height() + 24);
        painter.fillRect(panel, canvas.palette.base());
        painter.setPen(fadedText(canvas.palette, 0.7));
        painter.drawText(QRectF(panel.left(), panel.bottom() + 20, panel.width(), 20), Qt::AlignHCenter,
                         fitting(painter, panel, "the portfolio's loss", "loss"));
        painter.drawLine(panel.bottomLeft(), panel.bottomRight());
        if (!(total_.deviation > 0)) {
            painter.drawText(panel, Qt::AlignCenter, count_ > 0 ? "No risk." : "Nothing is held.");
            return;
        }
        const double quantile = (atRisk_ + total_.mean) / total_.deviation;
        const double reach = std::max(3.4, quantile + 0.5);  // In standard deviations.
        const auto xOf = [&](double z) { return panel.center().x() + z / reach * panel.width() / 2; };
        forEachTick(-total_.mean - reach * total_.deviation, -total_.mean + reach * total_.deviation, 2,
                    [&](double loss, const QString& text) {
                        painter.drawText(
                            QRectF(xOf((loss + total_.mean) / total_.deviation) - 40, panel.bottom() + 2, 80, 20),
                            Qt::AlignHCenter, text);
                    });
        const auto fillFrom = [&](double first, QColor colour, float opacity) {
            QPolygonF outline{{xOf(first), panel.bottom()}};
            for (int i = 0; i <= 100; ++i) {
                const double z = std::lerp(first, reach, i / 100.0);
                outline << QPointF(xOf(z), panel.bottom() - 0.75 * panel.height() * std::exp(-z * z / 2));
            }
            painter.setPen(QPen(colour, 1.5));
            colour.setAlphaF(opacity);
            painter.setBrush(colour);
            painter.drawPolygon(outline << QPointF(xOf(reach), panel.bottom()));
        };
        fillFrom(-reach, seriesColour(1, canvas.palette), 0.15F);
        fillFrom(quantile, seriesColour(0, canvas.palette), 0.7F);
        painter.drawLine(QPointF(xOf(quantile), panel.bottom()), QPointF(xOf(quantile), panel.top() + 40));
        painter.setPen(canvas.palette.color(QPalette::Text));
        painter.drawText(panel, Qt::AlignRight | Qt::AlignTop,
                         fitting(painter, panel,
                                 qt("value at risk " + formatNumber(atRisk_, 4) + "\nexceeded " +
                                    formatPercent(1 - picture_.confidence) + " of the time"),
                                 qt("value at risk\n" + formatNumber(atRisk_, 4))));
    }

    const PortfolioPicture& picture_;
    double count_ = 0;
    Moments total_{};
    double atRisk_ = 0;
};

}  // namespace

std::unique_ptr<Layer> makeLayer(const PortfolioPicture& picture, const Ground& /*ground*/) {
    return std::make_unique<PortfolioLayer>(picture);
}

}  // namespace subhull::ui
