#include "ui/views/placement_view.h"

#include <QMenu>
#include <cmath>

#include "core/io/wording.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/session/document.h"

namespace subhull::ui {
namespace {

/// Items without a position stand in rows below the others.
std::vector<QPointF> layOut(const SiteMap& map, int itemCount) {
    std::vector<QPointF> points(itemCount);
    std::vector<int> unplaced;
    QPolygonF placed;
    for (int item = 0; item < itemCount; ++item) {
        if (const std::optional<Position> position = map.sites.empty() ? std::nullopt : map.sites[item].position) {
            placed << (points[item] = {position->x, position->y});
        } else {
            unplaced.push_back(item);
        }
    }
    const QRectF extent = placed.boundingRect();
    const int perRow = std::max(placed.empty() ? 1 : 10,
                                static_cast<int>(std::ceil(std::sqrt(1.8 * static_cast<double>(unplaced.size())))));
    const double size = std::max(extent.width(), extent.height());
    const double spacing = size > 0 ? size / perRow : 1;
    for (int i = 0; const int item : unplaced) {
        const auto [row, column] = std::div(i++, perRow);
        points[item] = extent.topLeft() + spacing * QPointF(column, -1.5 - row);
    }
    return points;
}

void drawRule(QPainter& painter, QPointF centre, double radius, ItemRule::Kind kind, const QPalette& palette) {
    painter.setBrush(Qt::NoBrush);
    if (kind == ItemRule::Kind::Required) {
        painter.setPen(QPen(palette.color(QPalette::Text), 1.5));
        painter.drawEllipse(centre, radius, radius);
        return;
    }
    painter.setPen(QPen(faultColour(palette), 2, Qt::SolidLine, Qt::RoundCap));
    for (const double slope : {-1.0, 1.0}) {
        const QPointF arm = 0.5 * radius * QPointF(1, slope);
        painter.drawLine(centre - arm, centre + arm);
    }
}

}  // namespace

PlacementView::PlacementView(Document& document, QWidget* parent) : PlaneView(parent), document_(document) {
    setObjectName("placement");
    setAccessibleName("Placement. Arrow keys move between the items; Enter requires or forbids one.");
    slide_.setStartValue(0.0);
    slide_.setEndValue(1.0);
    slide_.setDuration(350);
    slide_.setEasingCurve(QEasingCurve::InOutCubic);
    connect(&slide_, &QVariantAnimation::valueChanged, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::replaced, this, [this] {
        objective_.reset();
        setPoints({});
        placeMarkers();
    });
    connect(&document, &Document::preparedChanged, this, &PlacementView::loadSites);
    connect(&document, &Document::edited, this, [this] {
        rules_ = itemRules(document_.file().constraints);
        update();
    });
}

void PlacementView::loadSites() {
    const Prepared& prepared = document_.prepared();
    update();
    if (!prepared.objective) return;  // The last good picture stays while a field is wrong.
    objective_ = prepared.objective;
    map_ = prepared.scene.map;
    toScale_ = std::ranges::any_of(map_.sites, [](const Site& site) { return site.position.has_value(); });
    setPoints(layOut(map_, static_cast<int>(objective_->items().size())));
    markers_.clear();
    placeMarkers();
}

void PlacementView::showRun(std::shared_ptr<const RunRecord> run) {
    run_ = std::move(run);
    proposal_ = run_ && run_->iteration ? markersOf(run_->iteration->proposal) : std::vector<Marker>();
    if (const auto solution = run_ ? run_->latest.solution : nullptr; solution != solution_) {
        solution_ = solution;
        placeMarkers();
    }
    if (run_ && run_->hasEnded()) slide_.stop();
    update();
}

void PlacementView::placeMarkers() {
    proposal_ = run_ && run_->iteration ? markersOf(run_->iteration->proposal) : std::vector<Marker>();
    std::vector<Marker> left = std::exchange(markers_, solution_ ? markersOf(*solution_) : std::vector<Marker>());
    constexpr std::size_t mostAnimated = 200;
    if (left.size() > mostAnimated) return;
    const auto stays = [](const std::vector<Marker>& among, const Marker& marker) {
        return std::ranges::any_of(
            among, [&](const Marker& other) { return other.item == marker.item && other.type == marker.type; });
    };
    const std::vector<Marker> before = left;
    std::erase_if(left, [&](const Marker& marker) { return stays(markers_, marker); });
    for (Marker& marker : markers_) {
        const auto source = std::ranges::find(left, marker.type, &Marker::type);
        if (source == left.end() || stays(before, marker)) continue;
        marker.cameFrom = source->item;
        left.erase(source);
    }
    slide_.stop();
    slide_.start();
}

std::vector<PlacementView::Marker> PlacementView::markersOf(const Solution& solution) const {
    std::vector<Marker> markers;
    if (!objective_) return markers;
    const Ground& ground = objective_->function().ground();
    for (const Choice& choice : solution) {
        if (const std::optional<Element> element = ground.find(choice)) {
            markers.push_back({ground.itemOf(*element), ground.typeOf(*element), ground.itemOf(*element)});
        }
    }
    return markers;
}

QString PlacementView::details(int item) const {
    const Objective& objective = objective_.value();
    const std::string& name = objective.items()[item];
    QStringList lines{capitalized(objective.function().ground().noun()) + " " + qt(name)};
    if (!map_.sites.empty()) {
        const Site& site = map_.sites[item];
        if (!site.description.empty()) lines << qt(site.description);
        if (site.position && map_.unit.empty())
            lines << qt("At " + formatNumber(site.position->x) + ", " + formatNumber(site.position->y));
    }
    for (std::size_t i = 0; solution_ && i < solution_->size(); ++i) {
        const Choice& choice = (*solution_)[i];
        if (choice.item != name) continue;
        lines << qt("Chosen" + (choice.type.empty() ? "" : " as " + choice.type) +
                    (run_->result ? "; adds " + describeValue(run_->contributions[i], objective.unit(), 4) : ""));
    }
    if (const auto rules = rules_.find(name); rules != rules_.end()) {
        for (const ItemRule& rule : rules->second) lines << qt(describeRule(rule));
    }
    return (lines << "Click to require or forbid it").join('\n');
}

void PlacementView::activate(int item) {
    const Objective& objective = objective_.value();
    itemRuleMenu(document_, objective.items()[item], objective.types(), this)
        ->popup(mapToGlobal(placeOf(item).toPoint()));
}

double PlacementView::markerRadius() const {
    return std::clamp(0.22 * std::sqrt(width() * height() / (1.0 + static_cast<double>(points().size()))), 5.0, 8.5);
}

void PlacementView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setPen(fadedText(palette(), 0.25));
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(fadedText(palette(), 0.7));
    if (!objective_) {
        painter.drawText(
            rect(), Qt::AlignCenter,
            document_.isBusy() ? "Reading the data\u2026" : "The picture appears once the data can be read.");
        return;
    }
    if (toScale_) {
        drawScaleBar(painter, rect(), toWidget().m11(), qt(map_.unit), palette());
    } else {
        painter.drawText(rect().adjusted(12, 0, 0, -6), Qt::AlignBottom, "No coordinates: the places mean nothing.");
    }
    const QTransform transform = toWidget();
    std::vector<QPointF> places;
    places.reserve(points().size());
    for (const QPointF point : points()) places.push_back(transform.map(point));
    drawSites(painter, places);
    drawMarkers(painter, places);
    drawLabels(painter, places);
    drawLegend(painter, rect(), legend(), palette());
}

