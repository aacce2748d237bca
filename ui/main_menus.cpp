// The main window's menus and tool bar.

#include <QActionGroup>
#include <QComboBox>
#include <QMenuBar>
#include <QMessageBox>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>

#include "core/io/importing/questions.h"
#include "core/io/problem/catalogue.h"
#include "core/io/runs/run_names.h"
#include "ui/check_dialog.h"
#include "ui/common/commands.h"
#include "ui/common/text.h"
#include "ui/files/export_menu.h"
#include "ui/files/file_commands.h"
#include "ui/help.h"
#include "ui/lessons/handout.h"
#include "ui/lessons/lesson_page.h"
#include "ui/lessons/lesson_text.h"
#include "ui/main_window.h"
#include "ui/setup/gallery.h"
#include "ui/sweep/sweep_dialog.h"
#include "ui/workbench.h"

namespace subhull::ui {
namespace {

ProblemFile blankProblem(const ObjectiveKind& kind) {
    ProblemFile file{.objective = ObjectiveSettings(kind), .sense = kind.usualSense};
    if (kind.amounts == Amounts::Usual) file.variables.forAll = Variable{.upper = 5, .integer = true};
    return file;
}

/// The form knows the question by the title.
ProblemFile blankProblem(const Question& question) {
    ProblemFile file = blankProblem(*std::ranges::find(catalogue(), question.type, &ObjectiveKind::name));
    file.title = question.title;
    if (question.name == "min-cut" || question.name == "cover-all") file.sense = Sense::Minimize;
    if (question.name == "max-cut") file.sense = Sense::Maximize;
    return file;
}

}  // namespace

void MainWindow::addNewMenu(QMenu& file) {
    QMenu* menu = file.addMenu("&New");
    menu->setObjectName("new");
    menu->setToolTipsVisible(true);
    for (const Question& question : questions())
        addCommand(menu, qt(question.title), {}, [this, &question] {
            emit gallery_->chosen(blankProblem(question));
        })->setToolTip(qt("Needs " + question.needs));
    menu->addSeparator();
    QMenu* kinds = menu->addMenu("By Its &Objective");
    for (const ObjectiveKind& kind : catalogue())
        addCommand(kinds, qt(kind.title), {}, [this, &kind] { emit gallery_->chosen(blankProblem(kind)); });
}

void MainWindow::addFileAndEditMenus() {
    QMenu* menu = menuBar()->addMenu("&File");
    addNewMenu(*menu);
    QAction* open = addCommand(menu, "&Open\u2026", QKeySequence::Open, [this] {
        files_->askToOpen();
        updateState();
    });
    QMenu* recent = menu->addMenu("Open &Recent");
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { files_->fillRecentMenu(*recent); });
    examples_ = addCommand(menu, "&Examples", Qt::CTRL | Qt::Key_E, [this] {
        const bool back = pages_->currentWidget() == gallery_ && !document_.isEmpty();
        pages_->setCurrentWidget(back ? static_cast<QWidget*>(workbench_) : gallery_);
        updateState();
    });
    examples_->setCheckable(true);
    menu->addSeparator();
    saves_ = {addCommand(menu, "&Save", QKeySequence::Save,
                         [this] { showsLesson() ? void(saveLesson(lessons_->state())) : void(files_->save()); }),
              addCommand(menu, "Save &As\u2026", Qt::CTRL | Qt::SHIFT | Qt::Key_S,
                         [this] { showsLesson() ? void(saveLesson(lessons_->state())) : void(files_->saveAs()); })};
    menu->addMenu(exports_);
    menu->addAction(&files_->askAboutRuns());
    menu->addSeparator();
    addCommand(menu, "&Quit", Qt::CTRL | Qt::Key_Q, [this] { close(); });

