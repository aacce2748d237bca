#include <algorithm>

#include "core/io/results/service_figures.h"
#include "core/io/results/wording.h"
#include "ui/common/plot.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/views/backdrop.h"

namespace subhull::ui {
namespace {

/// The least that leaves a hole around a candidate's dot.
constexpr double hollowRadius = 3.2;

/// Of demand while no site is open; it suits light and dark palettes.
constexpr QColor unplannedColour(128, 128, 128, 110);

/// The served are filled and the others hollow, as well as of another colour.
void drawDemand(QPainter& painter, QPointF at, double radius, bool served, const QPalette& palette) {
    QColor colour = seriesColour(served ? 2 : 1, palette);
    painter.setPen(served ? QPen(Qt::NoPen) : QPen(colour, 1.2));
    colour.setAlphaF(0.65F);
    painter.setBrush(served ? QBrush(colour) : Qt::NoBrush);
    radius = served ? radius : std::max(radius, hollowRadius);
    painter.drawEllipse(at, radius, radius);
}

/// Squares of whole pixels, which are many times quicker. Shades tell the sites' catchments apart.
void drawMergedDemand(QPainter& painter, std::span<const DemandDot> dots, bool awaitsPlan, const QPalette& palette) {
    constexpr int shadeCount = 5;
    std::array<QList<QRect>, shadeCount + 1> squares;
    for (const DemandDot& dot : dots) {
        const int side = static_cast<int>(std::lround(1.7 * dot.radius));
        squares[dot.site == Near::nobody ? shadeCount : dot.site % shadeCount]
            << QRect(static_cast<int>(dot.at.x) - side / 2, static_cast<int>(dot.at.y) - side / 2, side, side);
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (int shade = 0; shade < shadeCount; ++shade) {
        const QColor colour = blend(palette.color(QPalette::Base), seriesColour(2, palette), 0.4 + 0.15 * shade);
        for (const QRect& square : squares[shade]) painter.fillRect(square, colour);
    }
    painter.setPen(awaitsPlan ? QPen(Qt::NoPen) : QPen(seriesColour(1, palette), 0));
    painter.setBrush(awaitsPlan ? QBrush(unplannedColour) : Qt::NoBrush);
    painter.drawRects(squares.back());
    painter.setRenderHint(QPainter::Antialiasing);
}

/// Which of two plans serves a customer better. It stands in for the site in a DemandDot.
enum Advantage { Neither, First, Second };

void drawAdvantage(QPainter& painter, QPointF at, double radius, int advantage, const QPalette& palette) {
    const bool isHollow = advantage == Second;
    painter.setPen(isHollow ? QPen(seriesColour(1, palette), 1.4) : QPen(Qt::NoPen));
    painter.setBrush(isHollow             ? QBrush()
                     : advantage == First ? translucent(seriesColour(2, palette), 0.75)
                                          : unplannedColour);
    radius = isHollow ? std::max(radius, hollowRadius) : radius;
    painter.drawEllipse(at, radius, radius);
}

void drawExisting(QPainter& painter, QPointF at, const QPalette& palette) {
    painter.setPen(QPen(palette.color(QPalette::Base), 1));
    painter.setBrush(fadedText(palette, 0.8));
    painter.drawRect(QRectF(at - QPointF(5.5, 5.5), QSizeF(11, 11)));
}

/// Demand by its size, with discs around the open sites or a line from each customer to the site that serves it.
class ServiceLayer final : public Layer {
public:
    ServiceLayer(const ServicePicture& picture, const MapView& map)
        : picture_(picture), market_(picture.service.market()), map_(map) {}

    [[nodiscard]] PlaneView::Framing framing() const override {
        std::vector<Position> points = map_.clients;
        for (const Site& site : picture_.existing) {
            if (site.position) points.push_back(map_.projection(*site.position));
        }
        if (points.empty()) return {};
        const Extent extent = Extent::around(points);
        return {.alsoShown = QPolygonF({pointOf(extent.low), pointOf(extent.high)})};
    }

    void setChosen(std::span<const Element> chosen) override {
        plan_.emplace(planOf(chosen));
        advantages_.clear();
        kept_.forget();
    }

    void setRival(std::span<const Element> rival) override {
        const ServicePlan other = planOf(rival);
        // Within a radius, nearer is no better.
        const bool countsCosts = market_.question != ServiceQuestion::Coverage;
        const auto costOf = [countsCosts](Near server) {
            return server.index == Near::nobody ? infinity : countsCosts ? server.cost : 0;
        };
        for (int customer = 0; customer < market_.customerCount(); ++customer) {
            const double first = costOf(plan_->servers[customer]);
            const double second = costOf(other.servers[customer]);
            advantages_.push_back({first == second ? Neither : first < second ? First : Second});
        }
    }

    void draw(const Canvas& canvas) override {
        kept_.draw(canvas, [&](QPainter& painter) {
            drawRoads(painter, canvas);
            if (!advantages_.empty()) {
                drawAdvantages(painter, canvas);
                return;
            }
            const auto [dots, merged] = demandDots(map_.clients, market_.demands, plan_->servers, canvas.viewport());
            if (merged) drawMergedDemand(painter, dots, plan_->open.empty(), canvas.palette);
            if (picture_.discRadius) drawDiscs(painter, canvas);
            if (!picture_.discRadius && !merged) drawAssignments(painter, canvas);
            for (const DemandDot& dot : merged ? std::span<const DemandDot>() : dots) {
                if (plan_->open.empty()) {
                    painter.setPen(Qt::NoPen);
                    painter.setBrush(unplannedColour);
                    painter.drawEllipse(pointOf(dot.at), dot.radius, dot.radius);
                } else {
                    drawDemand(painter, pointOf(dot.at), dot.radius, dot.site != Near::nobody, canvas.palette);
                }
            }
            drawCandidates(painter, canvas, merged);
        });
    }

    [[nodiscard]] bool drawsItems() const override { return !map_.clients.empty(); }

    [[nodiscard]] std::vector<LegendEntry> legend(const QPalette& palette) const override {
        std::vector<LegendEntry> entries;
        if (!picture_.existing.empty())
            entries.push_back(
                {"existing", [palette](QPainter& painter, QPointF at) { drawExisting(painter, at, palette); }});
        if (map_.clients.empty()) return entries;
        entries.push_back(dotEntry("candidate", fadedText(palette, 0.7), 3));
        if (!advantages_.empty()) {
            for (const auto& [text, advantage] :
                 {std::pair("better served by A", First), std::pair("by B", Second), std::pair("alike", Neither)})
                entries.push_back({text, [palette, kind = advantage](QPainter& painter, QPointF at) {
                                       drawAdvantage(painter, at, 4.5, kind, palette);
                                   }});
            return entries;
        }
        if (plan_->open.empty()) {
            entries.push_back(dotEntry(qt(customerNoun(market_.question) + ", by demand"), unplannedColour, 9));
            return entries;
        }
        for (const bool served : {true, false}) {
            if (plan_->total.customers == (served ? 0 : market_.customerCount())) continue;
            entries.push_back({served ? "served" : "not served", [palette, served](QPainter& painter, QPointF at) {
                                   drawDemand(painter, at, 4.5, served, palette);
                               }});
        }
        return entries;
    }

    [[nodiscard]] QStringList details(int item) const override {
        if (item >= market_.candidateCount || std::ranges::count(plan_->open, item) == 0) return {};
        const Load& load = plan_->loads[item];
        QStringList lines{qt("Serves " + counted(load.customers, customerNoun(market_.question)) +
                             ", with a demand of " + formatNumber(load.demand))};
        if (const std::optional<double> mean = load.meanCost(); mean && market_.costs)
            lines << qt("Mean " + describeValue(mean, market_.unit, 4) + ", worst " +
                        describeValue(load.worst.cost, market_.unit, 4));
        return lines;
    }

    [[nodiscard]] QStringList detailsNear(QPointF place, const QTransform& toWidget) const override {
        const QPointF at = toWidget.inverted().map(place);
        const auto squareTo = [x = at.x(), y = at.y()](Position client) {
            return (client.x - x) * (client.x - x) + (client.y - y) * (client.y - y);
        };
        const auto nearest = std::ranges::min_element(map_.clients, {}, squareTo);
        constexpr double reach = 8;
        if (nearest == map_.clients.end() || QLineF(toWidget.map(pointOf(*nearest)), place).length() > reach) return {};
        const auto customer = nearest - map_.clients.begin();
        const auto [site, cost] = plan_->servers[customer];
        return {capitalized(customerNoun(market_.question) + " " + market_.customers[customer]),
                qt("Demand " + formatNumber(market_.demands[customer])),
                qt(site == Near::nobody ? "Not served"
                                        : "Served by " + market_.sites[site] +
                                              (market_.costs ? ", at " + describeValue(cost, market_.unit, 4) : ""))};
    }

private:
    [[nodiscard]] ServicePlan planOf(std::span<const Element> chosen) const {
        Solution solution;
        for (const Element site : chosen) {
            if (site < market_.candidateCount) solution.push_back({market_.sites[site]});
        }
        return {picture_.service, solution};
    }

    void drawAdvantages(QPainter& painter, const Canvas& canvas) const {
        const auto [dots, merged] = demandDots(map_.clients, market_.demands, advantages_, canvas.viewport());
        for (const DemandDot& dot : dots) drawAdvantage(painter, pointOf(dot.at), dot.radius, dot.site, canvas.palette);
        drawCandidates(painter, canvas, merged);
    }

    /// On the widget.
    [[nodiscard]] std::optional<QPointF> placeOfSite(int site, const Canvas& canvas) const {
        if (site < market_.candidateCount) return canvas.places[site];
        const std::optional<Position>& position = picture_.existing[site - market_.candidateCount].position;
        return position ? std::optional(canvas.placeOf(*position)) : std::nullopt;
    }

    [[nodiscard]] std::optional<Position> positionOfSite(int site, const Canvas& canvas) const {
        const std::optional<QPointF> place = placeOfSite(site, canvas);
        if (!place) return std::nullopt;
        const QPointF drawn = canvas.toWidget.inverted().map(*place);
        return map_.projection.inverse({drawn.x(), drawn.y()});
    }

    void drawRoads(QPainter& painter, const Canvas& canvas) const {
        constexpr std::size_t mostDrawn = 50'000;
        const RoadPicture& network = picture_.network;
        QList<QLineF> lines;
        for (std::size_t i = 0; i < network.links.size(); i += 1 + network.links.size() / mostDrawn) {
            const std::optional<Position>& from = network.nodes[network.links[i].first].position;
            const std::optional<Position>& to = network.nodes[network.links[i].second].position;
            if (from && to && !map_.projection.separates(*from, *to))
                lines << QLineF(canvas.placeOf(*from), canvas.placeOf(*to));
        }
        painter.setPen(QPen(fadedText(canvas.palette, 0.18), 0));
        painter.drawLines(lines);
    }

    void drawDiscs(QPainter& painter, const Canvas& canvas) const {
        QColor tint = seriesColour(0, canvas.palette);
        tint.setAlphaF(0.55F);
        painter.setPen(QPen(tint, 1));
        tint.setAlphaF(0.1F);
        painter.setBrush(tint);
        for (const int site : plan_->open) {
            if (const std::optional<Position> centre = positionOfSite(site, canvas))
                drawShapes(painter, map_.projection.project(map_.projection.circle(*centre, *picture_.discRadius)),
                           canvas.viewport());
        }
    }

    void drawAssignments(QPainter& painter, const Canvas& canvas) const {
        const Viewport viewport = canvas.viewport();
        const Extent shown = viewport.shown();
        std::vector<std::optional<Position>> positions(market_.sites.size());
        for (const int site : plan_->open) positions[site] = positionOfSite(site, canvas);
        QList<QLineF> lines;
        for (std::size_t client = 0; client < map_.clients.size(); ++client) {
            const int site = plan_->servers[client].index;
            if (site == Near::nobody || !positions[site] ||
                !shown.overlaps({map_.clients[client], map_.clients[client]}) ||
                map_.projection.separates(*picture_.clients[client].position, *positions[site]))
                continue;
            lines << QLineF(pointOf(viewport(map_.clients[client])), *placeOfSite(site, canvas));
        }
        QColor tint = seriesColour(0, canvas.palette);
        tint.setAlphaF(0.35F);
        painter.setPen(QPen(tint, 0));
        painter.drawLines(lines);
    }

    void drawCandidates(QPainter& painter, const Canvas& canvas, bool crowded) const {
        // Among very many customers, as many candidates would only hide them.
        constexpr std::size_t mostAmongCrowds = 2000;
        if (drawsItems() && (!crowded || canvas.places.size() <= mostAmongCrowds)) {
            const double size = canvas.places.size() < 200 ? 3 : 1.5;
            painter.setPen(QPen(fadedText(canvas.palette, 0.7), size, Qt::SolidLine, Qt::RoundCap));
            for (const QPointF place : canvas.places) {
                if (canvas.area.contains(place)) painter.drawPoint(place);
            }
        }
        for (const Site& site : picture_.existing) {
            if (site.position) drawExisting(painter, canvas.placeOf(*site.position), canvas.palette);
        }
    }

    const ServicePicture& picture_;
    const Market& market_;
    const MapView& map_;
    std::optional<ServicePlan> plan_;
    /// By customer, while the plan is held against another.
    std::vector<Near> advantages_;
    KeptPicture kept_;
};

}  // namespace

std::unique_ptr<Layer> makeLayer(const ServicePicture& picture, const MapView& map) {
    return std::make_unique<ServiceLayer>(picture, map);
}

}  // namespace subhull::ui
