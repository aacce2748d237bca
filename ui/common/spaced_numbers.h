#pragma once

#include <QStyledItemDelegate>

namespace subhull::ui {

/// Keeps a right-aligned cell from touching the text of the next column.
class SpacedNumbers : public QStyledItemDelegate {
public:
    /// A right-aligned heading ends with it too.
    static constexpr QChar space = u'\u2002';

    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (option->displayAlignment.testFlag(Qt::AlignRight)) option->text += space;
    }
};

}  // namespace subhull::ui
