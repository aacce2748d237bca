#include "ui/common/dialogs.h"

#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QProgressDialog>
#include <future>

#include "ui/common/text.h"

namespace subhull::ui {

std::optional<std::filesystem::path> askWhereToSave(QWidget* parent, const QString& title, const QString& suggestion,
                                                    const QStringList& filters) {
    const auto suffixOf = [](const QString& filter) { return filter.section("*.", 1, 1).section(')', 0, 0); };
    QFileDialog dialog(parent, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(suffixOf(filters.front()));
    dialog.selectFile(suggestion);
    QObject::connect(&dialog, &QFileDialog::filterSelected,
                     [&](const QString& filter) { dialog.setDefaultSuffix(suffixOf(filter)); });
    if (dialog.exec() != QDialog::Accepted) return std::nullopt;
    return pathOf(dialog.selectedFiles().constFirst());
}

QString waitFor(QWidget& window, const QString& text, const std::function<void()>& job) {
    using namespace std::chrono_literals;
    std::future<void> done = std::async(std::launch::async, job);
    if (done.wait_for(200ms) != std::future_status::ready) {
        QProgressDialog waiting(text, {}, 0, 0, &window);
        waiting.open();
        while (done.wait_for(20ms) != std::future_status::ready)
            QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    }
    try {
        done.get();
        return {};
    } catch (const std::exception& error) {
        return error.what();
    }
}

void tell(QWidget* parent, const QString& title, const QString& text) {
    QMessageBox box(QMessageBox::Warning, title, text, QMessageBox::Close, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

}  // namespace subhull::ui
