#include <QListWidget>
#include <QMouseEvent>

#include "ui/common/plot.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/hull/algebra.h"

namespace subhull::ui {
namespace {

class CutList final : public QListWidget {
public:
    explicit CutList(HullModel& model) : model_(model) {
        setObjectName("inequalities");
        setAccessibleName("Inequalities");
        setStatusTip("Untick an inequality to see what it was holding.");
        setMouseTracking(true);
        setSelectionMode(NoSelection);
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        setMinimumHeight(50);
        connect(&model, &HullModel::rearranged, this, &CutList::fill);
        connect(&model, &HullModel::changed, this, &CutList::tint);
        connect(this, &QListWidget::itemChanged, this, [this](const QListWidgetItem* entry) {
            model_.switchCut(row(entry), entry->checkState() == Qt::Checked);
        });
        connect(this, &QListWidget::currentRowChanged, this, [this](int cut) {
            if (cut >= 0 && hasFocus()) model_.highlight(cut);
        });
    }

private:
    void fill() {
        const QSignalBlocker quiet(this);
        const HullScene& scene = model_.scene();
        while (count() > std::ssize(scene.cuts)) delete takeItem(count() - 1);
        while (count() < std::ssize(scene.cuts)) addItem(QString());
        for (int cut = 0; cut < count(); ++cut) {
            const PlaneCut& each = scene.cuts[cut];
            item(cut)->setText(qt(std::to_string(cut + 1) + "  " + describeCut(scene, each) + "\n" + each.key()));
            item(cut)->setToolTip(
                plainToolTip(item(cut)->text() + (each.inFull.empty() ? "" : "\n" + qt(each.inFull))));
            item(cut)->setCheckState(model_.view().off.contains(each.key()) ? Qt::Unchecked : Qt::Checked);
        }
    }

    void tint() {
        const QSignalBlocker quiet(this);
        const std::optional<int> featured = model_.featured();
        for (int cut = 0; cut < count(); ++cut) {
            const QColor colour = model_.colourOf(cut, palette());
            item(cut)->setData(Qt::DecorationRole, colour);
            item(cut)->setBackground(cut == featured ? QBrush(translucent(colour, 0.3)) : QBrush());
            item(cut)->setForeground(
                fadedText(palette(), model_.arrangement().inForce[cut] || cut == featured ? 1 : 0.5));
        }
        if (featured && !underMouse()) scrollToItem(item(*featured));
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        const int cut = indexAt(event->pos()).row();
        model_.highlight(cut < 0 ? std::nullopt : std::optional(cut));
        QListWidget::mouseMoveEvent(event);
    }

    void leaveEvent(QEvent* /*event*/) override { model_.highlight(std::nullopt); }

    void changeEvent(QEvent* event) override {
        QListWidget::changeEvent(event);
        if (event->type() == QEvent::PaletteChange) tint();
    }

    HullModel& model_;
};

}  // namespace

QWidget* makeCutList(HullModel& model) {
    return new CutList(model);
}

}  // namespace subhull::ui