void PlacementView::drawSites(QPainter& painter, const std::vector<QPointF>& places) const {
    painter.setPen(QPen(fadedText(palette(), 0.45), 0.7 * markerRadius(), Qt::SolidLine, Qt::RoundCap));
    painter.drawPoints(places.data(), static_cast<int>(places.size()));
    if (const std::optional<int> item = highlighted()) {
        QColor glow = palette().color(QPalette::Highlight);
        glow.setAlphaF(0.3F);
        painter.setPen(QPen(glow, 4 * markerRadius(), Qt::SolidLine, Qt::RoundCap));
        painter.drawPoint(places[*item]);
    }
}

void PlacementView::drawMarkers(QPainter& painter, const std::vector<QPointF>& places) const {
    const double radius = markerRadius();
    const double progress = slide_.state() == QAbstractAnimation::Running ? slide_.currentValue().toDouble() : 1;
    for (const Marker& marker : markers_) {
        const QPointF from = places[marker.cameFrom];
        drawMarker(painter, from + progress * (places[marker.item] - from), radius, marker.type, palette());
    }
    for (const Marker& marker : proposal_)
        drawMarker(painter, places[marker.item], radius + 3.5, marker.type, palette(), MarkerFill::Hollow);
    const std::vector<std::string>& items = objective_.value().items();
    for (std::size_t item = 0; !rules_.empty() && item < items.size(); ++item) {
        const auto rules = rules_.find(items[item]);
        if (rules == rules_.end()) continue;
        for (const ItemRule& rule : rules->second) drawRule(painter, places[item], radius + 5, rule.kind, palette());
    }
}

