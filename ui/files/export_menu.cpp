#include "ui/files/export_menu.h"

#include <QEventLoop>
#include <QProgressDialog>

#include "core/io/results/service_figures.h"
#include "ui/common/commands.h"
#include "ui/common/dialogs.h"
#include "ui/common/picture_export.h"
#include "ui/common/text.h"
#include "ui/message_bar.h"
#include "ui/session/run_record.h"
#include "ui/watch/replay.h"
#include "ui/workbench.h"

namespace subhull::ui {

ExportMenu::ExportMenu(QWidget& window, const Workbench& workbench, MessageBar& messages)
    : QMenu("E&xport", &window), window_(window), workbench_(workbench), messages_(messages) {
    const QStringList tables{"CSV (*.csv)", "JSON (*.json)"};
    const auto add = [this](const QString& text, Export what, const QString& ending, const QStringList& filters) {
        needRun_.push_back(addCommand(this, text, {}, [=, this] { ask(what, ending, filters); }));
    };
    add("&Report\u2026", Export::Report, "-report.html", {"HTML (*.html)"});
    add("&Solution\u2026", Export::Choices, "-solution.csv", tables);
    add("&Who Is Served by Which Site\u2026", Export::Assignments, "-assignments.csv",
        {"CSV (*.csv)", "GeoJSON (*.geojson)"});
    assignments_ = needRun_.back();
    add("&Convergence\u2026", Export::Convergence, "-convergence.csv", tables);
    add("&Master Problem\u2026", Export::Master, "-master.lp", {"LP (*.lp)"});
    add("R&un, to Reopen Later\u2026", Export::Run, "-run.json", {"Runs (*.json)"});

    QMenu* pictures = addMenu("&Picture");
    pictures->setObjectName("pictures");
    connect(pictures, &QMenu::aboutToShow, this, [this, pictures] {
        pictures->clear();
        for (QWidget* widget : window_.findChildren<QWidget*>()) {
            if (widget->isVisible() && isExportable(*widget))
                pictures->addAction(widget->accessibleName() + "\u2026", widget,
                                    [widget] { askToExportPicture(*widget); });
        }
        if (pictures->isEmpty()) pictures->addAction("None in sight")->setEnabled(false);
    });
}

void ExportMenu::updateState() {
    const std::shared_ptr<const RunRecord> run = workbench_.shownRun();
    for (QAction* action : needRun_) action->setEnabled(run && run->result && !run->isStale);
    if (assignments_->isEnabled())
        assignments_->setEnabled(run->result->solution && serviceOf(run->problem, *run->scene));
}

void ExportMenu::ask(Export what, const QString& ending, const QStringList& filters) {
    const auto run = std::make_shared<const RunRecord>(*workbench_.shownRun());
    const QString stem = run->file.path.empty() ? "problem" : qt(run->file.path.stem().string());
    const std::optional<std::filesystem::path> path = askWhereToSave(&window_, "Export", stem + ending, filters);
    if (!path) return;
    workbench_.replay().seekEnd();  // The report's picture is of the result.
    std::vector<Figure> figures;
    if (what == Export::Report && run->result->solution)
        figures.push_back({"Picture", QByteArray::fromStdString(pictureBytes(workbench_.picture(), PictureFormat::Png))
                                          .toBase64()
                                          .toStdString()});

    QProgressDialog waiting(
        what == Export::Master ? "Adding the cuts that the solve did without\u2026" : "Writing\u2026",
        what == Export::Master ? "Write What There Is" : QString(), 0, 0, &window_);
    const std::stop_source hurry;
    connect(&waiting, &QProgressDialog::canceled, this, [hurry] { hurry.request_stop(); });
    QEventLoop loop;
    worker_.start([this, what, run, path, figures, hurry, &loop](WorkMeter& /*meter*/) -> Worker::Finish {
        QString fault;
        try {
            writeExport(what,
                        {run->file, run->problem, *run->result, run->trace.samples(), run->sources, run->warnings,
                         run->cuts.get(), figures, run->scene.get(), run->recording},
                        *path, hurry.get_token());
        } catch (const std::exception& error) {
            fault = error.what();
        }
        return [this, &loop, fault] {
            if (!fault.isEmpty()) messages_.showFault("Not exported. " + fault);
            loop.quit();
        };
    });
    waiting.open();
    loop.exec();
}

}  // namespace subhull::ui
