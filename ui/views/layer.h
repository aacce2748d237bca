#pragma once

#include <memory>

#include <subhull/problem.h>

#include "core/io/maps/map_view.h"
#include "ui/views/map_furniture.h"
#include "ui/views/plane_view.h"

class QMenu;

namespace subhull::ui {

class Document;

[[nodiscard]] inline QPointF pointOf(Position position) {
    return {position.x, position.y};
}

/// One frame of the picture.
struct Canvas {
    QPainter& painter;
    const QPalette& palette;
    QRectF area;
    QRectF room;  ///< The part of it that the points are fitted to.
    QTransform toWidget;
    std::span<const QPointF> places;  ///< Of the items, on the widget.
    double markerRadius;
    bool sizesByAmount;
    /// The chosen elements and their amounts.
    std::span<const Element> chosen;
    std::span<const double> amounts;
    const MapView& map;
    /// Whether the chosen are few among so many items that their markers need to be set off.
    bool isCrowded = false;
    /// Too small for panels of text.
    bool isThumbnail = false;

    [[nodiscard]] Viewport viewport() const {
        return {toWidget.m11(), {toWidget.dx(), toWidget.dy()}, area.width(), area.height()};
    }
    /// Where a position of the scene is on the widget.
    [[nodiscard]] QPointF placeOf(Position position) const { return toWidget.map(pointOf(map.projection(position))); }
};

/// What one kind of problem adds to the picture of its items. The base class adds nothing.
class Layer {
public:
    virtual ~Layer() = default;

    /// The items' positions, where the picture is a diagram and not a map; otherwise empty.
    [[nodiscard]] virtual std::vector<QPointF> diagramPoints() const { return {}; }
    [[nodiscard]] virtual PlaneView::Framing framing() const { return {}; }

    /// Called before the first frame, and whenever the solution changes.
    virtual void setChosen(std::span<const Element> /*chosen*/) {}
    /// Follows it where the picture shows the difference from another plan.
    virtual void setRival(std::span<const Element> /*rival*/) {}
    /// Under the items' markers.
    virtual void draw(const Canvas& /*canvas*/) {}
    /// Over the items and their labels.
    virtual void drawOver(const Canvas& /*canvas*/) {}
    /// After a click on an item, before its menu opens. The view is repainted now, and after any entry is chosen.
    virtual void activate(int /*item*/, QMenu& /*menu*/, Document& /*document*/) {}
    /// Whether the items need no dots of their own.
    [[nodiscard]] virtual bool drawsItems() const { return false; }

    [[nodiscard]] virtual std::vector<LegendEntry> legend(const QPalette& /*palette*/) const { return {}; }
    [[nodiscard]] virtual QStringList details(int /*item*/) const { return {}; }
    /// What hovering shows where there is no item. `place` is on the widget.
    [[nodiscard]] virtual QStringList detailsNear(QPointF /*place*/, const QTransform& /*toWidget*/) const {
        return {};
    }
    [[nodiscard]] virtual ItemLabel label(int /*item*/, const QString& name) const { return {name}; }
};

// The arguments must outlive the layer.
[[nodiscard]] std::unique_ptr<Layer> makeLayer(const NetworkPicture& picture, const Ground& ground);
[[nodiscard]] std::unique_ptr<Layer> makeLayer(const ServicePicture& picture, const MapView& map);
[[nodiscard]] std::unique_ptr<Layer> makeLayer(const ReadingsPicture& picture, const Ground& ground);
[[nodiscard]] std::unique_ptr<Layer> makeLayer(const PortfolioPicture& picture, const Ground& ground);
[[nodiscard]] std::unique_ptr<Layer> makeLayer(const FeaturePicture& picture, const Ground& ground);
[[nodiscard]] std::unique_ptr<Layer> makeLayer(const InteractionPicture& picture, const Ground& ground);

/// The order among the variables as a forest, and each amount as a bar against its bounds.
[[nodiscard]] std::unique_ptr<Layer> makeAmountLayer(std::vector<Variable> variables,
                                                     const std::vector<Constraint>& constraints, const Ground& ground);

[[nodiscard]] inline std::unique_ptr<Layer> makeLayer(std::monostate /*picture*/, const Ground& /*ground*/) {
    return std::make_unique<Layer>();
}

/// By item.
[[nodiscard]] inline std::vector<bool> chosenItems(const Ground& ground, std::span<const Element> chosen) {
    std::vector<bool> isChosen(ground.itemCount());
    for (const Element element : chosen) isChosen[ground.itemOf(element)] = true;
    return isChosen;
}

}  // namespace subhull::ui
