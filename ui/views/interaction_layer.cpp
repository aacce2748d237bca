#include <algorithm>

#include "core/model/text.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/views/layer.h"

namespace subhull::ui {
namespace {

/// Products on the left, events on the right, and a fork for each triple; the chosen ones carry their excess.
class InteractionLayer final : public Layer {
public:
    InteractionLayer(const InteractionPicture& picture, const Ground& ground) : picture_(picture), ground_(ground) {}

    [[nodiscard]] std::vector<QPointF> diagramPoints() const override {
        std::vector<QPointF> points;
        const int products = picture_.productCount;
        for (int item = 0; item < ground_.itemCount(); ++item) {
            const bool isProduct = item < products;
            points.emplace_back(isProduct ? 0 : 1, -((isProduct ? item : item - products) + 0.5) /
                                                       (isProduct ? products : ground_.itemCount() - products));
        }
        return points;
    }

    [[nodiscard]] PlaneView::Framing framing() const override {
        return {.stretched = true, .margins = {170, 44, 170, 40}};
    }

    void setChosen(std::span<const Element> chosen) override {
        const std::vector<bool> isChosen = chosenItems(ground_, chosen);
        inside_ = picture_.interactions;
        std::erase_if(inside_, [&](const Interaction& each) {
            return !std::ranges::all_of(each.items, [&](int item) { return bool{isChosen[item]}; });
        });
    }

    void draw(const Canvas& canvas) override {
        constexpr std::size_t mostFaint = 1500;
        QPainter& painter = canvas.painter;
        const double largest = std::ranges::max(picture_.interactions, {}, &Interaction::excess).excess;
        const auto knotOf = [&](const Interaction& each) {
            return (canvas.places[each.items[0]] + canvas.places[each.items[1]]) / 4 + canvas.places[each.items[2]] / 2;
        };
        const auto drawFork = [&](const Interaction& each, QColor colour, double thickest) {
            painter.setPen(QPen(colour, 1 + thickest * each.excess / largest, Qt::SolidLine, Qt::RoundCap));
            for (const int item : each.items) painter.drawLine(canvas.places[item], knotOf(each));
        };
        for (const Interaction& each :
             std::span(picture_.interactions).first(std::min(mostFaint, picture_.interactions.size())))
            drawFork(each, fadedText(canvas.palette, 0.13), 0);
        const std::span<const Interaction> shown = std::span(inside_).first(std::min(mostFaint, inside_.size()));
        for (const Interaction& each : shown) drawFork(each, seriesColour(0, canvas.palette), 4);
        for (const Interaction& each : shown.size() <= 40 ? shown : shown.first(0)) {
            const QString text = qt("+" + formatNumber(each.excess, 3));
            QRectF box = painter.boundingRect(QRectF(), Qt::AlignLeft, text).adjusted(-4, -1, 4, 1);
            box.moveCenter(knotOf(each));
            painter.setPen(seriesColour(0, canvas.palette));
            painter.setBrush(canvas.palette.base());
            painter.drawRoundedRect(box, 4, 4);
            painter.setPen(canvas.palette.color(QPalette::Text));
            painter.drawText(box, Qt::AlignCenter, text);
        }
        painter.setPen(fadedText(canvas.palette, 0.7));
        painter.drawText(canvas.area.adjusted(12, 0, 0, -6), Qt::AlignBottom,
                         "Our own score of co-reporting. It is no medical evidence.");
    }

    [[nodiscard]] std::vector<LegendEntry> legend(const QPalette& palette) const override {
        return {lineEntry("two products, an event, excess reports", QPen(seriesColour(0, palette), 3))};
    }

    [[nodiscard]] QStringList details(int item) const override {
        const auto holds = [item](const Interaction& each) { return std::ranges::count(each.items, item) > 0; };
        return {qt("In " + counted(std::ranges::count_if(picture_.interactions, holds), "triple"))};
    }

    [[nodiscard]] ItemLabel label(int item, const QString& name) const override {
        return {name.section(':', 1), item < picture_.productCount ? ItemLabel::Side::Left : ItemLabel::Side::Right};
    }

private:
    const InteractionPicture& picture_;
    const Ground& ground_;
    std::vector<Interaction> inside_;
};

}  // namespace

std::unique_ptr<Layer> makeLayer(const InteractionPicture& picture, const Ground& ground) {
    return std::make_unique<InteractionLayer>(picture, ground);
}

}  // namespace subhull::ui
