#pragma once

#include "ui/views/backdrop.h"
#include "ui/views/markers.h"

namespace subhull::ui {

/// The picture of the answer: the items on a map or in a diagram, the layer of their kind of problem, and markers on
/// the chosen ones. Its points are the items of the document's objective, in order.
class PlacementView final : public PlaneView {
public:
    enum class Use {
        Editing,  ///< A click requires or forbids.
        Viewing,
        Thumbnail,  ///< Without legend, names or scale.
    };

    explicit PlacementView(Document& document, Use use = Use::Editing);

    /// See MarkedPlans::of().
    void showRuns(const std::vector<std::shared_ptr<const RunRecord>>& runs);
    void showPlans(MarkedPlans plans);
    /// Whether it has axes or columns of its own, in place of a map.
    [[nodiscard]] bool isDiagram() const { return isDiagram_; }

    [[nodiscard]] QString details(int item) const override;
    /// With its label, where the item's own name is only an index.
    [[nodiscard]] std::string displayName(const std::string& item) const;
    [[nodiscard]] int markerCount() const { return static_cast<int>(markers_.chosen().size()); }

    /// Lets the user draw a region, and then asks how many sites it may hold. Says so if the items have no real places.
    void drawRegion();

private:
    void loadScene();
    void tellLayer();
    void drawFurniture(const Canvas& canvas) const;
    [[nodiscard]] QString detailsNear(QPointF place) const override;
    [[nodiscard]] bool takesLoops() const override;
    void enclose(const QPolygonF& loop) override;
    void drawLoop(const Canvas& canvas) const;
    void activate(int item) override;
    [[nodiscard]] const Ground& ground() const { return objective_.value().function().ground(); }

    void paintEvent(QPaintEvent* event) override;
    void drawItems(const Canvas& canvas) const;
    /// How far an item's label keeps from its place.
    [[nodiscard]] double clearanceOf(int item, bool isChosen, const Canvas& canvas) const;
    void drawLabels(const Canvas& canvas) const;
    void drawScale(const Canvas& canvas) const;

    Document& document_;
    Use use_;
    std::optional<Objective> objective_;
    std::shared_ptr<const Scene> scene_;
    std::shared_ptr<const MapView> view_;
    Backdrop backdrop_;
    std::unique_ptr<Layer> layer_;
    SiteMap map_;  ///< By the items of `objective_`.
    bool isDiagram_ = false;
    bool hasAmounts_ = false;
    std::shared_ptr<const RunRecord> run_;
    MarkedPlans plans_;
    Markers markers_{*this};
};

}  // namespace subhull::ui