    learn_ = new QAction("Lessons", this);
    learn_->setObjectName("Lessons");
    learn_->setCheckable(true);
    connect(learn_, &QAction::triggered, this, [this](bool wanted) {
        wanted ? showLessons()
               : pages_->setCurrentWidget(document_.isEmpty() ? static_cast<QWidget*>(gallery_) : workbench_);
    });
    tools_->addActions({open, saves_.front(), exports_->menuAction(), examples_, learn_});
    qobject_cast<QToolButton*>(tools_->widgetForAction(exports_->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);

    QMenu* edit = menuBar()->addMenu("&Edit");
    undo_ = addCommand(edit, "&Undo", QKeySequence::Undo, [this] { document_.undo(); });
    redo_ = addCommand(edit, "&Redo", QKeySequence::Redo, [this] { document_.redo(); });
    redo_->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
}

void MainWindow::addSolveMenu() {
    QMenu* menu = menuBar()->addMenu("&Solve");
    solve_ = addCommand(menu, "&Solve", Qt::Key_F5, [this] { solve(); });
    solve_->setIconText("\u25B6 Solve");
    solve_->setToolTip("Find the best solution and prove it (F5)");
    step_ = addCommand(menu, "S&tep", Qt::Key_F6, [this] { step(); });
    step_->setToolTip("One iteration of the textbook method, with the inequality that it adds (F6)");
    stop_ = addCommand(menu, "St&op", Qt::Key_Escape, [this] { stop(); });
    stop_->setToolTip("Keep the best solution and the bound so far (Esc)");

    addCommand(menu, "&Replay", Qt::CTRL | Qt::Key_R, [this] { workbench_->toggleReplay(); });
    warmStart_ = addCommand(menu, "Start from the &Last Plan", {}, [] {});
    warmStart_->setCheckable(true);
    warmStart_->setChecked(true);
    menu->addSeparator();
    compareMethods_ = addCommand(menu, "Compare &Methods\u2026", Qt::Key_F9, [this] { compareMethods(false); });
    compareMethods_->setToolTip("Solve by several methods or cut families in turn, with a table and their curves (F9)");
    comparePlans_ = addCommand(menu, "Compare &Plans\u2026", Qt::Key_F10, [this] { comparePlans(false); });
    comparePlans_->setToolTip("Two plans side by side, or their difference: of runs, of greedy, or runners-up (F10)");
    sweep_ = addCommand(menu, "Sw&eep\u2026", Qt::Key_F8,
                        [this] { showSweep(this, document_.file(), document_.prepared()); });
    sweep_->setToolTip("Solve for a range of a budget or another number, and draw the curve (F8)");
    worstCase_ = addCommand(menu, "&Worst Case of This Plan", Qt::Key_F7, [this] { findWorstCase(); });
    worstCase_->setToolTip(
        "Which failures and wrong types, within the form's numbers for faults, hurt the shown plan most (F7)");
    check_ = addCommand(menu, "&Check Submodularity", {}, [this] {
        showCheck(this, document_.prepared().objective.value(), document_.prepared().variables);
    });
    check_->setToolTip("Look for a counterexample to diminishing returns");

    tools_->addSeparator();
    tools_->addAction(solve_);
    addMethodBox();
    tools_->addActions({step_, stop_});
    tools_->addSeparator();
    tools_->addActions({compareMethods_, comparePlans_, sweep_, check_, worstCase_});
    emphasize(tools_->widgetForAction(solve_));
}

void MainWindow::addMethodBox() {
    method_ = new QComboBox;
    method_->setObjectName("methodBox");
    method_->setAccessibleName("Method");
    method_->setToolTip("Fastest is for the answer. Cuts is for watching: the inequalities do all the work.");
    for (const Method method : {Method::Auto, Method::Cuts, Method::Textbook, Method::Exhaustive})
        method_->addItem(qt(methodName({.method = method})), static_cast<int>(method));
    connect(method_, &QComboBox::activated, this, [this] {
        document_.edit([method = static_cast<Method>(method_->currentData().toInt())](ProblemFile& file) {
            file.options.method = method;
            if (method == Method::Auto) file.options.cuts.reset();
        });
    });
    tools_->addWidget(method_);
}

void MainWindow::addLearnMenu() {
    QMenu* menu = menuBar()->addMenu("&Learn");
    menu->setObjectName("learn");
    menu->addAction("In the order of study:")->setEnabled(false);
    for (const int number : orderOfStudy()) {
        QAction* action = addCommand(menu, lessonName(number),
                                     number < 10 ? QKeySequence(QString("Ctrl+%1").arg(number)) : QKeySequence(),
                                     [this, number] { showLesson(number); });
        connect(menu, &QMenu::aboutToShow, action, [this, action, number] {
            const int done = lessons_->progress().doneCount(number);
            const auto all = std::ssize(lessons()[number - 1].steps);
            action->setText(lessonName(number) + (done == all ? "  \u2713"
                                                  : done > 0  ? QString("  (%1 of %2 done)").arg(done).arg(all)
                                                              : ""));
        });
    }
    menu->addSeparator();
    handout_ = addCommand(menu, "Lesson as a &Handout\u2026", {}, [this] {
        askToExportHandout(*this, lessons_->progress().freePlay(lessons_->state().number));
    });
    exports_->addAction(handout_);
    addCommand(menu, "&Forget My Progress\u2026", {}, [this] {
        if (QMessageBox::question(this, "Forget my progress", "Mark every task of every lesson as not done?") ==
            QMessageBox::Yes)
            lessons_->forgetProgress();
    });
}

void MainWindow::addViewMenus() {
    QMenu* view = menuBar()->addMenu("&View");
    themes_ = new QActionGroup(this);
    for (const auto& [text, theme] : {std::pair("&System Colours", Theme::System), std::pair("&Light", Theme::Light),
                                      std::pair("&Dark", Theme::Dark)}) {
        QAction* action = themes_->addAction(addCommand(view, text, {}, [chosen = theme] { applyTheme(chosen); }));
        action->setCheckable(true);
        action->setChecked(theme == Theme::System);
    }
    view->addSeparator();
    present_ = addCommand(view, "&Presentation", Qt::Key_F11, [this] { setPresenting(present_->isChecked()); });
    present_->setCheckable(true);
    addLearnMenu();

    QMenu* help = menuBar()->addMenu("&Help");
    addCommand(help, "&Quick Guide", QKeySequence::HelpContents, [this] { showQuickGuide(this); });
    addCommand(help, "&About Subhull", {}, [this] { showAbout(this); });
}

}  // namespace subhull::ui
