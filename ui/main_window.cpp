#include "ui/main_window.h"

#include <QActionGroup>
#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QComboBox>
#include <QGuiApplication>
#include <QLabel>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>

#include "core/io/problem/catalogue.h"
#include "core/io/problem/examples.h"
#include "core/io/runs/carried_plan.h"
#include "core/io/runs/run_names.h"
#include "ui/common/busy_bar.h"
#include "ui/common/page_stack.h"
#include "ui/common/picture_export.h"
#include "ui/common/text.h"
#include "ui/compare/methods_dialog.h"
#include "ui/compare/plans_dialog.h"
#include "ui/files/export_menu.h"
#include "ui/files/file_commands.h"
#include "ui/lessons/lesson_page.h"
#include "ui/message_bar.h"
#include "ui/progress/result_panel.h"
#include "ui/progress/run_list.h"
#include "ui/session/count_limits.h"
#include "ui/session/recovery.h"
#include "ui/setup/gallery.h"
#include "ui/setup/problem_form.h"
#include "ui/views/placement_view.h"
#include "ui/workbench.h"

namespace subhull::ui {

MainWindow::MainWindow(Memory memory)
    : memory_(memory),
      tools_(addToolBar("Commands")),
      messages_(new MessageBar),
      pages_(new PageStack),
      gallery_(new Gallery),
      workbench_(new Workbench(document_, solver_)),
      lessons_(new LessonPage(memory == Memory::Kept)),
      status_(new QLabel),
      reading_(new BusyBar([this] { return document_.share(); })),
      files_(std::make_unique<FileCommands>(*this, document_, solver_, workbench_->form(), *messages_,
                                            memory == Memory::Kept)),
      exports_(new ExportMenu(*this, *workbench_, *messages_)) {
    setWindowIcon(QIcon(":/subhull.svg"));
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);
    tools_->setMovable(false);
    for (QWidget* page : std::initializer_list<QWidget*>{gallery_, workbench_, lessons_}) pages_->addWidget(page);
    auto* centre = new QWidget;
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(messages_);
    layout->addWidget(scrolling(pages_), 1);
    setCentralWidget(centre);
    status_->setContentsMargins(6, 0, 0, 0);
    status_->setMinimumWidth(1);
    statusBar()->addWidget(status_, 1);
    reading_->setFixedSize(180, fontMetrics().height());
    statusBar()->addPermanentWidget(reading_);

    addFileAndEditMenus();
    addSolveMenu();
    addViewMenus();
    connectParts();

    // Leaves room for the window manager's frame.
    const bool framed = QGuiApplication::platformName() != "offscreen";
    resize(QSize(1280, 720).boundedTo(framed ? screen()->availableSize() - QSize(8, 36) : maximumSize()));
    if (memory == Memory::Kept) {
        const QSettings settings;
        restoreGeometry(settings.value("geometry").toByteArray());
        setWindowState(windowState() & ~Qt::WindowFullScreen);
        workbench_->restoreLayout(settings);
        setTheme(static_cast<Theme>(std::clamp(settings.value("theme").toInt(), 0, 2)));
        warmStart_->setChecked(settings.value("warmStart", true).toBool());
        recovery_ = std::make_unique<Recovery>(document_, solver_);
    }
    updateState();
}

MainWindow::~MainWindow() {
    // The pages refer to the document and the solver, so they go first.
    pages_->disconnect(this);
    delete takeCentralWidget();
}

void MainWindow::connectParts() {
    connect(gallery_, &Gallery::chosen, this, [this](const ProblemFile& problem) {
        requestedRun_.reset();
        files_->adopt({problem});
    });
    connect(gallery_, &Gallery::ownDataWanted, files_.get(), &FileCommands::askToOpen);
    connect(gallery_, &Gallery::lessonsWanted, this, &MainWindow::showLessons);
    connect(&document_, &Document::replaced, this, [this] {
        solver_.clear();
        messages_->showWarning({});
        pages_->setCurrentWidget(workbench_);
    });
    connect(&document_, &Document::edited, this, &MainWindow::updateState);
    connect(&document_, &Document::preparedChanged, this, &MainWindow::onPrepared);
    connect(files_.get(), &FileCommands::lessonOpened, this, [this](const LessonState& state) {
        if (!state.guidedStep && !mayDiscardLessons(state.number)) return;
        lessons_->restore(state);
        showLessons();
    });
    connect(lessons_, &LessonPage::exampleWanted, this, &MainWindow::openExample);
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* now) {
        if (now != nullptr && now->window() == this) now->installEventFilter(this);
    });
    connect(files_.get(), &FileCommands::endedWithoutProblem, this, [this](const QString& fault) {
        requestedRun_.reset();
        updateState();
        emit settled(fault);
    });
    connect(&solver_, &Solver::changed, this, &MainWindow::updateState);
    connect(&solver_, &Solver::finished, this, [this] {
        if (!comparing_) emit settled(qt(solver_.current()->failure));
    });
    connect(&workbench_->result(), &ResultPanel::exactCountWanted, this, &MainWindow::insistOnCount);
    connect(pages_, &QStackedWidget::currentChanged, this, &MainWindow::updateState);
}

