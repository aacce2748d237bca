#pragma once

#include <filesystem>
#include <string>

class QWidget;

namespace subhull::ui {

enum class PictureFormat { Png, Svg, Pdf };

/// The file's content for a picture of the widget as it is. A PNG has twice its size; the others are vectors.
[[nodiscard]] std::string pictureBytes(QWidget& widget, PictureFormat format);

/// In the format that the name's ending says. Throws InputError.
void savePicture(QWidget& widget, const std::filesystem::path& file);

/// Asks where to, and tells of a failure.
void askToExportPicture(QWidget& widget);

/// Marks the widget as a picture: it gets "Export" on its context menu, and a place in the File menu under `title`.
void makeExportable(QWidget& widget, const std::string& title);
[[nodiscard]] bool isExportable(const QWidget& widget);

}  // namespace subhull::ui
