#pragma once

#include <QStringList>
#include <functional>

class QListWidget;
class QMenu;
class QToolButton;

namespace subhull::ui {

class Field;

/// A short list in a field, with Add, Edit and Remove beside the field's title. The field owns the widgets.
class ListEditor {
public:
    /// `noun` is what a row is. Both functions get the row's position.
    ListEditor(Field& field, const QString& noun, const std::function<void(int)>& edit,
               const std::function<void(int)>& remove);

    /// The menu of the Add button.
    [[nodiscard]] QMenu& additions() const;
    /// Rows can always be removed, but added and edited only if `editable`.
    void setRows(const QStringList& rows, bool editable);

private:
    void enableButtons() const;

    QListWidget* list_;
    QToolButton* add_;
    QToolButton* edit_;
    QToolButton* remove_;
};

}  // namespace subhull::ui
