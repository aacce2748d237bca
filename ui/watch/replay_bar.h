#pragma once

#include <QWidget>

class QComboBox;
class QLabel;
class QSlider;
class QToolButton;

namespace subhull::ui {

class Replay;

/// The controls of a replay: play and pause, single steps, a slider through the steps, and the pace.
class ReplayBar : public QWidget {
public:
    /// `replay` must outlive it.
    explicit ReplayBar(Replay& replay, QWidget* parent = nullptr);

    /// Shows where the replay stands.
    void refresh();

private:
    void changeEvent(QEvent* event) override;

    Replay& replay_;
    QToolButton* play_;
    QToolButton* back_;
    QToolButton* forward_;
    QSlider* slider_;
    QLabel* caption_;
    QComboBox* pace_;
};

}  // namespace subhull::ui
