#pragma once

#include <QLabel>

namespace subhull::ui {

/// A wrapping line of plain text in a tone that follows the palette. It hides itself while it is empty.
class Note : public QLabel {
public:
    enum class Tone { Quiet, Fault };

    explicit Note(Tone tone, const QString& text = {}, QWidget* parent = nullptr);

    void say(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Tone tone_;
};

}  // namespace subhull::ui
