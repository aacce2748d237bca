#include "ui/workbench.h"

#include <QLabel>
#include <QSettings>
#include <QStackedWidget>
#include <QTabBar>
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
#include "ui/watch/cut_table.h"
#include "ui/watch/log_view.h"
#include "ui/watch/replay.h"
#include "ui/watch/replay_bar.h"
#include "ui/watch/tree_view.h"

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
      tree_(new TreeView),
      cuts_(new CutTable),
      log_(new LogView),
      replay_(new Replay(this)),
      replayBar_(new ReplayBar(*replay_)),
      tabs_(new QTabBar),
      tabRow_(new QHBoxLayout),
      details_(new QStackedWidget),
      upper_(new QSplitter),
      middle_(new QSplitter(Qt::Vertical)) {
    auto* runsTitle = new QLabel("Runs: tick to overlay");
    emphasize(runsTitle);
    runs_->setFixedHeight(7 * fontMetrics().lineSpacing());
    QWidget* right = column({result_, runsTitle, runs_}, {6, 4, 8, 0});
    right->setMinimumWidth(fontMetrics().averageCharWidth() * 32);

    addWidget(form_);
    addWidget(makeViews());
    addWidget(right);
    setStretchFactor(1, 1);
    setSizes({330, 670, 280});

    connect(&solver, &Solver::changed, this, [this, &solver] {
        runs_->setRuns(solver.runs());
        showRuns();
    });
    connect(runs_, &RunList::shownRunsChanged, this, &Workbench::showRuns);
    connect(runs_, &RunList::removalWanted, &solver, &Solver::remove);
    connect(&document, &Document::edited, this, &Workbench::showRuns);
    connect(&document, &Document::replaced, this, [this] { showView(View::Placement); });
    connect(replay_, &Replay::moved, this, &Workbench::showRuns);
    connect(log_, &LogView::momentWanted, replay_, &Replay::seekTime);
    connect(cuts_, &CutTable::hullWanted, this, [this](int cut) {
        replay_->pause();
        hull_->showCut(cut);
        showView(View::Hull);
    });
}

QWidget* Workbench::makeViews() {
    tabs_->setObjectName("views");
    tabs_->setDocumentMode(true);
    tabs_->setExpanding(false);
    for (const char* title : {"&Placement", "&Tree", "&Cuts", "Lo&g", "H&ull"}) tabs_->addTab(title);
    connect(tabs_, &QTabBar::currentChanged, this, &Workbench::arrange);

    for (QWidget* page : std::initializer_list<QWidget*>{tree_, cuts_, log_}) details_->addWidget(page);
    upper_->addWidget(picture_);
    upper_->addWidget(details_);
    upper_->setSizes({340, 660});
    upper_->setChildrenCollapsible(false);
    middle_->addWidget(column({upper_, step_}, {0, 4, 0, 0}));
    middle_->addWidget(column({progress_, replayBar_}, {}));
    middle_->setSizes({375, 245});
    middle_->setChildrenCollapsible(false);

    auto* views = new QWidget;
    auto* layout = new QVBoxLayout(views);
    layout->setSpacing(0);
    tabRow_->addWidget(tabs_);
    layout->addLayout(tabRow_);
    layout->addWidget(middle_, 1);
    layout->addWidget(hull_, 1);
    layout->setContentsMargins(4, 0, 0, 0);
    arrange();
    return views;
}

void Workbench::arrange() {
    const auto view = static_cast<View>(tabs_->currentIndex());
    const bool showsDetails = view != View::Placement && view != View::Hull;
    // The tabs stay under the pointer when the form gives up its room.
    if (view == View::Placement) {
        tabRow_->setContentsMargins({});
    } else if (form_->isVisible() && form_->width() > 0) {
        tabRow_->setContentsMargins(form_->width() + handleWidth(), 0, 0, 0);
    }
    // What goes is hidden first, so that the window never needs room for both.
    if (view != View::Placement) form_->hide();
    (view == View::Hull ? static_cast<QWidget*>(middle_) : hull_)->hide();
    if (showsDetails) details_->setCurrentIndex(tabs_->currentIndex() - static_cast<int>(View::Tree));
    details_->setVisible(showsDetails);
    (view == View::Hull ? static_cast<QWidget*>(hull_) : middle_)->show();
    if (view == View::Placement) form_->show();
}

void Workbench::showView(View view) {
    tabs_->setCurrentIndex(static_cast<int>(view));
}

void Workbench::toggleReplay() {
    if (tabs_->currentIndex() == static_cast<int>(View::Hull)) showView(View::Placement);
    replay_->isPlaying() ? replay_->pause() : replay_->play();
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
    std::vector<std::shared_ptr<const RunRecord>> shown = runs_->shownRuns();
    const std::shared_ptr<const RunRecord> lead = shownRun();
    replay_->setRun(lead);
    replayBar_->refresh();
    const std::optional<Seconds> moment = replay_->moment();
    progress_->setRuns(shown, moment);
    tree_->showRun(lead, moment);
    cuts_->showRun(lead, moment);
    log_->showRun(lead, moment);
    hull_->showRun(lead);

    const std::shared_ptr<const RunRecord> then = replay_->shownRun();
    if (then) shown.front() = then;
    picture_->showRuns(shown);
    step_->showRun(then.get());
    result_->showRun(then.get(), lead && !lead->answers(document_.file()));
}

}  // namespace subhull::ui
