#include <algorithm>

#include "core/model/text.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/views/layer.h"

namespace subhull::ui {
namespace {

/// Discs around the chosen sites, or a line from each client to the chosen site that serves it best.
class ServiceLayer final : public Layer {
public:
    ServiceLayer(const ServicePicture& picture, const Ground& ground) : picture_(picture), ground_(ground) {
        for (const Site& client : picture.clients) {
            if (client.position) clients_ << QPointF(client.position->x, client.position->y);
        }
    }

    [[nodiscard]] PlaneView::Framing framing() const override { return {.alsoShown = clients_}; }

    void setChosen(std::span<const Element> chosen) override {
        chosen_.assign(chosen.begin(), chosen.end());
        const std::vector<bool> isChosen = chosenItems(ground_, chosen);
        servedBy_.clear();
        for (const std::vector<int>& servers : picture_.servers) {
            const auto best = std::ranges::find_if(servers, [&](int item) { return bool{isChosen[item]}; });
            servedBy_.push_back(best == servers.end() ? nobody : *best);
        }
    }

    void draw(const Canvas& canvas) override {
        QPainter& painter = canvas.painter;
        QColor tint = seriesColour(0, canvas.palette);
        tint.setAlphaF(0.55F);
        painter.setPen(QPen(tint, 1));
        if (picture_.discRadius) {
            tint.setAlphaF(0.13F);
            painter.setBrush(tint);
            const double radius = *picture_.discRadius * canvas.toWidget.m11();
            for (const Element site : chosen_) painter.drawEllipse(canvas.places[site], radius, radius);
        }
        const QPolygonF places = canvas.toWidget.map(clients_);
        for (int client = 0; !picture_.discRadius && client < places.size(); ++client) {
            if (servedBy_[client] != nobody) painter.drawLine(places[client], canvas.places[servedBy_[client]]);
        }
        for (int client = 0; client < places.size(); ++client)
            drawClient(painter, places[client], servedBy_[client] != nobody, canvas.palette);
    }

    [[nodiscard]] std::vector<LegendEntry> legend(const QPalette& palette) const override {
        const QString noun = qt(picture_.clientNoun);
        const auto entry = [&](const QString& text, bool served) {
            return LegendEntry{
                text, [palette, served](QPainter& painter, QPointF at) { drawClient(painter, at, served, palette); }};
        };
        return {entry(noun + " reached", true), entry("not reached", false)};
    }

    [[nodiscard]] QStringList details(int item) const override {
        const auto reaches = [item](const std::vector<int>& servers) {
            return std::ranges::find(servers, item) != servers.end();
        };
        return {qt("Can reach " + counted(std::ranges::count_if(picture_.servers, reaches), picture_.clientNoun))};
    }

private:
    static constexpr int nobody = -1;

    static void drawClient(QPainter& painter, QPointF at, bool served, const QPalette& palette) {
        const QColor colour = served ? seriesColour(1, palette) : fadedText(palette, 0.5);
        painter.setPen(QPen(colour, 1));
        painter.setBrush(served ? QBrush(colour) : palette.base());
        painter.drawRect(QRectF(at - QPointF(1.75, 1.75), QSizeF(3.5, 3.5)));
    }

    const ServicePicture& picture_;
    const Ground& ground_;
    QPolygonF clients_;
    std::vector<Element> chosen_;
    std::vector<int> servedBy_;
};

}  // namespace

std::unique_ptr<Layer> makeLayer(const ServicePicture& picture, const Ground& ground) {
    return std::make_unique<ServiceLayer>(picture, ground);
}

}  // namespace subhull::ui
