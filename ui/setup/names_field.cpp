#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/common/text.h"
#include "ui/setup/fields.h"
#include "ui/setup/name_picker.h"

namespace subhull::ui {
namespace {

/// A button that opens the list. No value means all the names.
class NamesField final : public ParameterField {
public:
    NamesField(Document& document, const Parameter& parameter)
        : ParameterField(document, parameter), button_(new QPushButton) {
        button_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        addBesideTitle(button_);
        connect(button_, &QPushButton::clicked, this, &NamesField::pick);
    }

private:
    [[nodiscard]] std::vector<std::string> offered() const {
        const auto names = outline().offeredNames.find(parameter().key);
        return names == outline().offeredNames.end() ? std::vector<std::string>() : names->second;
    }

    void showDocument() override {
        const std::vector<std::string> all = offered();
        button_->setEnabled(!all.empty());
        button_->setText("Choose\u2026");
        chosen_ = all;
        if (const std::optional<JsonNode> listed = value()) {
            chosen_ = listed->names();
            button_->setText(QString("%1 of %2\u2026").arg(chosen_.size()).arg(all.size()));
        } else if (!all.empty()) {
            button_->setText(QString("All %1\u2026").arg(all.size()));
        }
    }

    void pick() {
        const std::vector<std::string> all = offered();
        QDialog dialog(this);
        dialog.setWindowTitle(qt(parameter().label));
        auto* picker = new NamePicker(all, chosen_);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
        auto* layout = new QVBoxLayout(&dialog);
        layout->addWidget(picker);
        layout->addWidget(buttons);
        dialog.resize(360, 480);
        if (dialog.exec() != QDialog::Accepted) return;
        const std::vector<std::string> names = picker->ticked();
        editObjective([&](ObjectiveSettings& objective) {
            names == all ? objective.remove(parameter().key) : objective.setNames(parameter().key, names);
        });
    }

    QPushButton* button_;
    std::vector<std::string> chosen_;
};

}  // namespace

Field* makeNamesField(Document& document, const Parameter& parameter) {
    return new NamesField(document, parameter);
}

}  // namespace subhull::ui
