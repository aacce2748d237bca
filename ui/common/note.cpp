#include "ui/common/note.h"

#include <QPainter>

#include "ui/common/theme.h"

namespace subhull::ui {

Note::Note(Tone tone, const QString& text, QWidget* parent) : QLabel(parent), tone_(tone) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setMinimumWidth(1);
    setText(text);
    if (text.isEmpty()) hide();
}

void Note::say(const QString& text) {
    setText(text);
    setVisible(!text.isEmpty());
}

void Note::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(tone_ == Tone::Fault ? faultColour(palette()) : fadedText(palette(), 0.7));
    painter.drawText(contentsRect(), static_cast<int>(alignment()) | Qt::TextWordWrap, text());
}

}  // namespace subhull::ui
