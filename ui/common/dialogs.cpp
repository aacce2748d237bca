#include "ui/common/dialogs.h"

#include <QFileDialog>
#include <QMessageBox>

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

void tell(QWidget* parent, const QString& title, const QString& text) {
    QMessageBox box(QMessageBox::Warning, title, text, QMessageBox::Close, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

}  // namespace subhull::ui
