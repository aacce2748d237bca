#pragma once

#include <QFrame>
#include <functional>

class QLabel;
class QToolButton;

namespace subhull::ui {

/// A strip for a fault or for warnings. Unlike a dialog, it stays in sight while the cause is mended.
class MessageBar : public QFrame {
public:
    explicit MessageBar(QWidget* parent = nullptr);

    /// With a button for `mend`, if there is one.
    void showFault(const QString& text, const QString& mendLabel = {}, std::function<void()> mend = {});
    /// Hides the bar if `text` is empty.
    void showWarning(const QString& text);

    [[nodiscard]] QString text() const;

private:
    void say(const QString& heading, const QString& text, QColor tint);
    void paintEvent(QPaintEvent* event) override;

    QLabel* heading_;
    QLabel* text_;
    QToolButton* mendButton_;
    std::function<void()> mend_;
    QColor tint_;
};

}  // namespace subhull::ui
