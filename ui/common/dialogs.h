#pragma once

#include <QStringList>
#include <filesystem>
#include <optional>

class QWidget;

namespace subhull::ui {

/// Each filter is like "CSV (*.csv)". A name without an ending gets the chosen filter's.
[[nodiscard]] std::optional<std::filesystem::path> askWhereToSave(QWidget* parent, const QString& title,
                                                                  const QString& suggestion,
                                                                  const QStringList& filters);

/// A warning whose text stays text.
void tell(QWidget* parent, const QString& title, const QString& text);

}  // namespace subhull::ui
