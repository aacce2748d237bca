#pragma once

#include <QDialogButtonBox>
#include <functional>

#include "ui/main_window.h"

class QLineEdit;

namespace subhull::test {

/// A window, worked through its widgets as a person would. Whatever is not there to be worked throws.
/// It drops runs without asking, unless a test checks the action "askAboutRuns".
class Driver {
public:
    explicit Driver(ui::MainWindow::Memory memory = ui::MainWindow::Memory::None);

    ui::MainWindow window;

    /// By object name, within the widget named `parent` if that is given.
    template <typename Widget = QWidget>
    Widget& find(const QString& name, const QString& parent = {}) {
        auto* found = (parent.isEmpty() ? window : find(parent)).template findChild<Widget*>(name);
        if (found == nullptr) throw std::runtime_error("no widget named " + name.toStdString());
        return *found;
    }

    [[nodiscard]] QString label(const QString& name, const QString& parent = {});
    /// The message bar's text while it shows.
    [[nodiscard]] QString message();

    /// Clicks a button of the tool bar.
    void press(const QString& command);
    void openExample(const QString& name);
    /// Through the Open button and its dialog.
    void open(const std::filesystem::path& file);
    /// Presses Solve and waits for the end.
    void solve();

    /// Replaces the text of `edit` by typing.
    static void type(QWidget& edit, const QString& text);
    /// Runs `action` on the next modal dialog; the action must close it.
    void onDialog(std::function<void(QWidget&)> action);
    void onFileDialog(const std::filesystem::path& file);
    static void pressButton(QWidget& dialog, QDialogButtonBox::StandardButton which);
    /// Clicks the entry of the open pop-up menu.
    static void pickFromMenu(const QString& text);

    static void waitUntil(const std::function<bool()>& condition);
    void waitForData() const;
};

}  // namespace subhull::test
