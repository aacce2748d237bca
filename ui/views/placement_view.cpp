#include "ui/views/placement_view.h"

#include <QMenu>
#include <cmath>

#include "core/io/results/wording.h"
#include "core/model/overloaded.h"
#include "ui/common/dialogs.h"
#include "ui/common/picture_export.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/session/document.h"
#include "ui/setup/rule_dialog.h"

namespace subhull::ui {
namespace {

/// Items without a position stand in rows below the others.
std::vector<QPointF> layOut(const SiteMap& map, const Projection& projection, int itemCount) {
    std::vector<QPointF> points(itemCount);
    std::vector<int> unplaced;
    QPolygonF placed;
    for (int item = 0; item < itemCount; ++item) {
        if (const std::optional<Position> position =
                item >= std::ssize(map.sites) ? std::nullopt : map.sites[item].position) {
            placed << (points[item] = pointOf(projection(*position)));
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

}  // namespace

PlacementView::PlacementView(Document& document, Use use) : document_(document), use_(use) {
    makeExportable(*this, "Placement");
    if (use == Use::Editing) {
        setObjectName("placement");
        addAction("Draw a Region to Forbid or Limit (Shift+Drag)", this, &PlacementView::drawRegion);
        setAccessibleDescription("Arrow keys move between the items; Enter requires or forbids one.");
    }
    connect(&document, &Document::replaced, this, [this] {
        markers_.setGround(nullptr);
        layer_.reset();
        objective_.reset();
        setPoints({}, {});
    });
    connect(&document, &Document::preparedChanged, this, &PlacementView::loadScene);
    connect(&document, &Document::edited, this, [this] {
        markers_.setRules(itemRules(document_.file().constraints));
        backdrop_.setRules(document_.file().rules);
        update();
    });
    loadScene();
}

void PlacementView::loadScene() {
    const Prepared& prepared = document_.prepared();
    update();
    // The last good picture stays while a field is wrong.
    if (!prepared.objective || (prepared.scene == scene_ && prepared.variables.empty() && !hasAmounts_)) return;
    objective_ = prepared.objective;
    scene_ = prepared.scene;
    view_ = prepared.view;
    backdrop_.setScene(*scene_);
    hasAmounts_ = !prepared.variables.empty();
    map_ = scene_->map;
    if (hasAmounts_ && !map_.sites.empty()) {  // The variables may be listed in another order than the data.
        map_.sites.assign(prepared.variables.size(), {});
        for (std::size_t i = 0; i < scene_->map.sites.size(); ++i)
            map_.sites[ground().itemNamed(prepared.stated.value().items()[i], {})] = scene_->map.sites[i];
    }
    layer_ = hasAmounts_ && map_.sites.empty()
                 ? makeAmountLayer(prepared.variables, document_.file().constraints, ground())
                 : std::visit(Overloaded{[this](const ServicePicture& picture) { return makeLayer(picture, *view_); },
                                         [this](const auto& picture) { return makeLayer(picture, ground()); }},
                              scene_->picture);
    std::vector<QPointF> points = layer_->diagramPoints();
    isDiagram_ = !points.empty();
    Framing framing = layer_->framing();
    framing.alsoShown << backdrop_.corners();
    if (use_ == Use::Thumbnail && !isDiagram_) {
        framing.margins = {16, 16, 16, 16};
        framing.rightShare = 0;
    }
    setPoints(isDiagram_ ? std::move(points) : layOut(map_, view_->projection, ground().itemCount()),
              std::move(framing));
    markers_.setGround(&ground());
    markers_.setPlans(plans_);
    tellLayer();
}

void PlacementView::tellLayer() {
    layer_->setChosen(markers_.chosen());
    if (const std::optional<std::span<const Element>> rival = markers_.rival()) layer_->setRival(*rival);
}

void PlacementView::showRuns(const std::vector<std::shared_ptr<const RunRecord>>& runs) {
    run_ = runs.empty() ? nullptr : runs.front();
    showPlans(MarkedPlans::of(runs));
}

void PlacementView::showPlans(MarkedPlans plans) {
    plans_ = std::move(plans);
    const std::vector<Element> before = markers_.chosen();
    const bool hadRival = markers_.rival().has_value();
    if (!markers_.setPlans(plans_) || !layer_) return;
    if (markers_.chosen() != before || hadRival || markers_.rival()) tellLayer();
    update();
}

QString PlacementView::details(int item) const {
    const std::string& name = ground().items()[item];
    QStringList lines{capitalized(ground().noun()) + " " + qt(name)};
    if (const SiteMap& map = map_; item < std::ssize(map.sites)) {
        const Site& site = map.sites[item];
        if (!site.label.empty()) lines.front() += qt(", named " + site.label);
        if (!site.description.empty()) lines << qt(site.description);
        if (site.position && map.toScale)
            lines << qt("At " + formatNumber(site.position->x) + ", " + formatNumber(site.position->y));
    }
    lines << layer_->details(item);
    for (std::size_t i = 0; plans_.plan && i < plans_.plan->size(); ++i) {
        const Choice& choice = (*plans_.plan)[i];
        if (choice.item != name) continue;
        lines << qt(
            (hasAmounts_ ? "Amount " + formatNumber(choice.amount) : "Chosen") +
            (choice.type.empty() ? "" : " as " + choice.type) +
            (run_ && run_->result ? "; " + describeContribution(run_->result->contributions[i], run_->problem) : ""));
    }
    lines << markers_.details(item);
    if (use_ == Use::Editing)
        lines << (hasAmounts_ ? "Click to order it against another, or forbid it" : "Click to require or forbid it");
    return lines.join('\n');
}

std::string PlacementView::displayName(const std::string& item) const {
    const std::optional<Element> element = objective_ ? ground().find({item}) : std::nullopt;
    const int at = element ? ground().itemOf(*element) : -1;
    return at >= 0 && at < std::ssize(map_.sites) ? labelled(item, map_.sites[at].label) : item;
}

QString PlacementView::detailsNear(QPointF place) const {
    return layer_ ? layer_->detailsNear(place, toWidget()).join('\n') : QString();
}

void PlacementView::activate(int item) {
    if (use_ != Use::Editing) return;
    QMenu* menu = itemRuleMenu(document_, ground(), item, this);
    layer_->activate(item, *menu, document_);
    connect(menu, &QMenu::triggered, this, [this] { update(); });
    update();
    menu->popup(mapToGlobal(placeOf(item).toPoint()));
}

bool PlacementView::takesLoops() const {
    return use_ == Use::Editing && layer_ && !isDiagram_ && !hasAmounts_ && !map_.madeUp &&
           std::ssize(map_.sites) == ground().itemCount() &&
           std::ranges::all_of(map_.sites, [](const Site& site) { return site.position.has_value(); });
}

void PlacementView::drawRegion() {
    takesLoops() ? awaitLoop() : tell(this, "No map", "A region needs coordinates for all the sites.");
}

void PlacementView::enclose(const QPolygonF& loop) {
    // Finer than a pixel, and short in the file.
    const double step = std::pow(10, std::floor(std::log10(0.1 / toWidget().m11() / (map_.inDegrees ? 111 : 1))));
    const auto rounded = [step](double value) {
        return parseNumber(formatNumber(std::round(value / step) * step, 14)).value_or(value);
    };
    constexpr double longestSide = 60;
    RegionRule region;
    for (QPointF from = loop.back(); const QPointF to : loop) {
        // A side that is straight on the screen is bent in degrees.
        const int pieces =
            map_.inDegrees
                ? 1 + static_cast<int>(std::min(50.0, QLineF(from, to).length() * toWidget().m11() / longestSide))
                : 1;
        for (int piece = 1; piece <= pieces; ++piece) {
            const QPointF at = from + (to - from) * piece / pieces;
            if (const std::optional<Position> corner = view_->projection.inverse({at.x(), at.y()}))
                region.corners.push_back({rounded(corner->x), rounded(corner->y)});
        }
        from = to;
    }
    if (region.corners.size() >= 3) editRule(this, document_, {std::move(region), {.atMost = 0}}, std::nullopt);
}

void PlacementView::drawLoop(const Canvas& canvas) const {
    canvas.painter.setPen(QPen(palette().color(QPalette::Highlight), 2, Qt::DashLine));
    canvas.painter.setBrush(Qt::NoBrush);
    canvas.painter.drawPolygon(canvas.toWidget.map(loop()));
    canvas.painter.setPen(palette().color(QPalette::Text));
    if (awaitsLoop())
        canvas.painter.drawText(rect().adjusted(0, 0, -12, -6), Qt::AlignBottom | Qt::AlignRight,
                                "Drag around the sites, or click corners and press Enter.");
}

void PlacementView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setRenderHint(QPainter::Antialiasing);
    if (layer_) {
        const QTransform transform = toWidget();
        std::vector<QPointF> places;
        places.reserve(points().size());
        for (const QPointF point : points()) places.push_back(transform.map(point));
        const double markerRadius = std::clamp(0.2 * std::sqrt(width() * height() / static_cast<double>(places.size())),
                                               5.5, isDiagram_ ? 6.5 : 8.5);
        constexpr std::size_t crowd = 300;
        const Canvas canvas{painter,
                            palette(),
                            rect(),
                            room(),
                            transform,
                            places,
                            markerRadius,
                            hasAmounts_ && !isDiagram_,
                            markers_.chosen(),
                            markers_.amounts(),
                            *view_,
                            places.size() > crowd && markers_.chosen().size() < places.size() / 10,
                            use_ == Use::Thumbnail};
        if (!isDiagram_) backdrop_.draw(canvas);
        layer_->draw(canvas);
        drawItems(canvas);
        markers_.draw(canvas);
        if (use_ != Use::Thumbnail) drawLabels(canvas);
        layer_->drawOver(canvas);
        if (use_ == Use::Thumbnail) return;
        drawFurniture(canvas);
    } else {
        painter.setPen(fadedText(palette(), 0.7));
        painter.drawText(
            rect(), Qt::AlignCenter,
            document_.isBusy() ? "Reading the data\u2026" : "The picture appears once the data can be read.");
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(fadedText(palette(), 0.25));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
}

void PlacementView::drawFurniture(const Canvas& canvas) const {
    drawScale(canvas);
    drawLoop(canvas);
    std::vector<LegendEntry> legend = markers_.legend(palette(), !hasAmounts_ ? "chosen"
                                                                 : isDiagram_ ? "not 0"
                                                                              : "area shows the amount");
    std::ranges::move(layer_->legend(palette()), std::back_inserter(legend));
    std::ranges::move(backdrop_.legend(palette()), std::back_inserter(legend));
    drawLegend(canvas.painter, rect(), legend, palette());
}

void PlacementView::drawItems(const Canvas& canvas) const {
    canvas.painter.setPen(QPen(fadedText(palette(), 0.45), 0.7 * canvas.markerRadius, Qt::SolidLine, Qt::RoundCap));
    if (!layer_->drawsItems()) canvas.painter.drawPoints(canvas.places.data(), static_cast<int>(canvas.places.size()));
    if (const std::optional<int> item = highlighted()) {
        QColor glow = palette().color(QPalette::Highlight);
        glow.setAlphaF(0.3F);
        canvas.painter.setPen(QPen(glow, 4 * canvas.markerRadius, Qt::SolidLine, Qt::RoundCap));
        canvas.painter.drawPoint(canvas.places[*item]);
    }
}

void PlacementView::drawScale(const Canvas& canvas) const {
    if (isDiagram_) return;
    const SiteMap& map = map_;
    if (map.toScale && !map.sites.empty()) {
        if (view_->projection.hasOneScale())
            drawScaleBar(canvas.painter, rect(), canvas.toWidget.m11(), qt(map.unit), palette());
        return;
    }
    canvas.painter.setPen(fadedText(palette(), 0.7));
    canvas.painter.drawText(rect().adjusted(12, 0, 0, -6), Qt::AlignBottom, "No coordinates: distances mean nothing.");
}

double PlacementView::clearanceOf(int item, bool isChosen, const Canvas& canvas) const {
    const bool isRinged = isChosen && (canvas.sizesByAmount || canvas.isCrowded || plans_.other);
    if (isRinged || markers_.hasRule(item)) return canvas.markerRadius + 5;
    return isChosen || isDiagram_ ? canvas.markerRadius + 2 : 4;
}

void PlacementView::drawLabels(const Canvas& canvas) const {
    // Past this many, only the chosen are named until the view is zoomed in.
    constexpr std::size_t mostLabels = 70;
    std::vector<int> chosen;
    std::vector<int> others;
    const std::vector<bool> isChosen = markers_.prominentItems();
    for (int item = 0; item < ground().itemCount(); ++item) {
        if (canvas.area.contains(canvas.places[item])) (isChosen[item] ? chosen : others).push_back(item);
    }
    if (chosen.size() + others.size() > mostLabels) others.clear();
    if (chosen.size() > mostLabels) chosen.clear();

    LabelPlacer placer(canvas.area.adjusted(2, 26, -2, isDiagram_ ? -2 : -22), palette().color(QPalette::Base));
    for (const int item : chosen) placer.reserve(canvas.places[item], canvas.markerRadius + 1);
    for (const int item : others) placer.reserve(canvas.places[item], 2.5);
    QFont small = font();
    small.setPointSizeF(0.88 * small.pointSizeF());
    for (const std::vector<int>* items : {&chosen, &others}) {
        small.setBold(items == &chosen);
        canvas.painter.setFont(small);
        canvas.painter.setPen(fadedText(palette(), items == &chosen ? 1 : 0.65));
        for (const int item : *items) {
            const bool hasLabel = item < std::ssize(map_.sites) && !map_.sites[item].label.empty();
            placer.draw(canvas.painter, canvas.places[item], clearanceOf(item, items == &chosen, canvas),
                        layer_->label(item, qt(hasLabel ? map_.sites[item].label : ground().items()[item])));
        }
    }
    canvas.painter.setFont(font());
}

}  // namespace subhull::ui
