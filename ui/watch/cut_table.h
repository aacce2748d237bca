#pragma once

#include <QWidget>

#include "ui/session/run_record.h"

class QComboBox;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;
class QTableView;

namespace subhull::ui {

class Note;

/// The recorded cuts of a run, to filter and sort, with the selected one written out in full.
class CutTable : public QWidget {
    Q_OBJECT

public:
    explicit CutTable(QWidget* parent = nullptr);

    /// `run` may be null. With a `moment`, it lists the cuts until then.
    void showRun(std::shared_ptr<const RunRecord> run, std::optional<Seconds> moment);

signals:
    /// By its position in the recording.
    void hullWanted(int cut);

private:
    class Model;
    class Filter;

    void showEvent(QShowEvent* event) override;
    void refresh();
    void applyFilter();
    void showSelection();
    void showCount();
    [[nodiscard]] std::optional<int> selectedCut() const;

    std::shared_ptr<const RunRecord> run_;
    std::optional<Seconds> moment_;
    Model* model_;
    Filter* filter_;
    QComboBox* family_;
    QLineEdit* search_;
    QComboBox* scope_;
    QPushButton* hull_;
    QTableView* table_;
    QPlainTextEdit* details_;
    Note* count_;
};

}  // namespace subhull::ui