void MainWindow::open(const QString& path) {
    requestedRun_.reset();
    files_->open(pathOf(path));
    updateState();
}

bool MainWindow::isReading() const {
    return files_->isBusy() || document_.isBusy();
}

QPixmap MainWindow::thumbnail() {
    PlacementView view(document_, PlacementView::Use::Thumbnail);
    if (const std::shared_ptr<const RunRecord> run = workbench_->shownRun()) view.showRuns({run});
    view.resize(view.isDiagram() ? QSize(640, 340) : QSize(400, 212));
    QPixmap picture;
    picture.loadFromData(QByteArray::fromStdString(pictureBytes(view, PictureFormat::Png)));
    return picture;
}

bool MainWindow::showsLesson() const {
    return pages_->currentWidget() == lessons_;
}

void MainWindow::showLesson(int number) {
    lessons_->showLesson(number);
    messages_->showWarning({});
    pages_->setCurrentWidget(lessons_);
}

void MainWindow::showLessons() {
    showLesson(lessons_->progress().lastLesson());
}

void MainWindow::showLessonStep(std::optional<int> step) {
    lessons_->showStep(step);
}

void MainWindow::openExample(const std::string& name) {
    try {
        for (const Example& example : loadExamples()) {
            if (example.problem.path.stem() == name) {
                emit gallery_->chosen(example.problem);
                return;
            }
        }
        messages_->showFault("The example " + qt(name) + " is missing. Install Subhull again.");
    } catch (const InputError& error) {
        messages_->showFault(error.what());
    }
}

bool MainWindow::saveLesson(const LessonState& state) {
    const bool saved = files_->saveLesson(state);
    if (saved) lessons_->progress().markSaved(state);
    return saved;
}

