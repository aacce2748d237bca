#include "ui/watch/tree_view.h"

#include <QKeyEvent>
#include <QMouseEvent>
#include <cmath>

#include "core/io/recordings/moments.h"
#include "core/io/recordings/narrator.h"
#include "ui/common/picture_export.h"
#include "ui/common/plot.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/watch/tree_symbols.h"

namespace subhull::ui {
namespace {

// In lines of text.
constexpr double leastLeafWidth = 0.55;
constexpr double leastLevelHeight = 0.75;
constexpr double mostLevelHeight = 3.6;
constexpr double captionLines = 2;
constexpr double profileWidth = 7.5;

QString explainMissingTree(const RunRecord* run) {
    if (run == nullptr) return "The search tree grows here once you press Solve.";
    const Options& options = run->file.options;
    if (options.method == Method::Textbook)
        return "The textbook method has no tree of its own: it solves a new master problem at each iteration. The "
               "method Cuts has one.";
    if (options.method == Method::Exhaustive) return "The exhaustive method has no tree: it evaluates every solution.";
    if (!run->hasEnded())
        return options.tree == Tree::Cbc ? "CBC does not show its tree." : "The search has not begun yet.";
    if (!run->recording) return "This run was saved without its tree. Solve it again to see one.";
    return run->result && run->result->status != Status::Limit ? "This was proven without a tree."
                                                               : "The run ended before it had a tree.";
}

}  // namespace

TreeView::TreeView(QWidget* parent) : QWidget(parent) {
    setObjectName("tree");
    makeExportable(*this, "Search tree");
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(260, 180);
}

void TreeView::showRun(std::shared_ptr<const RunRecord> run, std::optional<Seconds> moment) {
    if (run != run_) top_ = selected_ = hovered_ = std::nullopt;
    run_ = std::move(run);
    time_ = moment.value_or(Seconds(infinity));
    recording_ = run_ && run_->recording && !run_->recording->nodes.empty() ? run_->recording : nullptr;
    layout_ = {};
    if (isVisible()) layOut();
}

void TreeView::layOut() {
    update();
    if (!recording_) return;
    const double line = fontMetrics().height();
    const QRectF inner = QRectF(rect()).adjusted(8, 6, -8, -4 - captionLines * line);
    profile_ = profileAt(*recording_, time_);
    // The key of the whole run is the longest, and a replay should not move the tree.
    const double keyHeight =
        drawTreeKey(nullptr, inner, profileAt(*recording_, Seconds(infinity)), true, QFontMetricsF(font()), palette());
    keyArea_ = {inner.left(), inner.bottom() - keyHeight - 2, inner.width(), keyHeight};
    const auto fitInto = [&](const QRectF& area) {
        treeArea_ = area;
        layout_ =
            layOutTree(recording_->nodes, top_, std::max(2, static_cast<int>(area.width() / (leastLeafWidth * line))),
                       std::max(2, static_cast<int>(area.height() / (leastLevelHeight * line)) - 1));
    };
    const QRectF whole(inner.topLeft(), keyArea_.topRight() - QPointF(0, 4));
    fitInto(whole);
    profileArea_ = {};
    if (std::ranges::any_of(layout_.places, [](const TreeLayout::Place& place) { return place.hidden > 0; })) {
        profileArea_ = whole.adjusted(whole.width() - profileWidth * line, 0, 0, 0);
        fitInto(whole.adjusted(0, 0, -(profileWidth + 0.5) * line, 0));
    }
    levelHeight_ =
        std::min(mostLevelHeight * line, (treeArea_.height() - 2.2 * line) / std::max(1, layout_.levelCount - 1));
}

const TreeLayout::Place* TreeView::find(std::optional<int> node) const {
    const auto place = std::ranges::find(layout_.places, node, &TreeLayout::Place::node);
    return place != layout_.places.end() && isDrawn(*place) ? &*place : nullptr;
}

bool TreeView::isDrawn(const TreeLayout::Place& place) const {
    return recording_->nodes[place.node].opened <= time_;
}

bool TreeView::isFolded(const TreeLayout::Place& place) const {
    return place.hidden > 0 && endAt(recording_->nodes[place.node], time_) == NodeEnd::Branched;
}

QPointF TreeView::centreOf(const TreeLayout::Place& place) const {
    return treeArea_.topLeft() + QPointF(place.x / layout_.leafCount * treeArea_.width(),
                                         0.6 * fontMetrics().height() + place.level * levelHeight_);
}

std::vector<int> TreeView::drawnNodes() const {
    std::vector<int> nodes;
    for (const TreeLayout::Place& place : layout_.places) {
        if (isDrawn(place)) nodes.push_back(place.node);
    }
    return nodes;
}

QPointF TreeView::placeOf(int node) const {
    const TreeLayout::Place* place = find(node);
    return place != nullptr ? centreOf(*place) : QPointF();
}

std::optional<int> TreeView::nodeAt(QPointF position) const {
    std::optional<int> nearest;
    double least = fontMetrics().height();
    for (const TreeLayout::Place& place : layout_.places) {
        const double away = QLineF(centreOf(place), position).length();
        if (!isDrawn(place) || away >= least) continue;
        least = away;
        nearest = place.node;
    }
    return nearest;
}

QString TreeView::summary() const {
    const std::int64_t total = profile_.total();
    const std::int64_t searched =
        progressAt(run_->trace.samples(), nullptr, time_).nodes - (total - profile_.count(NodeEnd::Open));
    const bool searches = profile_.count(NodeEnd::Searched) > 0 || searched > total;
    std::string text = counted(total, "node") + " in the tree";
    if (searches && searched > 1) text += ", and about " + formatCount(searched) + " in searches without an LP";
    // The count of a solve leaves out the nodes that were pruned while they waited.
    if (!searches && searched < 0 && profile_.count(NodeEnd::Open) == 0)
        text += ", " + formatCount(total + searched) + " of them visited";
    text += ". ";
    if (top_) return qt(text + "This is the part below node " + formatCount(*top_ + 1) + "; double-click it to go up.");
    if (!profileArea_.isEmpty()) return qt(text + "A triangle stands for a subtree; double-click to open it.");
    if (recording_->nodes.size() == 1 && searches && run_->file.options.method == Method::Auto)
        return qt(text + "The method Cuts does without them, and grows a tree to watch.");
    return qt(text + "Point at one to see why it ended.");
}

QString TreeView::caption() const {
    if (!recording_) return explainMissingTree(run_.get());
    const TreeLayout::Place* place = find(hovered_ ? hovered_ : selected_);
    if (place == nullptr) return summary();
    QString text = qt(Narrator(*recording_, run_->labels()).explainNode(place->node, time_));
    if (isFolded(*place)) {
        text.insert(text.contains('\n') ? text.indexOf('\n') : text.size(),
                    qt(" " + counted(place->hidden, "node") +
                       (time_ < Seconds(infinity) ? " will be below it." : " below it.")));
    }
    return text;
}

void TreeView::drawEdges(QPainter& painter) const {
    std::vector<bool> isOnPath(layout_.places.size());
    if (const TreeLayout::Place* place = find(hovered_ ? hovered_ : selected_)) {
        for (std::optional<int> at = static_cast<int>(place - layout_.places.data()); at;
             at = layout_.places[*at].parent)
            isOnPath[*at] = true;
    }
    for (std::size_t i = 0; i < layout_.places.size(); ++i) {
        const TreeLayout::Place& place = layout_.places[i];
        if (!place.parent || !isDrawn(place)) continue;
        painter.setPen(isOnPath[i] ? QPen(seriesColour(1, palette()), 2.2) : QPen(fadedText(palette(), 0.35), 1));
        painter.drawLine(centreOf(layout_.places[*place.parent]), centreOf(place));
    }
}

void TreeView::drawNodes(QPainter& painter) const {
    const double line = fontMetrics().height();
    const double leafWidth = treeArea_.width() / layout_.leafCount;
    const double radius = std::min({0.36 * line, 0.42 * leafWidth, 0.3 * levelHeight_});
    std::int64_t largest = 1;
    for (const TreeLayout::Place& place : layout_.places) largest = std::max(largest, place.hidden);
    for (const TreeLayout::Place& place : layout_.places) {
        if (!isDrawn(place)) continue;
        const QPointF centre = centreOf(place);
        if (isFolded(place)) {
            const double size = std::sqrt(static_cast<double>(place.hidden) / static_cast<double>(largest));
            const double foot = std::lerp(0.6 * line, std::max(line, treeArea_.bottom() - centre.y()), size);
            const double half = std::min(0.48 * leafWidth, line);
            painter.setPen(Qt::NoPen);
            painter.setBrush(fadedText(palette(), 0.3));
            painter.drawPolygon(QPolygonF({centre, centre + QPointF(half, foot), centre + QPointF(-half, foot)}));
        }
        drawNodeEnd(painter, centre, radius, endAt(recording_->nodes[place.node], time_), palette());
    }
    for (const Incumbent& found : recording_->incumbents) {
        if (const TreeLayout::Place* place = find(found.node); place != nullptr && found.time <= time_)
            drawFindRing(painter, centreOf(*place), radius + 4, palette());
    }
    if (const TreeLayout::Place* place = find(selected_)) {
        painter.setPen(QPen(palette().color(QPalette::Text), 1.2));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(centreOf(*place), radius + 6, radius + 6);
    }
}

void TreeView::drawLabels(QPainter& painter) const {
    const QFontMetricsF metrics(painter.font());
    const Narrator narrator(*recording_, run_->labels());
    std::vector<QRectF> taken;
    taken.reserve(layout_.places.size());
    for (const TreeLayout::Place& place : layout_.places)
        taken.emplace_back(centreOf(place) - QPointF(4, 4), QSizeF(8, 8));
    // Near the root first, where a decision matters most.
    for (int level = 1; level < layout_.levelCount; ++level) {
        for (const TreeLayout::Place& place : layout_.places) {
            const std::optional<Decision>& decision = recording_->nodes[place.node].decision;
            if (place.level != level || !decision) continue;
            const QString text =
                metrics.elidedText(qt(narrator.decision(*decision)), Qt::ElideRight, treeArea_.width() / 3);
            const QPointF from = centreOf(layout_.places[*place.parent]);
            const QPointF to = centreOf(place);
            // Beside the edge, on its outer side.
            QRectF box(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height() - 2);
            const double outwards = to.x() < from.x() ? -1 : 1;
            box.moveCenter((from + to) / 2 + QPointF(outwards * (box.width() / 2 + 1), -0.45 * box.height()));
            if (levelHeight_ < metrics.height() || box.left() < treeArea_.left() - 6 ||
                box.right() > treeArea_.right() + 6 ||
                std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                continue;
            taken.push_back(box);
            painter.setPen(fadedText(palette(), 0.75));
            if (isDrawn(place))
                drawCentred(painter, box.center(), text, translucent(palette().color(QPalette::Base), 0.75));
        }
    }
}

void TreeView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setPen(hasFocus() ? palette().color(QPalette::Highlight) : fadedText(palette(), 0.25));
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(fadedText(palette(), 0.7));
    if (layout_.places.empty()) {
        painter.drawText(rect().adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap, caption());
        return;
    }
    const bool hasFinds = std::ranges::any_of(recording_->incumbents, [&](const Incumbent& found) {
        return find(found.node) != nullptr && found.time <= time_;
    });
    drawTreeKey(&painter, keyArea_, profile_, hasFinds, QFontMetricsF(font()), palette());
    QFont small = font();
    small.setPointSizeF(0.88 * small.pointSizeF());
    painter.setFont(small);
    painter.setPen(fadedText(palette(), 0.75));
    painter.drawText(QRectF(keyArea_.bottomLeft() + QPointF(0, 3), QPointF(keyArea_.right(), height())),
                     Qt::TextWordWrap, caption());
    drawEdges(painter);
    drawLabels(painter);
    drawNodes(painter);
    if (!profileArea_.isEmpty())
        drawTreeProfile(painter, profileArea_, profile_, profileAt(*recording_, Seconds(infinity)), palette());
}

void TreeView::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void TreeView::showEvent(QShowEvent* /*event*/) {
    layOut();
}

void TreeView::leaveEvent(QEvent* /*event*/) {
    hovered_.reset();
    update();
}

void TreeView::mouseMoveEvent(QMouseEvent* event) {
    if (const std::optional<int> node = nodeAt(event->position()); std::exchange(hovered_, node) != node) update();
}

void TreeView::mousePressEvent(QMouseEvent* event) {
    selected_ = nodeAt(event->position());
    update();
}

void TreeView::mouseDoubleClickEvent(QMouseEvent* event) {
    toggleSubtree(nodeAt(event->position()));
}

void TreeView::toggleSubtree(std::optional<int> node) {
    if (node && node == top_) node = recording_->nodes[*node].parent;
    top_ = node && recording_->nodes[*node].parent ? node : std::nullopt;
    selected_ = hovered_ = std::nullopt;
    layOut();
}

std::optional<int> TreeView::neighbour(const TreeLayout::Place& from, int key) const {
    if (key == Qt::Key_Up) return from.parent ? layout_.places[*from.parent].node : from.node;
    const TreeLayout::Place* best = &from;
    for (const TreeLayout::Place& place : layout_.places) {
        const bool isChild = place.parent && layout_.places[*place.parent].node == from.node;
        const bool isBeside = place.level == from.level && (key == Qt::Key_Left ? place.x < from.x : place.x > from.x);
        if (isDrawn(place) && (key == Qt::Key_Down ? isChild : isBeside) && (best == &from || key == Qt::Key_Left))
            best = &place;
    }
    return best->node;
}

void TreeView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const TreeLayout::Place* place = find(selected_);
    if (key >= Qt::Key_Left && key <= Qt::Key_Down && !layout_.places.empty()) {
        selected_ = place != nullptr ? neighbour(*place, key) : layout_.places.front().node;
        hovered_.reset();
        update();
    } else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && place != nullptr) {
        toggleSubtree(selected_);
    } else if (key == Qt::Key_Backspace || key == Qt::Key_Home) {
        toggleSubtree(key == Qt::Key_Home ? std::nullopt : top_);
    } else {
        event->ignore();
    }
}

}  // namespace subhull::ui
