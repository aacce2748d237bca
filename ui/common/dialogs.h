#pragma once

#include <QStringList>
#include <filesystem>
#include <functional>
#include <optional>

class QWidget;

namespace subhull::ui {

/// Each filter is like "CSV (*.csv)". A name without an ending gets the chosen filter's.
[[nodiscard]] std::optional<std::filesystem::path> askWhereToSave(QWidget* parent, const QString& title,
                                                                  const QString& suggestion,
                                                                  const QStringList& filters);

/// A warning whose text stays text.
void tell(QWidget* parent, const QString& title, const QString& text);

/// Runs `job` on another thread while the window repaints but takes no input. If it takes long, `text` is shown.
/// Returns what it threw, or nothing.
[[nodiscard]] QString waitFor(QWidget& window, const QString& text, const std::function<void()>& job);

}  // namespace subhull::ui
