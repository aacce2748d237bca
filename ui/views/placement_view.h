#pragma once

#include <QVariantAnimation>

#include "ui/session/run_record.h"
#include "ui/views/item_rules.h"
#include "ui/views/map_furniture.h"
#include "ui/views/plane_view.h"

namespace subhull::ui {

/// The items on a map, with a marker on each chosen one. Markers slide when the solution changes.
/// Its points are the items of the document's objective, in order.
class PlacementView final : public PlaneView {
public:
    explicit PlacementView(Document& document, QWidget* parent = nullptr);

    /// `run` may be null, or belong to an earlier state of the problem; choices that no longer exist are left out.
    void showRun(std::shared_ptr<const RunRecord> run);

    [[nodiscard]] QString details(int item) const override;
    [[nodiscard]] int markerCount() const { return static_cast<int>(markers_.size()); }

private:
    struct Marker {
        int item;
        int type;
        int cameFrom;  ///< An item; the same one if it did not move.
    };

    void loadSites();
    void placeMarkers();
    [[nodiscard]] std::vector<Marker> markersOf(const Solution& solution) const;
    void activate(int item) override;

    void paintEvent(QPaintEvent* event) override;
    void drawSites(QPainter& painter, const std::vector<QPointF>& places) const;
    void drawMarkers(QPainter& painter, const std::vector<QPointF>& places) const;
    void drawLabels(QPainter& painter, const std::vector<QPointF>& places) const;
    [[nodiscard]] std::vector<LegendEntry> legend() const;
    [[nodiscard]] double markerRadius() const;

    Document& document_;
    std::optional<Objective> objective_;
    SiteMap map_;
    bool toScale_ = false;
    ItemRules rules_;
    std::shared_ptr<const RunRecord> run_;
    std::shared_ptr<const Solution> solution_;
    std::vector<Marker> markers_;
    std::vector<Marker> proposal_;
    QVariantAnimation slide_;
};

}  // namespace subhull::ui
