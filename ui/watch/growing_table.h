#pragma once

#include <QAbstractTableModel>
#include <QTableView>

namespace subhull::ui {

/// A table whose rows come and go at its end, as a solve or a replay goes on.
class GrowingModel : public QAbstractTableModel {
public:
    struct Heading {
        QString title;
        QString help;
        bool isNumber;
        /// In digits. With 0 it grows to hold its cells. The last column takes what is left.
        int width = 0;
    };

    GrowingModel(std::vector<Heading> headings, QObject* parent)
        : QAbstractTableModel(parent), headings_(std::move(headings)) {}

    [[nodiscard]] const std::vector<Heading>& headings() const { return headings_; }
    [[nodiscard]] int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : rows_; }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

protected:
    [[nodiscard]] virtual QString text(int row, int column) const = 0;
    /// What Qt::UserRole gives, to sort by.
    [[nodiscard]] virtual QVariant sortKey(int row, int column) const { return text(row, column); }
    void setRowCount(int rows);

private:
    std::vector<Heading> headings_;
    int rows_ = 0;
};

/// Shows such a model in whole rows. It keeps the newest in sight until the user scrolls away from them or selects one.
/// Ctrl+C copies the selected rows.
class GrowingTable : public QTableView {
public:
    /// `shown` is `source`, or a proxy of it.
    GrowingTable(const GrowingModel& source, QAbstractItemModel* shown, QWidget* parent = nullptr);

private:
    void keyPressEvent(QKeyEvent* event) override;
    void showEvent(QShowEvent* event) override;
    /// Widens the columns for the rows in sight. It narrows them only for an empty table, so that they do not jitter.
    void fitColumns();

    const GrowingModel& source_;
    bool isAtEnd_ = true;
};

}  // namespace subhull::ui
