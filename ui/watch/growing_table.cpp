#include "ui/watch/growing_table.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>
#include <algorithm>

#include "ui/common/spaced_numbers.h"
#include "ui/common/text.h"

namespace subhull::ui {

int GrowingModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(headings_.size());
}

QVariant GrowingModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= std::ssize(headings_)) return {};
    const Heading& heading = headings_[section];
    if (role == Qt::TextAlignmentRole)
        return static_cast<int>((heading.isNumber ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
    if (role == Qt::ToolTipRole) return heading.help;
    return role == Qt::DisplayRole ? heading.title + (heading.isNumber ? QString(SpacedNumbers::space) : QString())
                                   : QVariant();
}

QVariant GrowingModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    if (role == Qt::TextAlignmentRole) return headerData(index.column(), Qt::Horizontal, role);
    if (role == Qt::UserRole) return sortKey(index.row(), index.column());
    if (role == Qt::ToolTipRole && !headings_[index.column()].isNumber)
        return plainToolTip(text(index.row(), index.column()));
    return role == Qt::DisplayRole ? text(index.row(), index.column()) : QVariant();
}

void GrowingModel::setRowCount(int rows) {
    if (rows > rows_) {
        beginInsertRows({}, rows_, rows - 1);
        rows_ = rows;
        endInsertRows();
    } else if (rows < rows_) {
        beginRemoveRows({}, rows, rows_ - 1);
        rows_ = rows;
        endRemoveRows();
    }
}

GrowingTable::GrowingTable(const GrowingModel& source, QAbstractItemModel* shown, QWidget* parent)
    : QTableView(parent), source_(source) {
    setModel(shown);
    setItemDelegate(new SpacedNumbers(this));
    setSelectionBehavior(SelectRows);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setAlternatingRowColors(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumHeight(70);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 3);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(0);
    connect(shown, &QAbstractItemModel::rowsInserted, this, &GrowingTable::fitColumns);
    connect(shown, &QAbstractItemModel::rowsRemoved, this, &GrowingTable::fitColumns);
    connect(horizontalHeader(), &QHeaderView::sortIndicatorChanged, this, &GrowingTable::fitColumns);
    QScrollBar* bar = verticalScrollBar();
    connect(bar, &QScrollBar::valueChanged, this, [this, bar](int value) {
        isAtEnd_ = value == bar->maximum();
        fitColumns();
    });
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar](int /*least*/, int most) {
        if (isAtEnd_ && !selectionModel()->hasSelection()) bar->setValue(most);
    });
    for (int column = 0; const GrowingModel::Heading& heading : source.headings())
        setColumnWidth(column++, heading.width * fontMetrics().horizontalAdvance('0'));
}

void GrowingTable::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    fitColumns();
}

void GrowingTable::fitColumns() {
    constexpr int margins = 10;
    for (int column = 0; isVisible() && column + 1 < std::ssize(source_.headings()); ++column) {
        if (source_.headings()[column].width > 0) continue;
        const QString heading = source_.headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        // The header's own hint leaves room for the sort arrow, which only one column has.
        const QHeaderView& header = *horizontalHeader();
        const int title = header.isSortIndicatorShown() && header.sortIndicatorSection() == column
                              ? header.sectionSizeHint(column)
                              : fontMetrics().horizontalAdvance(heading) + margins;
        const int cells =
            source_.rowCount({}) == 0 ? 0 : std::max(columnWidth(column), sizeHintForColumn(column) + margins / 2);
        setColumnWidth(column, std::max(title, cells));
    }
}

void GrowingTable::keyPressEvent(QKeyEvent* event) {
    if (!event->matches(QKeySequence::Copy)) {
        QTableView::keyPressEvent(event);
        return;
    }
    QString text;
    for (int row = 0; row < model()->rowCount(); ++row) {
        if (!selectionModel()->isRowSelected(row)) continue;
        QStringList cells;
        for (int column = 0; column < model()->columnCount(); ++column) {
            const QString cell = model()->index(row, column).data().toString().simplified();
            const bool isNumber =
                (model()->headerData(column, Qt::Horizontal, Qt::TextAlignmentRole).toInt() & Qt::AlignRight) != 0;
            // A spreadsheet would take such a name for a formula.
            cells << (!isNumber && !cell.isEmpty() && QString("=+-@").contains(cell.front()) ? '\'' + cell : cell);
        }
        text += cells.join('\t') + '\n';
    }
    QGuiApplication::clipboard()->setText(text);
}

}  // namespace subhull::ui
