#include "ui/watch/replay_bar.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QLabel>
#include <QPainter>
#include <QSlider>
#include <QToolButton>

#include "core/model/text.h"
#include "ui/common/text.h"
#include "ui/watch/replay.h"

namespace subhull::ui {
namespace {

enum class Symbol { Play, Pause, Back, Forward };

/// In the text's colour, which the style's own icons do not follow.
QIcon iconOf(Symbol symbol, const QPalette& palette) {
    QPixmap pixmap(48, 48);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(palette.color(QPalette::Active, QPalette::ButtonText));
    if (symbol == Symbol::Back) painter.setTransform({-1, 0, 0, 1, 48, 0});
    if (symbol == Symbol::Play) {
        painter.drawPolygon(QPolygon({{12, 6}, {42, 24}, {12, 42}}));
    } else if (symbol == Symbol::Pause) {
        for (const int left : {10, 28}) painter.drawRect(left, 8, 10, 32);
    } else {
        painter.drawPolygon(QPolygon({{12, 12}, {30, 24}, {12, 36}}));
        painter.drawRect(31, 12, 5, 24);
    }
    painter.end();
    return {pixmap};
}

QToolButton* replayButton(const char* name, const QString& text) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setText(text);
    button->setToolTip(text);
    button->setAutoRaise(true);
    return button;
}

}  // namespace

ReplayBar::ReplayBar(Replay& replay, QWidget* parent)
    : QWidget(parent),
      replay_(replay),
      play_(replayButton("replayPlay", "Replay")),
      back_(replayButton("replayBack", "One step back")),
      forward_(replayButton("replayForward", "One step on")),
      slider_(new QSlider(Qt::Horizontal)),
      caption_(plainLabel()),
      pace_(new QComboBox) {
    setObjectName("replayBar");
    play_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    play_->setToolTip("Watch this run again (Ctrl+R)");
    play_->setAutoRaise(false);
    play_->setMinimumWidth(fontMetrics().horizontalAdvance("Replay") + 40);
    for (QToolButton* button : {back_, forward_}) button->setAutoRepeat(true);
    slider_->setObjectName("replayPosition");
    slider_->setAccessibleName("Step of the replay");
    caption_->setObjectName("replayCaption");
    caption_->setWordWrap(false);
    caption_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    pace_->setObjectName("replayPace");
    pace_->setAccessibleName("Pace of the replay");
    pace_->addItems({"in 10 s", "1 step/s", "5 steps/s", "25 steps/s", "real time", "10\u00D7 real time"});

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 2);
    layout->setSpacing(3);
    for (QToolButton* button : {play_, back_, forward_}) layout->addWidget(button);
    layout->addWidget(slider_, 4);
    layout->addSpacing(4);
    layout->addWidget(caption_, 5);
    layout->addWidget(pace_);

    connect(play_, &QToolButton::clicked, this, [this] { replay_.isPlaying() ? replay_.pause() : replay_.play(); });
    connect(back_, &QToolButton::clicked, this, [this] { replay_.seek(replay_.position() - 1); });
    connect(forward_, &QToolButton::clicked, this, [this] { replay_.seek(replay_.position() + 1); });
    connect(slider_, &QSlider::valueChanged, &replay_, &Replay::seek);
    connect(slider_, &QSlider::sliderPressed, &replay_, &Replay::pause);
    connect(pace_, &QComboBox::currentIndexChanged, this,
            [this](int index) { replay_.setPace(static_cast<Replay::Pace>(index)); });
    refresh();
}

void ReplayBar::refresh() {
    setEnabled(replay_.isPossible());
    play_->setText(replay_.isPlaying() ? "Pause" : replay_.moment() ? "Play" : "Replay");
    play_->setIcon(iconOf(replay_.isPlaying() ? Symbol::Pause : Symbol::Play, palette()));
    back_->setIcon(iconOf(Symbol::Back, palette()));
    forward_->setIcon(iconOf(Symbol::Forward, palette()));
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, std::max(0, replay_.stepCount() - 1));
    slider_->setPageStep(std::max(1, replay_.stepCount() / 10));
    slider_->setValue(replay_.position());
    const QString text =
        !replay_.isPossible() ? QString()
        : replay_.moment() ? QString("%1/%2  ").arg(replay_.position() + 1).arg(replay_.stepCount()) + replay_.caption()
                           : qt(counted(replay_.stepCount(), "step"));
    caption_->setText(replay_.moment() ? fontMetrics().elidedText(text, Qt::ElideRight, caption_->width()) : text);
    caption_->setToolTip(text);
}

void ReplayBar::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) refresh();
}

}  // namespace subhull::ui
