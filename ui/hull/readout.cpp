#include <QTextBrowser>
#include <cmath>

#include "core/model/text.h"
#include "ui/common/text.h"
#include "ui/hull/algebra.h"

namespace subhull::ui {
namespace {

QString escaped(const std::string& text) {
    return qt(text).toHtmlEscaped();
}

QString number(double value) {
    return qt(formatNumber(std::round(value * 1e9) / 1e9 + 0.0, 4)).replace('-', u'\u2212');
}

QString cutText(const HullScene& scene, const PlaneCut& cut) {
    return escaped(cut.key()) + "<br><b>" + escaped(cut.inFull.empty() ? describeCut(scene, cut) : cut.inFull) + "</b>";
}

QString describePass(const HullModel& model, const GenerationStep& pass) {
    const int index = model.view().step.value();
    QString text = QString("<b>Pass %1.</b> The master proposes %2 with w = %3")
                       .arg(index + 1)
                       .arg(escaped(describePoint(pass.proposal)), number(pass.bound));
    text += index == 0 ? ", the end of its range. " : ". ";
    text += pass.value                       ? "The true value is " + number(*pass.value) + ". "
            : model.scene().feasible.empty() ? ""
                                             : "That point is not feasible. ";
    if (pass.cut) return text + "Add " + cutText(model.scene(), model.scene().cuts[*pass.cut]);
    const Range heights = model.arrangement().heights;
    if (!pass.best || std::abs(*pass.best - pass.bound) > 1e-8 * (heights.most - heights.least))
        return text + "No inequality that is switched on cuts it off.";
    return text + (model.arrangement().removal ? "The loop ends, but a cut is invalid, so this proves nothing."
                                               : "<b>The bound meets the best solution, which is optimal.</b>");
}

QString describeProbe(const HullModel& model) {
    const HullScene& scene = model.scene();
    const HullViewState& view = model.view();
    QString text = "<b>Probe</b> " + escaped(describePoint(view.probe)) + ", w = " + number(view.probeHeight);
    if (model.found().empty()) return text;
    const PlaneCut& cut = model.found().front();
    const double by = violation(scene, cut, view.probe, view.probeHeight);
    text += "<br>" + cutText(scene, cut) + "<br>";
    if (cut.kind == PlaneCut::Kind::Height) text += "It gives " + number(cut.plane.at(view.probe)) + " here. ";
    text += by > 1e-9 ? "<b>Violated by " + number(by) + ".</b>" : "It holds.";

    QStringList others;
    if (!scene.hull.empty() && distance(nearestIn(scene.feasibleHull, view.probe), view.probe) < 1e-9)
        others << "hull " + number(envelopeAt(scene.hull, scene.side, view.probe));
    for (const PlaneCut& rival : model.found()) {
        if (scene.comparesFamilies) others << escaped(rival.family) + " " + number(rival.plane.at(view.probe));
    }
    return others.empty() ? text : text + "<br>Here: " + others.join(", ");
}

}  // namespace

QWidget* makeReadout(HullModel& model) {
    auto* readout = new QTextBrowser;
    readout->setObjectName("readout");
    readout->setAccessibleName("Separation");
    readout->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    readout->setMinimumHeight(50);
    QObject::connect(&model, &HullModel::changed, readout, [&model, readout] {
        const GenerationStep* pass = model.pass();
        readout->setHtml(pass != nullptr && pass->proposal == model.view().probe ? describePass(model, *pass)
                                                                                 : describeProbe(model));
    });
    return readout;
}

}  // namespace subhull::ui