void PlacementView::drawLabels(QPainter& painter, const std::vector<QPointF>& places) const {
    constexpr std::size_t mostLabels = 250;
    const std::vector<std::string>& items = objective_.value().items();
    std::vector<int> visible;
    for (int item = 0; item < std::ssize(places); ++item) {
        if (QRectF(rect()).contains(places[item])) visible.push_back(item);
    }
    if (visible.size() > mostLabels) visible.clear();
    LabelPlacer placer(QRectF(rect()).adjusted(2, 26, -2, -22));
    std::vector<bool> chosen(places.size());
    const std::span<const Marker> labelled = markers_.size() > mostLabels ? std::span<const Marker>() : markers_;
    for (const Marker& marker : labelled) {
        chosen[marker.item] = true;
        placer.reserve(places[marker.item], markerRadius() + 1);
    }
    for (const int item : visible) placer.reserve(places[item], 2.5);

    QFont small = font();
    small.setPointSizeF(0.88 * small.pointSizeF());
    small.setBold(true);
    painter.setFont(small);
    painter.setPen(palette().color(QPalette::Text));
    for (const Marker& marker : labelled)
        placer.draw(painter, places[marker.item], markerRadius() + 2, qt(items[marker.item]));
    small.setBold(false);
    painter.setFont(small);
    painter.setPen(fadedText(palette(), 0.6));
    for (const int item : visible) {
        if (!chosen[item])
            placer.draw(painter, places[item], rules_.contains(items[item]) ? markerRadius() + 4 : 4, qt(items[item]));
    }
    painter.setFont(font());
}

std::vector<LegendEntry> PlacementView::legend() const {
    std::vector<LegendEntry> entries;
    const auto addMarker = [&](const QString& text, int type, MarkerFill fill) {
        entries.push_back({text, [this, type, fill](QPainter& painter, QPointF at) {
                               drawMarker(painter, at, 6, type, palette(), fill);
                           }});
    };
    const std::vector<std::string>& types = objective_.value().types();
    for (int type = 0; type < std::ssize(types); ++type) addMarker(qt(types[type]), type, MarkerFill::Solid);
    if (types.empty()) addMarker("chosen", 0, MarkerFill::Solid);
    if (!proposal_.empty()) addMarker("proposed", 0, MarkerFill::Hollow);
    for (const ItemRule::Kind kind : {ItemRule::Kind::Required, ItemRule::Kind::Forbidden}) {
        const auto uses = [kind](const auto& entry) {
            return std::ranges::count(entry.second, kind, &ItemRule::kind) > 0;
        };
        if (std::ranges::none_of(rules_, uses)) continue;
        entries.push_back({qt(describeRule({kind})).toLower(),
                           [this, kind](QPainter& painter, QPointF at) { drawRule(painter, at, 7, kind, palette()); }});
    }
    return entries;
}

}  // namespace subhull::ui
