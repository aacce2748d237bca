#pragma once

#include <QFrame>

class QLabel;

namespace subhull::ui {

/// A strip for a fault or for warnings. Unlike a dialog, it stays in sight while the cause is mended.
class MessageBar : public QFrame {
public:
    explicit MessageBar(QWidget* parent = nullptr);

    void showFault(const QString& text);
    /// Hides the bar if `text` is empty.
    void showWarning(const QString& text);

    [[nodiscard]] QString text() const;

private:
    void say(const QString& heading, const QString& text, QColor tint);
    void paintEvent(QPaintEvent* event) override;

    QLabel* heading_;
    QLabel* text_;
    QColor tint_;
};

}  // namespace subhull::ui
