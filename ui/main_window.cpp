#include "ui/main_window.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QFileDialog>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>
#include <QVBoxLayout>

#include "core/io/catalogue.h"
#include "ui/check_dialog.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/help.h"
#include "ui/message_bar.h"
#include "ui/progress/result_panel.h"
#include "ui/session/count_limits.h"
#include "ui/setup/gallery.h"
#include "ui/setup/problem_form.h"
#include "ui/workbench.h"
#include <QGuiApplication>
#include <QScreen>

namespace subhull::ui {
namespace {

constexpr const char* problemFilter = "Problem files (*.json);;All files (*)";

ProblemFile blankProblem(const ObjectiveKind& kind) {
    ProblemFile file{.objective = ObjectiveSettings(kind), .sense = kind.usualSense};
    if (kind.amounts == Amounts::Usual) file.variables.forAll = Variable{.upper = 5, .integer = true};
    return file;
}

}  // namespace

MainWindow::MainWindow()
    : tools_(addToolBar("Commands")),
      messages_(new MessageBar),
      pages_(new QStackedWidget),
      gallery_(new Gallery),
      workbench_(new Workbench(document_, solver_)),
      status_(new QLabel) {
    setWindowIcon(QIcon(":/subhull.svg"));
    setContextMenuPolicy(Qt::NoContextMenu);
    tools_->setMovable(false);
    pages_->addWidget(gallery_);
    pages_->addWidget(workbench_);
    auto* centre = new QWidget;
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(messages_);
    layout->addWidget(pages_, 1);
    setCentralWidget(centre);
    status_->setContentsMargins(6, 0, 0, 0);
    statusBar()->addWidget(status_, 1);
    addFileMenu();
    addSolveMenu();
    addViewAndHelpMenus();

    connect(gallery_, &Gallery::chosen, this, &MainWindow::adopt);
    connect(&document_, &Document::replaced, this, [this] {
        solver_.clear();
        messages_->showWarning({});
        pages_->setCurrentWidget(workbench_);
    });
    connect(&document_, &Document::edited, this, &MainWindow::updateState);
    connect(&document_, &Document::preparedChanged, this, &MainWindow::onPrepared);
    connect(&document_, &Document::openFailed, this, [this](const QString& message) {
        requestedRun_.reset();
        messages_->showFault(message);
        updateState();
        emit settled(message);
    });
    connect(&solver_, &Solver::changed, this, &MainWindow::updateState);
    connect(&solver_, &Solver::finished, this, [this] { emit settled(qt(solver_.current()->failure)); });
    connect(&workbench_->result(), &ResultPanel::exactCountWanted, this, &MainWindow::insistOnCount);
    connect(pages_, &QStackedWidget::currentChanged, this, &MainWindow::updateState);
    // Leaves room for the window manager's frame.
    const bool framed = QGuiApplication::platformName() != "offscreen";
    resize(QSize(1280, 720).boundedTo(framed ? screen()->availableSize() - QSize(8, 36) : maximumSize()));
    updateState();
}

MainWindow::~MainWindow() {
    // The pages refer to the document and the solver, so they go first.
    pages_->disconnect(this);
    delete takeCentralWidget();
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    QMenu* kinds = menu->addMenu("&New");
    for (const ObjectiveKind& kind : catalogue()) {
        addCommand(kinds, qt(kind.title), {}, [this, &kind] { adopt(blankProblem(kind)); });
    }
    tools_->addAction(addCommand(menu, "&Open\u2026", QKeySequence::Open, [this] { askToOpen(); }));
    examples_ = addCommand(menu, "&Examples", Qt::CTRL | Qt::Key_E, [this] {
        const bool back = pages_->currentWidget() == gallery_ && !document_.isEmpty();
        pages_->setCurrentWidget(back ? static_cast<QWidget*>(workbench_) : gallery_);
        updateState();
    });
    examples_->setCheckable(true);
    needProblem_.push_back(addCommand(menu, "&Save", QKeySequence::Save, [this] { save(); }));
    tools_->addActions({needProblem_.back(), examples_});
    needProblem_.push_back(addCommand(menu, "Save &As\u2026", Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { saveAs(); }));
    menu->addSeparator();
    addCommand(menu, "&Quit", Qt::CTRL | Qt::Key_Q, [this] { close(); });
}

void MainWindow::addSolveMenu() {
    QMenu* menu = menuBar()->addMenu("&Solve");
    QAction* solveAction = addCommand(menu, "&Solve", Qt::Key_F5, [this] { solve(); });
    QAction* stepAction = addCommand(menu, "S&tep", Qt::Key_F6, [this] { step(); });
    stop_ = addCommand(menu, "St&op", Qt::Key_Escape, [this] { stop(); });
    solveAction->setIconText("\u25B6 Solve");
    solveAction->setToolTip("Find the best solution and prove it (F5)");
    stepAction->setToolTip("One iteration of the textbook method, with the inequality that it adds (F6)");
    stop_->setToolTip("Keep the best solution and the bound so far (Esc)");
    needProblem_.push_back(solveAction);
    step_ = stepAction;
    tools_->addSeparator();
    menu->addSeparator();
    worstCase_ = addCommand(menu, "&Worst Case of This Plan", Qt::Key_F7, [this] { findWorstCase(); });
    worstCase_->setToolTip(
        "Which failures and wrong types, within the form's numbers for faults, hurt the shown plan most (F7)");
    check_ = addCommand(menu, "&Check Submodularity", {}, [this] {
        showCheck(this, document_.prepared().objective.value(), document_.prepared().variables);
    });
    check_->setToolTip("Look for a counterexample to diminishing returns");
    tools_->addActions({solveAction, stepAction, stop_});
    tools_->addSeparator();
    tools_->addActions({check_, worstCase_});
    emphasize(tools_->widgetForAction(solveAction));
}

void MainWindow::addViewAndHelpMenus() {
    QMenu* view = menuBar()->addMenu("&View");
    auto* themes = new QActionGroup(this);
    for (const auto& [text, theme] : {std::pair("&System Colours", Theme::System), std::pair("&Light", Theme::Light),
                                      std::pair("&Dark", Theme::Dark)}) {
        QAction* action = themes->addAction(addCommand(view, text, {}, [chosen = theme] { applyTheme(chosen); }));
        action->setCheckable(true);
        action->setChecked(theme == Theme::System);
    }
    QMenu* help = menuBar()->addMenu("&Help");
    addCommand(help, "&Quick Guide", QKeySequence::HelpContents, [this] { showQuickGuide(this); });
    addCommand(help, "&About Subhull", {}, [this] { showAbout(this); });
}

QAction* MainWindow::addCommand(QMenu* menu, const QString& text, const QKeySequence& shortcut,
                                const std::function<void()>& run) {
    QAction* action = menu->addAction(text, shortcut, this, run);
    action->setObjectName(QString(text).remove('&').remove(u'\u2026'));
    action->setIconText(action->objectName());
    return action;
}

void MainWindow::open(const QString& path) {
    requestedRun_.reset();
    document_.open(pathOf(path));
    updateState();
}

void MainWindow::adopt(const ProblemFile& problem) {
    if (!mayDiscard()) return;
    requestedRun_.reset();
    document_.adopt(problem);
}

void MainWindow::askToOpen() {
    const QString folder = document_.hasOwnFile() ? qt(document_.file().path.parent_path().string()) : QString();
    const QString path = QFileDialog::getOpenFileName(this, "Open a problem", folder, problemFilter);
    if (!path.isEmpty() && mayDiscard()) open(path);
}

bool MainWindow::save() {
    return document_.hasOwnFile() ? saveTo(document_.file().path) : saveAs();
}

bool MainWindow::saveAs() {
    const std::filesystem::path& now = document_.file().path;
    QFileDialog dialog(this, "Save the problem", {}, problemFilter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("json");
    dialog.selectFile(now.empty() ? "problem.json" : qt((document_.hasOwnFile() ? now : now.filename()).string()));
    return dialog.exec() == QDialog::Accepted && saveTo(pathOf(dialog.selectedFiles().constFirst()));
}

bool MainWindow::saveTo(const std::filesystem::path& path) {
    if (const QString fault = workbench_->form().revealTypingFault(); !fault.isEmpty()) {
        messages_->showFault("Not saved. " + fault);
        return false;
    }
    try {
        const ProblemFile before = document_.file();
        document_.save(path);
        solver_.relocate(before, document_.file());
        statusBar()->showMessage("Saved " + qt(path.string()), 3000);
        return true;
    } catch (const InputError& error) {
        messages_->showFault(error.what());
        return false;
    }
}

bool MainWindow::mayDiscard() {
    if (!document_.isModified()) return true;
    const auto answer =
        QMessageBox::question(this, "Unsaved changes", "Save the changes to this problem?",
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void MainWindow::solve() {
    canGoOnStepping() ? solver_.resume() : requestRun(Solver::Pace::Free);
}

void MainWindow::step() {
    canGoOnStepping() ? solver_.step() : requestRun(Solver::Pace::Stepwise);
}

void MainWindow::stop() {
    requestedRun_.reset();
    solver_.stop();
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
        solver_.start(file, buildProblem(file, prepared.objective.value()), prepared.scene, Solver::Pace::Free);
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
    if (!document_.isBusy()) document_.prepare();  // The data may have changed on disk.
    if (!document_.isEmpty()) pages_->setCurrentWidget(workbench_);
    updateState();
}

void MainWindow::onPrepared() {
    const Prepared& prepared = document_.prepared();
    const std::optional<Solver::Pace> pace = std::exchange(requestedRun_, std::nullopt);
    const QString fault = prepared.fault ? InputError(*prepared.fault).what() : QString();
    if (prepared.fault) {
        messages_->showFault(fault);
    } else {
        QStringList warnings;
        for (const std::string& warning : prepared.warnings) warnings << qt(warning);
        messages_->showWarning(warnings.join('\n'));
    }
    if (pace && prepared.problem) solver_.start(document_.file(), *prepared.problem, prepared.scene, *pace);
    updateState();
    if (!solver_.isRunning()) emit settled(fault);
}

void MainWindow::updateState() {
    for (QAction* action : needProblem_) action->setEnabled(!document_.isEmpty());
    step_->setEnabled(!document_.isEmpty() && document_.file().variables.isEmpty());
    stop_->setEnabled(solver_.isRunning() || requestedRun_);
    const std::optional<Objective>& objective = document_.prepared().objective;
    const std::shared_ptr<const RunRecord> run = workbench_->shownRun();
    check_->setEnabled(objective && !document_.isBusy());
    worstCase_->setVisible(objective && objective->types().size() == 2 && document_.file().sense == Sense::Maximize);
    worstCase_->setEnabled(check_->isEnabled() && run && run->latest.solution);
    examples_->setChecked(pages_->currentWidget() == gallery_);
    if (document_.isBusy() && !solver_.isRunning()) {
        status_->setText("Reading the data\u2026");
    } else {
        status_->setText(solver_.current() != nullptr ? statusLine(*solver_.current()) : "Ready");
    }
    QString name;
    if (!document_.isEmpty()) {
        const ProblemFile& file = document_.file();
        name = qt(document_.hasOwnFile() ? file.path.filename().string() : file.title);
        name = (name.isEmpty() ? "New problem" : name) + (document_.isModified() ? "*" : "") + " \u2013 ";
    }
    setWindowTitle(name + "Subhull");
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(mayDiscard());
    if (event->isAccepted()) stop();
}

}  // namespace subhull::ui
