#pragma once

// Users' text must stay text: Qt takes anything that looks like HTML for markup, and '&' for a shortcut.

#include <QString>
#include <QStringList>
#include <filesystem>
#include <string>
#include <vector>

class QLabel;
class QWidget;

namespace subhull::ui {

[[nodiscard]] inline QString qt(const std::string& text) {
    return QString::fromStdString(text);
}

[[nodiscard]] QStringList qt(const std::vector<std::string>& texts);

[[nodiscard]] inline std::filesystem::path pathOf(const QString& text) {
    return text.toStdString();
}

[[nodiscard]] QString capitalized(const std::string& text);

/// For a tooltip, which has no plain mode.
[[nodiscard]] QString plainToolTip(const QString& text);

/// For a button or a menu entry.
[[nodiscard]] QString withoutShortcut(QString text);

/// A wrapping label that never interprets its text, and never widens its parent.
[[nodiscard]] QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);

/// Makes a widget's font bold, and larger by `scale`.
void emphasize(QWidget* widget, double scale = 1);

}  // namespace subhull::ui
