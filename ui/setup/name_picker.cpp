#include "ui/setup/name_picker.h"

#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <unordered_set>

#include "ui/common/text.h"

namespace subhull::ui {

NamePicker::NamePicker(const std::vector<std::string>& offered, const std::vector<std::string>& ticked, QWidget* parent)
    : QWidget(parent), list_(new QListWidget) {
    list_->setUniformItemSizes(true);
    const std::unordered_set<std::string> isTicked(ticked.begin(), ticked.end());
    for (const std::string& name : withStrays(offered, ticked)) {
        auto* item = new QListWidgetItem(qt(name));
        item->setCheckState(isTicked.contains(name) ? Qt::Checked : Qt::Unchecked);
        list_->addItem(item);
    }
    auto* filter = new QLineEdit;
    filter->setPlaceholderText("Filter");
    connect(filter, &QLineEdit::textChanged, this, [this](const QString& text) {
        for (int row = 0; row < list_->count(); ++row)
            list_->setRowHidden(row, !list_->item(row)->text().contains(text, Qt::CaseInsensitive));
    });
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(filter, 0, 0);
    for (int column = 1; const Qt::CheckState state : {Qt::Checked, Qt::Unchecked}) {
        auto* button = new QPushButton(state == Qt::Checked ? "&All" : "&None");
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, [this, state] { tickShown(state); });
        layout->addWidget(button, 0, column++);
    }
    layout->addWidget(list_, 1, 0, 1, 3);
}

std::vector<std::string> NamePicker::ticked() const {
    std::vector<std::string> names;
    for (int row = 0; row < list_->count(); ++row) {
        if (list_->item(row)->checkState() == Qt::Checked) names.push_back(list_->item(row)->text().toStdString());
    }
    return names;
}

void NamePicker::tickShown(Qt::CheckState state) {
    for (int row = 0; row < list_->count(); ++row) {
        if (!list_->isRowHidden(row)) list_->item(row)->setCheckState(state);
    }
}

std::vector<std::string> withStrays(std::vector<std::string> offered, const std::vector<std::string>& chosen) {
    std::unordered_set<std::string> listed(offered.begin(), offered.end());
    for (const std::string& name : chosen) {
        if (listed.insert(name).second) offered.push_back(name);
    }
    return offered;
}

}  // namespace subhull::ui
