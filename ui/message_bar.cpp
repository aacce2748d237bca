#include "ui/message_bar.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

#include "ui/common/text.h"

namespace subhull::ui {

MessageBar::MessageBar(QWidget* parent)
    : QFrame(parent), heading_(new QLabel), text_(plainLabel()), mendButton_(new QToolButton) {
    mendButton_->setObjectName("mend");
    connect(mendButton_, &QToolButton::clicked, this, [this] {
        const std::function<void()> mend = mend_;  // It may replace itself.
        mend();
    });

    setObjectName("messages");
    emphasize(heading_);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* dismiss = new QToolButton;
    dismiss->setText("Dismiss");
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 4, 8, 4);
    layout->addWidget(heading_);
    layout->addWidget(text_, 1);
    layout->addWidget(mendButton_);
    layout->addWidget(dismiss);
    hide();
}

void MessageBar::showFault(const QString& text, const QString& mendLabel, std::function<void()> mend) {
    say("Problem:", text, {213, 60, 40, 60});
    mend_ = std::move(mend);
    mendButton_->setText(mendLabel);
    mendButton_->setVisible(mend_ != nullptr);
}

void MessageBar::showWarning(const QString& text) {
    say("Note:", text, {230, 159, 0, 60});
}

QString MessageBar::text() const {
    return text_->text();
}

void MessageBar::say(const QString& heading, const QString& text, QColor tint) {
    heading_->setText(heading);
    text_->setText(text);
    tint_ = tint;
    mendButton_->hide();
    setVisible(!text.isEmpty());
    update();
}

void MessageBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), tint_);
}

}  // namespace subhull::ui
