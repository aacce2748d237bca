#include "ui/hull/hull_tab.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

#include "core/geometry/cut_slice.h"
#include "core/model/text.h"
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

QString remarkOn(const CutSlice& slice, int cut) {
    const QString name = "Cut " + qt(formatCount(cut + 1));
    const QString held = slice.isAtGeneratingSet ? " All else is held at its generating set."
                                                 : " All else is held at a solution near the point that it cut off.";
    if (slice.shown == CutSlice::Shown::Itself) return name + " is the first in the list." + held;
    if (slice.shown == CutSlice::Shown::WithAllParts)
        return name + " bounds one part of the sum, and is shown with the other parts' bounds added." + held;
    if (slice.scene.cuts.empty() || slice.scene.cuts.front().family == hullFamily)
        return name + " bounds a variable of the master that is not in this plane, so these are the hull's facets.";
    return name + " bounds one variable of the master. The list is what all cuts up to its round add up to." + held;
}

}  // namespace

struct HullTab::Slice {
    HullScene scene;
    Axes axes;
    QString remark;
    std::optional<Point> probe{};
    std::optional<int> highlighted{};
};

HullTab::HullTab(QWidget* parent)
    : QWidget(parent),
      back_(new QPushButton("Back to the solution")),
      note_(new Note(Note::Tone::Quiet)),
      view_(new HullView) {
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
    header->addWidget(back_);
    back_->setObjectName("hullBack");
    back_->hide();
    connect(back_, &QPushButton::clicked, this, [this] { showCut(std::nullopt); });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 0);
    layout->addLayout(header);
    layout->addWidget(view_, 1);
    layout->addStretch();
}

void HullTab::showRun(std::shared_ptr<const RunRecord> run) {
    if (run != run_) cut_.reset();
    run_ = std::move(run);
    if (isVisible()) refresh();
}

void HullTab::showCut(std::optional<int> cut) {
    cut_ = cut;
    worker_.cancel();
    sliced_.reset();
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
    back_->setVisible(cut_.has_value());
    if (cut_ && run_->isStale) {
        explain("The problem or its data has changed since this cut was made. Solve it again.", false);
    } else if (!cut_ && (!run_ || !run_->result || !run_->result->solution)) {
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
    std::function<Slice(std::optional<Axes>, WorkMeter&)> make;
    if (cut_) {
        make = [problem = sliced_->problem, recording = sliced_->recording, cut = *cut_](std::optional<Axes> axes,
                                                                                         WorkMeter& meter) {
            const CutSlice slice = sliceAtCut(problem, *recording, cut, axes, meter);
            return Slice{slice.scene, slice.axes, remarkOn(slice, cut), slice.probe,
                         slice.shown == CutSlice::Shown::AmongOthers ? std::nullopt : std::optional(0)};
        };
    } else {
        const Outcome& result = sliced_->result.value();
        make = [problem = sliced_->problem, log = sliced_->cuts,
                recording = sliced_->isStale ? nullptr : sliced_->recording,
                held = (sliced_->judgesAPlan() ? result.worstCase : result.solution).value()](
                   std::optional<Axes> wanted, WorkMeter& meter) {
            const Axes axes = wanted ? *wanted : tellingAxes(problem, held, meter);
            const CutLog recorded = !log && recording ? recordedCuts(problem, *recording) : CutLog();
            const HullScene scene = sliceProblem(problem, held, axes, log ? log.get() : &recorded, meter);
            return Slice{scene, axes, remarkOn(scene)};
        };
    }
    worker_.start([this, make,
                   axes = chosen[0] < 0 ? std::nullopt : std::optional(chosen)](WorkMeter& meter) -> Worker::Finish {
        try {
            return [this, slice = make(axes, meter)] { present(slice); };
        } catch (const InputError& error) {
            return [this, fault = error.fault()] { explain(capitalized(fault.cause + ". " + fault.remedy), false); };
        } catch (const std::runtime_error& error) {
            return [this, message = QString(error.what())] { explain(message, false); };
        }
    });
}

void HullTab::present(const Slice& slice) {
    const Ground& ground = sliced_->problem.objective.function().ground();
    QStringList names;
    for (Element i = 0; axes_[0]->count() == 0 && i < ground.elementCount(); ++i) names << qt(axisName(ground, i));
    for (int axis = 0; axis < 2; ++axis) {
        axes_[axis]->addItems(names);
        axes_[axis]->setCurrentIndex(slice.axes[axis]);
    }
    const HullScene& scene = slice.scene;
    const Point probe = slice.probe.value_or(centreOf(scene.relaxation.empty() ? scene.box : scene.relaxation));
    view_->model().show(scene, {.probe = probe, .probeHeight = -tightness(scene.side) * infinity});
    view_->model().highlight(slice.highlighted);
    explain(slice.remark, true);
}

void HullTab::explain(const QString& text, bool showView) {
    note_->say(text);
    view_->setVisible(showView);
}

}  // namespace subhull::ui
