#include <algorithm>

#include "core/model/text.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/views/layer.h"

namespace subhull::ui {
namespace {

/// A row per feature and a column per class, with a bar for their mutual information.
class FeatureLayer final : public Layer {
public:
    FeatureLayer(const FeaturePicture& picture, const Ground& ground) : picture_(picture), ground_(ground) {}

    [[nodiscard]] std::vector<QPointF> diagramPoints() const override {
        std::vector<QPointF> points;
        points.reserve(ground_.itemCount());
        for (int feature = 0; feature < ground_.itemCount(); ++feature) points.emplace_back(0, -feature);
        return points;
    }

    [[nodiscard]] PlaneView::Framing framing() const override {
        return {.stretched = true, .margins = {150, 62, 0, 18}, .rightShare = 1};
    }

    void setChosen(std::span<const Element> chosen) override { chosen_.assign(chosen.begin(), chosen.end()); }

    void draw(const Canvas& canvas) override {
        QPainter& painter = canvas.painter;
        const double left = canvas.room.left() + 20;
        const double width = (canvas.area.right() - left - 8) / ground_.typeCount();
        const double thickness = std::clamp(0.72 * std::abs(canvas.toWidget.m22()), 1.0, 18.0);
        const double perBit = std::max(4.0, width - 52) / std::max(1e-9, std::ranges::max(picture_.information));
        for (Element element = 0; element < ground_.elementCount(); ++element) {
            const int type = ground_.typeOf(element);
            const QRectF bar(left + type * width, canvas.places[ground_.itemOf(element)].y() - thickness / 2,
                             std::max(1.0, perBit * picture_.information[element]), thickness);
            if (!canvas.area.intersects(bar)) continue;
            const bool isChosen = std::ranges::find(chosen_, element) != chosen_.end();
            painter.fillRect(bar, blend(canvas.palette.color(QPalette::Base), seriesColour(type, canvas.palette),
                                        isChosen ? 1 : 0.28));
            painter.setPen(fadedText(canvas.palette, isChosen ? 1 : 0.55));
            if (isChosen || thickness > 9)
                painter.drawText(QRectF(bar.right() + 4, bar.center().y() - 10, 48, 20), Qt::AlignVCenter,
                                 QString::number(picture_.information[element], 'f', 2));
        }
        painter.fillRect(QRectF(left, 0, canvas.area.width() - left - 1, 48).adjusted(0, 1, 0, 0),
                         canvas.palette.base());
        painter.setPen(canvas.palette.color(QPalette::Text));
        for (int type = 0; type < ground_.typeCount(); ++type) {
            const QString title = painter.fontMetrics().elidedText("bits about " + qt(ground_.choice(type).type),
                                                                   Qt::ElideLeft, static_cast<int>(width) - 4);
            painter.drawText(QPointF(left + type * width, 43), title);
        }
    }

    [[nodiscard]] QStringList details(int item) const override {
        QStringList lines;
        for (int type = 0; type < ground_.typeCount(); ++type) {
            lines << qt("Mutual information with " + ground_.choice(type).type + ": " +
                        formatNumber(picture_.information[ground_.element(item, type)], 3) + " bits");
        }
        return lines;
    }

    [[nodiscard]] ItemLabel label(int /*item*/, const QString& name) const override {
        return {name, ItemLabel::Side::Left};
    }

private:
    const FeaturePicture& picture_;
    const Ground& ground_;
    std::vector<Element> chosen_;
};

}  // namespace

std::unique_ptr<Layer> makeLayer(const FeaturePicture& picture, const Ground& ground) {
    return std::make_unique<FeatureLayer>(picture, ground);
}

}  // namespace subhull::ui
