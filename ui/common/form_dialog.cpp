#include "ui/common/form_dialog.h"

#include <QDialogButtonBox>

#include <subhull/error.h>

#include "ui/common/note.h"
#include "ui/common/text.h"

namespace subhull::ui {

FormDialog::FormDialog(QWidget* parent, const QString& title)
    : QDialog(parent), form_(new QFormLayout), fault_(new Note(Note::Tone::Fault)) {
    setWindowTitle(title);
    setMinimumWidth(420);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    fault_->setObjectName("refusal");
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(form_, 1);
    layout->addWidget(fault_);
    layout->addWidget(buttons);
}

bool FormDialog::ask(std::function<void()> take) {
    take_ = std::move(take);
    if (QLayoutItem* first = form_->itemAt(0, QFormLayout::FieldRole); first != nullptr && first->widget() != nullptr)
        first->widget()->setFocus();
    return exec() == Accepted;
}

void FormDialog::accept() {
    try {
        if (take_) take_();
        QDialog::accept();
    } catch (const InputError& error) {
        const Fault& fault = error.fault();
        fault_->say(capitalized((fault.place.empty() ? "" : fault.place + ": ") + fault.cause + ". " + fault.remedy));
    }
}

}  // namespace subhull::ui
