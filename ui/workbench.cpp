#include "ui/workbench.h"

#include <QLabel>
#include <QSettings>
#include <QTabWidget>
#include <QVBoxLayout>

#include "ui/common/text.h"
#include "ui/hull/hull_tab.h"
#include "ui/progress/progress_panel.h"
#include "ui/progress/result_panel.h"
#include "ui/progress/run_list.h"
#include "ui/progress/step_panel.h"
#include "ui/session/document.h"
#include "ui/session/solver.h"
#include "ui/setup/problem_form.h"
#include "ui/views/placement_view.h"

namespace subhull::ui {
namespace {

/// The first widget takes the spare height.
QWidget* column(std::initializer_list<QWidget*> widgets, QMargins margins) {
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(margins);
    layout->setSpacing(4);
    for (QWidget* widget : widgets) layout->addWidget(widget, layout->count() == 0 ? 1 : 0);
    return page;
}

}  // namespace

Workbench::Workbench(Document& document, Solver& solver, QWidget* parent)
    : QSplitter(parent),
      document_(document),
      form_(new ProblemForm(document)),
      picture_(new PlacementView(document)),
      step_(new StepPanel),
      progress_(new ProgressPanel),
      result_(new ResultPanel),
      runs_(new RunList),
      hull_(new HullTab),
      middle_(new QSplitter(Qt::Vertical)) {
    middle_->addWidget(column({picture_, step_}, {0, 4, 0, 0}));
    middle_->addWidget(progress_);
    middle_->setSizes({400, 230});
    middle_->setChildrenCollapsible(false);

    auto* runsTitle = new QLabel("Runs: tick to overlay");
    emphasize(runsTitle);
    runs_->setFixedHeight(5 * fontMetrics().lineSpacing());
    QWidget* right = column({result_, runsTitle, runs_}, {6, 4, 8, 0});
    right->setMinimumWidth(fontMetrics().averageCharWidth() * 32);

    addWidget(form_);
    auto* tabs = new QTabWidget;
    tabs->setObjectName("views");
    tabs->setDocumentMode(true);
    tabs->addTab(middle_, "&Placement");
    tabs->addTab(hull_, "H&ull");
    // The hull needs the form's room, and is about a run that has ended.
    connect(tabs, &QTabWidget::currentChanged, form_, &QWidget::setHidden);
    connect(&document, &Document::replaced, tabs, [tabs] { tabs->setCurrentIndex(0); });
    addWidget(tabs);
    addWidget(right);
    setStretchFactor(1, 1);
    setSizes({330, 670, 280});

    connect(&solver, &Solver::changed, this, [this, &solver] {
        runs_->setRuns(solver.runs());
        showRuns();
    });
    connect(runs_, &RunList::shownRunsChanged, this, &Workbench::showRuns);
    connect(&document, &Document::edited, this, &Workbench::showRuns);
}

std::shared_ptr<const RunRecord> Workbench::shownRun() const {
    const std::vector<std::shared_ptr<const RunRecord>> shown = runs_->shownRuns();
    return shown.empty() ? nullptr : shown.front();
}

QWidget& Workbench::picture() const {
    return *picture_;
}

void Workbench::saveLayout(QSettings& settings) const {
    if (!form_->isHidden()) settings.setValue("columns", saveState());
    settings.setValue("rows", middle_->saveState());
}

void Workbench::restoreLayout(const QSettings& settings) {
    restoreState(settings.value("columns").toByteArray());
    middle_->restoreState(settings.value("rows").toByteArray());
}

void Workbench::showRuns() {
    const std::vector<std::shared_ptr<const RunRecord>> shown = runs_->shownRuns();
    const std::shared_ptr<const RunRecord> lead = shownRun();
    picture_->showRuns(shown);
    step_->showRun(lead.get());
    hull_->showRun(lead);
    progress_->setRuns(shown);
    result_->showRun(lead.get(), lead && !lead->answers(document_.file()));
}

}  // namespace subhull::ui