bool MainWindow::mayDiscardLessons(std::optional<int> only) {
    return std::ranges::all_of(lessons_->progress().unsaved(), [&](const LessonState& state) {
        if (only && state.number != only) return true;
        const auto answer = QMessageBox::question(
            this, "Unsaved changes",
            QString("Save your changes to lesson %1, %2?").arg(state.number).arg(qt(lessonOf(state).title)),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
        return answer == QMessageBox::Discard || (answer == QMessageBox::Save && saveLesson(state));
    });
}

void MainWindow::setTheme(Theme theme) {
    applyTheme(theme);
    themes_->actions().at(static_cast<int>(theme))->setChecked(true);
}

void MainWindow::setPresenting(bool presenting) {
    present_->setChecked(presenting);
    QFont larger = font();
    larger.setPointSizeF(larger.pointSizeF() * std::clamp(screen()->size().height() / 560.0, 1.4, 2.2));
    centralWidget()->setFont(presenting ? larger : QFont());
    lessons_->setPresenting(presenting);
    tools_->setVisible(!presenting);
    statusBar()->setVisible(!presenting);
    // Without a display there is no screen to fill, and a picture keeps its size.
    if (QGuiApplication::platformName() != "offscreen")
        setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
}

void MainWindow::offerRecovery() {
    for (Recovery::Leftover& leftover : Recovery::leftovers()) {
        const ProblemFile& file = leftover.work.file;
        const std::string name = !file.title.empty() ? file.title
                                 : file.path.empty() ? "a new problem"
                                                     : file.path.filename().string();
        QMessageBox box(QMessageBox::Question, "Recover",
                        "Subhull ended unexpectedly while working on " + qt(name) + ". Recover the set-up" +
                            (!leftover.work.runs.empty() ? " and the best solution?" : "?"),
                        QMessageBox::Yes | QMessageBox::Discard | QMessageBox::Cancel, this);
        box.setTextFormat(Qt::PlainText);
        box.button(QMessageBox::Yes)->setText("Recover");
        box.button(QMessageBox::Discard)->setText("Discard");
        box.button(QMessageBox::Cancel)->setText("Ask Next Time");
        const int answer = box.exec();
        if (answer == QMessageBox::Discard) Recovery::discard(leftover);
        if (answer != QMessageBox::Yes) continue;
        recovery_->takeOver(leftover);
        files_->adopt(std::move(leftover.work));
        return;
    }
}

void MainWindow::solve() {
    canGoOnStepping() ? solver_.resume() : requestRun(Solver::Pace::Free);
}

void MainWindow::step() {
    canGoOnStepping() ? solver_.step() : requestRun(Solver::Pace::Stepwise);
}

void MainWindow::stop() {
    requestedRun_.reset();
    solver_.isRunning() ? solver_.stop() : document_.cancelReading();
    updateState();
}

void MainWindow::findWorstCase() {
    const std::shared_ptr<const RunRecord> run = workbench_->shownRun();
    if (!run || !run->latest.solution) return;
    ProblemFile file = document_.file();

    file.robust = workbench_->form().faults();
    file.robust->plan = *run->latest.solution;
    for (auto& [type, working] : file.robust->working)  // The plan may hold fewer than its limits allow.
        working = std::min(working, static_cast<int>(std::ranges::count(*file.robust->plan, type, &Choice::type)));
    try {
        const Prepared& prepared = document_.prepared();
        solver_.start(file, buildProblem(file, prepared.objective.value()), prepared, Solver::Pace::Free);
    } catch (const InputError& error) {
        messages_->showFault(capitalized(error.fault().cause + ". " + error.fault().remedy));
    }
}

void MainWindow::insistOnCount() {
    document_.edit([](ProblemFile& file) {
        if (const std::optional<std::size_t> at = findLimit(file.constraints, {}))
            file.constraints[*at] = exactly(limitOf(file.constraints, {}).value());
    });
    solve();
}

bool MainWindow::canGoOnStepping() const {
    return solver_.isStepping() && solver_.current()->answers(document_.file());
}

void MainWindow::requestRun(Solver::Pace pace) {
    if (const QString fault = workbench_->form().revealTypingFault(); !fault.isEmpty()) {
        messages_->showFault(fault);
        return;
    }
    requestedRun_ = pace;
    if (!isReading()) document_.prepare();  // The data may have changed on disk.
    if (!document_.isEmpty()) pages_->setCurrentWidget(workbench_);
    updateState();
}

void MainWindow::onPrepared() {
    if (files_->isBusy()) return;  // Another document is on its way.
    const Prepared& prepared = document_.prepared();
    const std::optional<Solver::Pace> pace = std::exchange(requestedRun_, std::nullopt);
    QStringList warnings;
    for (const std::string& warning : prepared.warnings) warnings << qt(warning);
    warnings << files_->restoreRuns();
    prepared.fault ? files_->showFault(*prepared.fault) : messages_->showWarning(warnings.join('\n'));

    if (pace && prepared.problem)
        solver_.start(pace == Solver::Pace::Free ? withLastPlan(*prepared.problem) : document_.file(),
                      *prepared.problem, prepared, *pace);
    updateState();
    if (!solver_.isRunning()) emit settled(prepared.fault ? InputError(*prepared.fault).what() : QString());
}

ProblemFile MainWindow::withLastPlan(const Problem& problem) const {
    ProblemFile file = document_.file();
    const std::shared_ptr<const RunRecord> last = workbench_->shownRun();
    if (!warmStart_->isChecked() || file.options.start || !last || !last->latest.solution) return file;
    // The same question again is a comparison, unless a method is taking up its own unfinished work.
    const bool goesOn =
        last->result && last->result->limit && methodName(last->file.options) == methodName(file.options);
    if (last->answers(file) && !goesOn) return file;
    file.options.start = carriedPlan(problem, *last->latest.solution,
                                     last->result ? last->result->contributions : std::vector<double>());
    return file;
}

void MainWindow::compareMethods(bool atOnce) {
    if (const QString fault = workbench_->form().revealTypingFault(); !fault.isEmpty()) {
        messages_->showFault(fault);
        return;
    }
    pages_->setCurrentWidget(workbench_);
    MethodsDialog dialog(this, solver_, document_.file(), document_.prepared());
    connect(&dialog, &MethodsDialog::ended, this, [this] { emit settled({}); });
    const QScopedValueRollback comparing(comparing_, true);
    if (atOnce) dialog.start();
    dialog.exec();
}

void MainWindow::comparePlans(bool asDifference) {
    std::vector<Plan> plans = plansOf(solver_.runs());
    if (plans.empty()) {
        messages_->showFault("There is no plan to compare yet. Solve the problem first.");
        return;
    }
    std::vector<int> wanted;
    for (const std::shared_ptr<const RunRecord>& run : workbench_->findChild<RunList*>()->shownRuns())
        wanted.push_back(run->number);
    PlansDialog dialog(this, std::move(plans), wanted, document_.prepared());
    dialog.showDifference(asDifference);
    dialog.exec();
}

void MainWindow::updateState() {
    const bool hasProblem = !document_.isEmpty() && !showsLesson();
    for (QAction* action : saves_) action->setEnabled(hasProblem || showsLesson());
    solve_->setEnabled(hasProblem);
    undo_->setEnabled(hasProblem && document_.canUndo());
    redo_->setEnabled(hasProblem && document_.canRedo());
    step_->setEnabled(hasProblem && document_.file().variables.isEmpty());
    stop_->setEnabled(solver_.isRunning() || requestedRun_ || document_.isBusy());
    const std::optional<Objective>& objective = document_.prepared().objective;
    const std::shared_ptr<const RunRecord> run = workbench_->shownRun();
    check_->setEnabled(hasProblem && objective && !document_.isBusy());
    sweep_->setEnabled(check_->isEnabled());
    compareMethods_->setEnabled(check_->isEnabled() && document_.prepared().problem);
    comparePlans_->setEnabled(hasProblem &&
                              std::ranges::any_of(solver_.runs(), [](const std::shared_ptr<RunRecord>& each) {
                                  return each->latest.solution && !each->isStale;
                              }));
    method_->setEnabled(hasProblem);
    method_->setCurrentIndex(hasProblem ? method_->findData(static_cast<int>(document_.file().options.method)) : 0);
    worstCase_->setVisible(objective && objective->types().size() == 2 && document_.file().sense == Sense::Maximize);
    worstCase_->setEnabled(check_->isEnabled() && run && run->latest.solution);
    exports_->updateState();
    examples_->setChecked(pages_->currentWidget() == gallery_);
    learn_->setChecked(showsLesson());
    handout_->setEnabled(showsLesson());

    const bool reading = isReading() && !solver_.isRunning();
    reading_->setVisible(reading);
    status_->setText(reading                                          ? "Reading the data\u2026 Stop cancels it."
                     : solver_.current() != nullptr && !showsLesson() ? statusLine(*solver_.current())
                                                                      : "Ready");
    updateTitle();
}

void MainWindow::updateTitle() {
    QString name;
    if (!document_.isEmpty()) {
        const ProblemFile& file = document_.file();
        name = qt(document_.hasOwnFile() ? file.path.filename().string() : file.title);
        name = (name.isEmpty() ? "New problem" : name) +
               (document_.isModified() || (document_.hasOwnFile() && files_->runsAreModified()) ? "*" : "") +
               " \u2013 ";
    }
    setWindowTitle(name + "Subhull");
}

bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
    // Text fields claim this key for "end of line", which End does too.
    const auto* key = event->type() == QEvent::ShortcutOverride ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    return (key != nullptr && examples_->shortcut() == QKeySequence(key->keyCombination())) ||
           QMainWindow::eventFilter(watched, event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_->mayDiscard() && mayDiscardLessons());
    if (!event->isAccepted()) return;
    solver_.stop();
    if (memory_ == Memory::None) return;
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("warmStart", warmStart_->isChecked());
    settings.setValue("theme", themes_->actions().indexOf(themes_->checkedAction()));
    workbench_->saveLayout(settings);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    if (urls.size() == 1 && urls.front().isLocalFile()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    open(event->mimeData()->urls().value(0).toLocalFile());
}

}  // namespace subhull::ui
