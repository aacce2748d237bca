#include "tests/support/driver.h"

#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QTest>
#include <QToolBar>

#include "ui/message_bar.h"

namespace subhull::test {

Driver::Driver(ui::MainWindow::Memory memory) : window(memory) {
    find<QAction>("askAboutRuns").setChecked(false);
    window.show();
    if (!QTest::qWaitForWindowExposed(&window)) throw std::runtime_error("the window did not appear");
}

QString Driver::label(const QString& name, const QString& parent) {
    const QLabel& found = find<QLabel>(name, parent);
    return found.isVisible() ? found.text() : QString();
}

QString Driver::message() {
    const auto& bar = dynamic_cast<const ui::MessageBar&>(find("messages"));
    return bar.isVisible() ? bar.text() : QString();
}

void Driver::press(const QString& command) {
    QWidget* button = window.findChild<QToolBar*>()->widgetForAction(&find<QAction>(command));
    if (button == nullptr || !button->isEnabled())
        throw std::runtime_error(command.toStdString() + " cannot be pressed");
    QTest::mouseClick(button, Qt::LeftButton);
}

void Driver::openExample(const QString& name) {
    if (!find("gallery").isVisible()) press("Examples");
    QTest::mouseClick(&find(name, "gallery"), Qt::LeftButton);
    waitForData();
}

void Driver::open(const std::filesystem::path& file) {
    onFileDialog(file);
    press("Open");
    waitForData();
}

void Driver::solve() {
    const int before = window.solver().current() != nullptr ? window.solver().current()->number : 0;
    press("Solve");
    waitUntil([&] {
        const ui::RunRecord* run = window.solver().current();
        return run != nullptr && run->number > before && run->hasEnded();
    });
}

void Driver::type(QWidget& edit, const QString& text) {
    edit.setFocus();
    QTest::keySequence(&edit, QKeySequence::SelectAll);
    text.isEmpty() ? QTest::keyClick(&edit, Qt::Key_Delete) : QTest::keyClicks(&edit, text);
}

void Driver::onDialog(std::function<void(QWidget&)> action) {
    auto* timer = new QTimer(&window);
    QObject::connect(timer, &QTimer::timeout, &window,
                     [timer, outer = QApplication::activeModalWidget(), action = std::move(action)] {
                         if (QWidget* dialog = QApplication::activeModalWidget();
                             dialog != nullptr && dialog != outer) {
                             timer->stop();
                             action(*dialog);
                         }
                     });
    timer->start(10);
}

void Driver::onFileDialog(const std::filesystem::path& file) {
    onDialog([file](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        // The suggested file may be selected by now, and a selection would win over the name.
        dialog.findChild<QListView*>("listView")->clearSelection();
        name->setText(file.c_str());
        QTest::keyClick(name, Qt::Key_Return);
    });
}

void Driver::pressButton(QWidget& dialog, QDialogButtonBox::StandardButton which) {
    QTest::mouseClick(dialog.findChild<QDialogButtonBox*>(QString(), Qt::FindDirectChildrenOnly)->button(which),
                      Qt::LeftButton);
}

void Driver::pickFromMenu(const QString& text) {
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    for (QAction* action : menu != nullptr ? menu->actions() : QList<QAction*>()) {
        if (action->text().remove('&') != text) continue;
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
        return;
    }
    throw std::runtime_error("no menu entry " + text.toStdString());
}

void Driver::waitUntil(const std::function<bool()>& condition) {
    if (!QTest::qWaitFor(condition, 120'000)) throw std::runtime_error("waited in vain");
}

void Driver::waitForData() const {
    waitUntil([this] { return !window.isReading(); });
    QCoreApplication::processEvents();
}

}  // namespace subhull::test
