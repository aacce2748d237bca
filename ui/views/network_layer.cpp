
#include <cmath>

#include "core/model/text.h"
#include "ui/common/plot.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/views/kept_picture.h"

namespace subhull::ui {
namespace {

using Style = NetworkPicture::Style;

constexpr int shades = 10;
/// From here on, dots shrink so that they do not touch.
constexpr std::size_t manyNodes = 300;

QColor shadeOf(double chance, const QPalette& palette) {
    return blend(fadedText(palette, 0.22), QColor(isDark(palette) ? 0xf0e442 : 0x4b1d91), std::sqrt(chance));
}

class NetworkLayer final : public Layer {
public:
    NetworkLayer(const NetworkPicture& picture, const Ground& ground)
        : picture_(picture), ground_(ground), degrees_(ground.itemCount()) {
        for (const auto& [from, to] : picture.links) {
            ++degrees_[from];
            ++degrees_[to];
        }
    }

    [[nodiscard]] PlaneView::Framing framing() const override {
        QPolygonF ends;
        for (const auto& [from, to] : picture_.lines) ends << pointOf(from) << pointOf(to);
        return {.alsoShown = ends};
    }

    void setChosen(std::span<const Element> chosen) override {
        isChosen_ = chosenItems(ground_, chosen);
        if (picture_.chances) chances_ = picture_.chances(chosen);
    }

    void draw(const Canvas& canvas) override {
        drawAllLinks(canvas);
        if (picture_.style == Style::Cut) {
            canvas.painter.setPen(
                QPen(seriesColour(1, canvas.palette), isLarge() ? 1 : 2, isLarge() ? Qt::SolidLine : Qt::DashLine));
            drawLinks(canvas.painter, canvas, [this](Link link) {
                return isChosen_[link.first] != isChosen_[link.second] && (isChosen_[link.first] || !picture_.directed);
            });
        }
        if (!drawsItems()) return;
        // Size repeats what the shade says, and the likeliest nodes lie on top.
        std::array<QPolygonF, shades + 1> byShade;
        for (std::size_t node = 0; node < chances_.size(); ++node)
            byShade[std::lround(std::ceil(chances_[node] * shades - 0.25))] << canvas.places[node];
        const QRectF extent = QPolygonF(QList<QPointF>(canvas.places.begin(), canvas.places.end())).boundingRect();
        const double spacing = std::sqrt(extent.width() * extent.height() / static_cast<double>(canvas.places.size()));
        const double size =
            canvas.places.size() < manyNodes ? 1.2 * canvas.markerRadius : std::min(canvas.markerRadius, spacing / 3);
        for (int shade = 0; shade <= shades; ++shade) {
            const double chance = static_cast<double>(shade) / shades;
            canvas.painter.setPen(QPen(shadeOf(chance, canvas.palette), std::max(1.5, size * (0.5 + chance)),
                                       Qt::SolidLine, Qt::RoundCap));
            canvas.painter.drawPoints(byShade[shade]);
        }
    }

    [[nodiscard]] bool drawsItems() const override { return picture_.style == Style::Spread; }

    [[nodiscard]] std::vector<LegendEntry> legend(const QPalette& palette) const override {
        if (picture_.style == Style::Cut)
            return {lineEntry("cut edge", QPen(seriesColour(1, palette), 2, Qt::DashLine))};
        if (picture_.style == Style::Pipes) return {lineEntry("pipe", linkPen(palette))};
        return {dotEntry("reached 10%", shadeOf(0.1, palette), 6), dotEntry("50%", shadeOf(0.5, palette), 9),
                dotEntry("100%", shadeOf(1, palette), 13)};
    }

    [[nodiscard]] QStringList details(int item) const override {
        QStringList lines;
        if (!picture_.links.empty())
            lines << qt(counted(degrees_[item], picture_.style == Style::Pipes ? "pipe" : "link"));
        if (!chances_.empty()) lines << qt("Reached in " + formatPercent(chances_[item]) + " of the samples");
        return lines;
    }

private:
    [[nodiscard]] bool isLarge() const { return picture_.links.size() > 3000; }

    [[nodiscard]] QPen linkPen(const QPalette& palette) const {
        if (picture_.style == Style::Pipes)
            return {blend(palette.color(QPalette::Base), seriesColour(5, palette), 0.7), 2};
        if (!isLarge()) return {fadedText(palette, 0.2), 1};
        // Faint enough that only bundles of links show.
        const double opacity = std::clamp(250.0 / static_cast<double>(picture_.links.size()), 0.012, 0.08);
        return {translucent(palette.color(QPalette::Text), opacity), 0};
    }

    template <typename Test>
    void drawLinks(QPainter& painter, const Canvas& canvas, Test isDrawn) const {
        QList<QLineF> lines;
        for (const Link& link : picture_.links) {
            if (isDrawn(link)) lines << QLineF(canvas.places[link.first], canvas.places[link.second]);
        }
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing, lines.size() < 3000);
        painter.drawLines(lines);
        painter.restore();
    }

    /// They change only with the view, and there may be very many, so they are kept as a picture.
    void drawAllLinks(const Canvas& canvas) {
        links_.draw(canvas, [&](QPainter& painter) {
            painter.setPen(linkPen(canvas.palette));
            for (const auto& [from, to] : picture_.lines) painter.drawLine(canvas.placeOf(from), canvas.placeOf(to));
            constexpr std::size_t mostDrawn = 100'000;
            drawLinks(painter, canvas,
                      [count = std::size_t{0}, every = 1 + picture_.links.size() / mostDrawn](Link /*link*/) mutable {
                          return count++ % every == 0;
                      });
        });
    }

    const NetworkPicture& picture_;
    const Ground& ground_;
    std::vector<int> degrees_;
    std::vector<bool> isChosen_;
    std::vector<double> chances_;
    KeptPicture links_;
};

}  // namespace

std::unique_ptr<Layer> makeLayer(const NetworkPicture& picture, const Ground& ground) {
    return std::make_unique<NetworkLayer>(picture, ground);
}

}  // namespace subhull::ui
