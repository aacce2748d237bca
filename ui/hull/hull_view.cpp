#include "ui/hull/hull_view.h"

#include <QBoxLayout>

#include "core/model/text.h"
#include "ui/common/note.h"
#include "ui/common/text.h"
#include "ui/hull/algebra.h"
#include "ui/hull/panel.h"

namespace subhull::ui {
namespace {

QString describeBreach(const HullModel& model) {
    const HullScene& scene = model.scene();
    const std::optional<Removal>& removal = model.arrangement().removal;
    if (!removal) return qt(scene.counterexample);
    return qt(scene.counterexample + " Inequality " + std::to_string(removal->cut + 1) +
              " now removes the feasible point " + describePoint(removal->sample.at) +
              ", marked \u00D7: its value is " + formatNumber(removal->sample.value, 4) + ", and the cut asks for " +
              formatNumber(scene.cuts[removal->cut].plane.at(removal->sample.at), 4) + ".");
}

}  // namespace

HullView::HullView(QWidget* parent) : QWidget(parent) {
    Panel* plane = makePlanePanel(model_);
    Panel* solid = makeSolidPanel(model_);
    Panel* section = makeSectionPanel(model_);
    Panel* slopes = makeSlopesPanel(model_);
    Panel* discs = makeDiscsPanel(model_);
    auto* breach = new Note(Note::Tone::Fault);
    breach->setObjectName("counterexample");

    auto* top = new QHBoxLayout;
    auto* bottom = new QHBoxLayout;
    discs->hide();
    top->addWidget(discs, 1);
    for (Panel* panel : {plane, solid}) top->addWidget(panel, 1);
    for (Panel* panel : {section, slopes}) bottom->addWidget(panel, 1);
    auto* pictures = new QVBoxLayout;
    pictures->addLayout(top, 11);
    pictures->addLayout(bottom, 10);
    pictures->addWidget(breach);

    auto* algebra = new QVBoxLayout;
    algebra->addWidget(makeReadout(model_), 22);
    algebra->addWidget(makeCutList(model_), 42);
    algebra->addWidget(makePassesPanel(model_), 30);
    algebra->addWidget(makePlayer(model_));

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(4);
    layout->addLayout(pictures, 72);
    layout->addLayout(algebra, 28);

    connect(&model_, &HullModel::rearranged, this, [=, this] {
        breach->say(describeBreach(model_));
        slopes->setVisible(!model_.scene().slopeLimits.empty());
        const bool hasDiscs = model_.scene().discs.has_value();
        if (discs->isHidden() != hasDiscs) return;
        // The discs take the whole top row.
        discs->setVisible(hasDiscs);
        for (Panel* panel : {solid, plane}) {
            (hasDiscs ? top : bottom)->removeWidget(panel);
            (hasDiscs ? bottom : top)->insertWidget(0, panel, 1);
        }
    });
    emit model_.rearranged();
}

HullView::~HullView() {
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}  // They refer to the model.

}  // namespace subhull::ui
