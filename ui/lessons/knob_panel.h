#pragma once

#include <QScrollArea>

#include "core/lessons/lesson.h"

namespace subhull::ui {

/// A slider and a number for each of a lesson's knobs.
class KnobPanel : public QScrollArea {
    Q_OBJECT
public:
    explicit KnobPanel(QWidget* parent = nullptr);

    void setKnobs(std::span<const Knob> knobs);
    void showValues(std::span<const double> values);
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

signals:
    void turned(int knob, double value);

private:
    bool event(QEvent* event) override;

    std::vector<std::function<void(double)>> displays_;
};

}  // namespace subhull::ui
