#include "ui/hull/hull_tab.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

#include "core/geometry/problem_slice.h"
#include "ui/common/note.h"
#include "ui/common/text.h"
#include "ui/hull/hull_view.h"

namespace subhull::ui {
namespace {

QString remarkOn(const HullScene& scene) {
    const QString held = "All else is held as in the solution. ";
    if (scene.samples.size() < 2) return held + "The constraints then leave these two no choice; try another pair.";
    if (scene.cuts.empty() || scene.cuts.front().family == hullFamily)
        return held + "The run kept no cuts that hold in this plane, so the list shows the hull's own facets.";
    return held + "Each inequality is what the run's cuts add up to in this plane.";
}

}  // namespace

HullTab::HullTab(QWidget* parent) : QWidget(parent), note_(new Note(Note::Tone::Quiet)), view_(new HullView) {
    setObjectName("hullTab");
    note_->setObjectName("hullNote");
    auto* header = new QHBoxLayout;
    for (int axis = 0; axis < 2; ++axis) {
        QComboBox* box = axes_[axis] = new QComboBox;
        box->setObjectName(QString("axis%1").arg(axis + 1));
        box->setAccessibleName(axis == 0 ? "First variable" : "Second variable");
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(18);
        connect(box, &QComboBox::activated, this, &HullTab::slice);
        header->addWidget(new QLabel(axis == 0 ? "x\u2081" : "x\u2082"));
        header->addWidget(box);
    }
    header->addWidget(note_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 0);
    layout->addLayout(header);
    layout->addWidget(view_, 1);
    layout->addStretch();
}

void HullTab::showRun(std::shared_ptr<const RunRecord> run) {
    run_ = std::move(run);
    if (isVisible()) refresh();
}

void HullTab::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void HullTab::refresh() {
    if (run_ && run_ == sliced_) return;
    worker_.cancel();
    sliced_.reset();
    for (QComboBox* box : axes_) box->clear();
    if (!run_ || !run_->result || !run_->result->solution) {
        explain("The hull around a solution shows here once a solve has ended with one.", false);
    } else if (run_->problem.objective.function().ground().elementCount() < 2) {
        explain("A plane needs two decisions, and this problem has one.", false);
    } else {
        sliced_ = run_;
        slice();
    }
}

void HullTab::slice() {
    const Axes chosen{axes_[0]->currentIndex(), axes_[1]->currentIndex()};
    if (chosen[0] >= 0 && chosen[0] == chosen[1]) {
        note_->say("Choose two different variables.");
        return;
    }
    note_->say("Working\u2026");
    const Solution held =
        sliced_->judgesAPlan() ? sliced_->result->worstCase.value() : sliced_->result->solution.value();
    worker_.start(
        [this, problem = sliced_->problem, log = sliced_->cuts, held, chosen](WorkMeter& meter) -> Worker::Finish {
            try {
                const Axes axes = chosen[0] < 0 ? tellingAxes(problem, held, meter) : chosen;
                HullScene scene = sliceProblem(problem, held, axes, log.get(), meter);
                return [this, problem, axes, scene = std::move(scene)] {
                    const Ground& ground = problem.objective.function().ground();
                    QStringList names;
                    for (Element i = 0; axes_[0]->count() == 0 && i < ground.elementCount(); ++i)
                        names << qt(axisName(ground, i));
                    for (int axis = 0; axis < 2; ++axis) {
                        axes_[axis]->addItems(names);
                        axes_[axis]->setCurrentIndex(axes[axis]);
                    }
                    const Point probe = centreOf(scene.relaxation.empty() ? scene.box : scene.relaxation);
                    view_->model().show(scene, {.probe = probe, .probeHeight = -tightness(scene.side) * infinity});
                    explain(remarkOn(scene), true);
                };
            } catch (const std::runtime_error& error) {
                return [this, message = QString(error.what())] { explain(message, false); };
            }
        });
}

void HullTab::explain(const QString& text, bool showView) {
    note_->say(text);
    view_->setVisible(showView);
}

}  // namespace subhull::ui
