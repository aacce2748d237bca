#include <QApplication>
#include <QCommandLineParser>
#include <QTimer>
#include <iostream>

#include <subhull/subhull.h>

#include "core/lessons/lesson.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/main_window.h"
#include "ui/workbench.h"

namespace {

using subhull::ui::MainWindow;
using subhull::ui::Theme;
using subhull::ui::Workbench;

constexpr int badInput = 2;

int refuse(const QString& message) {
    std::cerr << "error: " << message.toStdString() << '\n';
    return badInput;
}

/// What is wrong with --lesson and --step; empty if nothing is.
QString lessonFault(const QCommandLineParser& parser) {
    if (!parser.isSet("lesson")) return parser.isSet("step") ? "--step needs --lesson." : QString();
    const int lesson = parser.value("lesson").toInt();
    if (lesson < 1 || lesson > std::ssize(subhull::lessons()) || !parser.positionalArguments().empty())
        return QString("--lesson takes a number from 1 to %1, and no file.").arg(subhull::lessons().size());
    const int step = parser.value("step").toInt();
    const auto count = std::ssize(subhull::lessons()[lesson - 1].steps);
    if (parser.isSet("step") && parser.value("step") != "free" && (step < 1 || step > count))
        return QString("--step takes a number from 1 to %1 for this lesson, or free.").arg(count);
    return {};
}

void goToLesson(MainWindow& window, const QCommandLineParser& parser) {
    if (parser.isSet("lesson")) window.showLesson(parser.value("lesson").toInt());
    const int step = parser.value("step").toInt();
    if (parser.isSet("step")) window.showLessonStep(step > 0 ? std::optional(step - 1) : std::nullopt);
}

std::optional<Workbench::View> viewOf(const QCommandLineParser& parser) {
    const auto index = QStringList{"placement", "tree", "cuts", "log", "hull"}.indexOf(parser.value("view"));
    return index < 0 ? std::nullopt : std::optional(static_cast<Workbench::View>(index));
}

/// The dialog at hand, or else the window.
QPixmap screenshotOf(MainWindow& window) {
    QWidget* dialog = QApplication::activeModalWidget();
    return (dialog != nullptr ? dialog : &window)->grab();
}

/// Saves a picture once the layout has caught up, and ends the program.
void shootAndExit(MainWindow& window, const QCommandLineParser& parser, const QString& fault) {
    QTimer::singleShot(parser.isSet("compare") ? 1000 : 200, &window, [&window, &parser, fault] {
        const bool small = parser.isSet("thumbnail");
        const QString picture = parser.value(small ? "thumbnail" : "screenshot");
        const bool saved = (small ? window.thumbnail() : screenshotOf(window)).save(picture, "PNG");
        if (!saved) refuse(picture + ": the picture cannot be written. Check that its folder exists and is writable.");
        if (!fault.isEmpty()) refuse(fault);
        QApplication::exit(saved && fault.isEmpty() ? 0 : badInput);
    });
}

/// Does what the options ask for once FILE has been read, and solved if that was asked for.
void finishStart(MainWindow& window, const QCommandLineParser& parser, const QString& fault) {
    const bool shooting = parser.isSet("screenshot") || parser.isSet("thumbnail");
    const auto shoot = [&window, &parser](const QString& failure) { shootAndExit(window, parser, failure); };
    if (const auto view = viewOf(parser); view && parser.isSet("view")) window.workbench().showView(*view);
    const bool compares = parser.isSet("compare") && fault.isEmpty() && window.document().prepared().problem;
    if (compares && parser.value("compare") == "methods") {
        if (shooting) QObject::connect(&window, &MainWindow::settled, &window, shoot, Qt::SingleShotConnection);
        window.compareMethods(true);
        return;
    }
    if (shooting) shoot(fault);
    if (compares) window.comparePlans(parser.value("compare") == "difference");
}

}  // namespace

int main(int argc, char** argv) {
    // Without a display Qt would abort, even for --help or a screenshot.
    const bool headless = qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
                          qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
    if (headless) qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setApplicationName("subhull");
    QApplication::setOrganizationName("subhull");
    QApplication::setDesktopFileName("subhull");
    QApplication::setApplicationVersion(subhull::ui::qt(std::string(subhull::version())));

    QCommandLineParser parser;
    parser.setApplicationDescription(
        "Subhull solves generalized submodular problems exactly, and shows the proof forming.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("FILE", "A problem, a saved run or lesson, or a data file to import.", "[FILE]");
    parser.addOptions(
        {{"solve", "Solve FILE at once."},
         {"lesson", QString("Open a lesson of the course, from 1 to %1.").arg(subhull::lessons().size()), "N"},
         {"step", "With --lesson: go to a step, counted from 1, or to free play with \"free\".", "STEP"},
         {"present", "Start in presentation mode, with large type."},
         {"compare",
          "Open a comparison for FILE: of \"methods\", which it runs, or after solving, of \"plans\" or their "
          "\"difference\".",
          "WHAT"},
         {"view", "Show this tab for FILE: placement, tree, cuts, log or hull.", "TAB", "placement"},
         {"thumbnail", "Save a small picture of the answer, as on the gallery's cards, and exit.", "OUT.png"},
         {"screenshot", "Save a picture of the window, after solving if asked to, and exit.", "OUT.png"},
         {"theme", "system, light or dark.", "THEME", "system"}});
    if (!parser.parse(QApplication::arguments())) return refuse(parser.errorText() + " See --help.");
    parser.process(application);
    const QStringList files = parser.positionalArguments();
    const auto theme = QStringList{"system", "light", "dark"}.indexOf(parser.value("theme"));
    if (theme < 0) return refuse("--theme takes system, light or dark.");
    if (!viewOf(parser)) return refuse("--view takes placement, tree, cuts, log or hull.");
    if (parser.isSet("compare") && !QStringList{"methods", "plans", "difference"}.contains(parser.value("compare")))
        return refuse("--compare takes methods, plans or difference.");
    const bool shooting = parser.isSet("screenshot") || parser.isSet("thumbnail");
    if (files.size() > 1 ||
        (files.empty() && (parser.isSet("solve") || parser.isSet("compare") || parser.isSet("thumbnail"))))
        return refuse("Give one problem file. See --help.");
    if (headless && !shooting) {
        return refuse("there is no display. Use subhull-cli, or --screenshot for a picture of the window.");
    }

    if (const QString fault = lessonFault(parser); !fault.isEmpty()) return refuse(fault);

    MainWindow window(shooting ? MainWindow::Memory::None : MainWindow::Memory::Kept);
    if (parser.isSet("theme")) window.setTheme(static_cast<Theme>(theme));
    goToLesson(window, parser);
    if (parser.isSet("present")) window.setPresenting(true);
    window.show();
    if (!shooting && !parser.isSet("solve")) window.offerRecovery();
    const auto finish = [&window, &parser](const QString& fault) { finishStart(window, parser, fault); };
    QObject::connect(&window, &MainWindow::settled, &window, finish,
                     static_cast<Qt::ConnectionType>(Qt::SingleShotConnection | Qt::QueuedConnection));
    if (shooting && files.empty()) finish({});
    if (!files.empty() && window.document().isEmpty()) window.open(files.front());
    if (parser.isSet("solve")) window.solve();
    return QApplication::exec();
}
