#pragma once

#include <QWidget>

#include "ui/session/run_record.h"
#include "ui/watch/tree_layout.h"

namespace subhull::ui {

/// The search tree of a run, with why each node ended. Subtrees that do not fit are triangles, which a double click or
/// Enter opens, and a profile beside them counts all nodes by depth.
class TreeView : public QWidget {
public:
    explicit TreeView(QWidget* parent = nullptr);

    /// `run` may be null. With a `moment`, it shows the nodes as they were then, in the places that they have at the
    /// end.
    void showRun(std::shared_ptr<const RunRecord> run, std::optional<Seconds> moment);

    /// The nodes that are drawn, by their positions in the recording.
    [[nodiscard]] std::vector<int> drawnNodes() const;
    /// Of a node that is drawn.
    [[nodiscard]] QPointF placeOf(int node) const;
    /// The words under the tree: on the node under the mouse, or else the selected one, or else the whole.
    [[nodiscard]] QString caption() const;

private:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    void layOut();
    /// Shows that node's subtree alone, or goes up again if it does already.
    void toggleSubtree(std::optional<int> node);
    [[nodiscard]] const TreeLayout::Place* find(std::optional<int> node) const;
    [[nodiscard]] bool isDrawn(const TreeLayout::Place& place) const;
    [[nodiscard]] bool isFolded(const TreeLayout::Place& place) const;
    [[nodiscard]] QPointF centreOf(const TreeLayout::Place& place) const;
    [[nodiscard]] std::optional<int> nodeAt(QPointF position) const;
    [[nodiscard]] std::optional<int> neighbour(const TreeLayout::Place& from, int key) const;
    [[nodiscard]] QString summary() const;
    void drawEdges(QPainter& painter) const;
    void drawNodes(QPainter& painter) const;
    void drawLabels(QPainter& painter) const;

    std::shared_ptr<const RunRecord> run_;
    /// That of the run when it was laid out. Null if it has no nodes.
    std::shared_ptr<const Recording> recording_;
    Seconds time_{};
    TreeProfile profile_;
    TreeLayout layout_;
    QRectF treeArea_;
    QRectF profileArea_;  ///< Empty unless the tree is summarised.
    QRectF keyArea_;
    double levelHeight_ = 0;
    std::optional<int> top_;
    std::optional<int> selected_;
    std::optional<int> hovered_;
};

}  // namespace subhull::ui
