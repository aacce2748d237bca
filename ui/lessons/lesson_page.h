#pragma once

#include <QWidget>

#include "core/lessons/lesson.h"

class QComboBox;
class QLineEdit;
class QTextBrowser;

namespace subhull::ui {

class HullModel;
class HullView;
class KnobPanel;
class Note;

/// One lesson: its text and its knobs beside the hull view. Each lesson keeps its state while another is shown.
class LessonPage : public QWidget {
public:
    explicit LessonPage(QWidget* parent = nullptr);

    void showLesson(int number);
    /// `state` has a sound formula.
    void restore(const LessonState& state);
    /// The last one that could be drawn.
    [[nodiscard]] LessonState state() const;
    [[nodiscard]] HullModel& model() const;
    /// Hides the text, to leave room for large type.
    void setPresenting(bool presenting);

private:
    void reset(int number);
    void turn(int knob, double value);
    void dragBound(int axis, double value);
    /// Draws `changed`; if that fails, says why and keeps the last good picture. Returns whether it drew.
    bool attempt(LessonState changed);

    std::vector<std::optional<LessonState>> others_;
    LessonState state_{.number = 0};
    QComboBox* chooser_;
    QTextBrowser* text_;
    KnobPanel* knobs_;
    QLineEdit* formula_;
    Note* fault_;
    HullView* view_;
};

}  // namespace subhull::ui
