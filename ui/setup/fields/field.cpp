#include "ui/setup/fields/field.h"

#include <QComboBox>
#include <QEvent>
#include <QVBoxLayout>

#include "ui/common/note.h"
#include "ui/common/text.h"

namespace subhull::ui {
namespace {

class IdleWheelFilter final : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Wheel || qobject_cast<QWidget*>(watched)->hasFocus()) return false;
        event->ignore();
        return true;
    }
};

}  // namespace

Field::Field(Document& document, std::string setting, const QString& title, const QString& help)
    : document_(document),
      setting_(std::move(setting)),
      title_(new QLabel(title)),
      header_(new QHBoxLayout),
      body_(new QVBoxLayout),
      fault_(new Note(Note::Tone::Fault)) {
    setObjectName(qt(setting_));
    setToolTip(plainToolTip(help));
    emphasize(title_);
    title_->setMinimumWidth(fontMetrics().horizontalAdvance("or OR-Library") * 6 / 5);
    fault_->setObjectName("fault");
    header_->addWidget(title_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(3);
    layout->addLayout(header_);
    layout->addLayout(body_);
    layout->addWidget(fault_);
}

void Field::refresh() {
    try {
        showDocument();
    } catch (const InputError& error) {
        showFault(error.what());
    }
}

bool Field::owns(const std::string& setting) const {
    return setting == setting_ || setting.starts_with(setting_ + ".") || setting.starts_with(setting_ + "[");
}

void Field::showFault(const QString& message) {
    documentFault_ = message;
    fault_->say(typingFault_.isEmpty() ? documentFault_ : typingFault_);
}

void Field::addEditor(QWidget* editor) {
    if (editor->accessibleName().isEmpty()) editor->setAccessibleName(title_->text());
    body_->addWidget(editor);
}

void Field::addEditors(QLayout* editors) {
    body_->addLayout(editors);
}

void Field::addBesideTitle(QWidget* editor) {
    if (editor->accessibleName().isEmpty()) editor->setAccessibleName(title_->text());
    header_->addWidget(editor);
}

void Field::addChoices(QComboBox* box) {
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(6);
    box->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    ignoreIdleWheel(box);
    addBesideTitle(box);
}

void Field::setTitle(const QString& title) {
    title_->setText(title);
}

void Field::setTypingFault(const QString& message) {
    typingFault_ = message;
    showFault(documentFault_);
}

void ignoreIdleWheel(QWidget* editor) {
    editor->setFocusPolicy(Qt::StrongFocus);
    editor->installEventFilter(new IdleWheelFilter(editor));
}

void clearLayout(QLayout& layout) {
    while (QLayoutItem* item = layout.takeAt(0)) {
        if (QWidget* widget = item->widget()) {
            widget->hide();
            widget->setParent(nullptr);
            widget->deleteLater();  // It may be the sender of the signal being handled.
        }
        delete item;
    }
}

}  // namespace subhull::ui
