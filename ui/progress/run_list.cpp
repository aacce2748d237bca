#include "ui/progress/run_list.h"

#include <QMessageBox>

#include "core/io/results/wording.h"
#include "core/io/runs/run_names.h"
#include "ui/common/text.h"
#include "ui/progress/result_panel.h"

namespace subhull::ui {

RunList::RunList(QWidget* parent) : QListWidget(parent) {
    setObjectName("runs");
    setAccessibleName("Runs");
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setTextElideMode(Qt::ElideMiddle);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    QAction* remove = addAction("Remove This Run\u2026", QKeySequence::Delete, this, &RunList::askToRemove);
    remove->setShortcutContext(Qt::WidgetShortcut);
    connect(this, &QListWidget::itemChanged, this, &RunList::shownRunsChanged);
    connect(this, &QListWidget::currentRowChanged, this, &RunList::shownRunsChanged);
    // Ticking a run must not also select it, or the overlay would replace the run that it is meant to join.
    connect(this, &QListWidget::itemClicked, this, [this](const QListWidgetItem* clicked) {
        if (clicked->checkState() == Qt::Checked && shownRuns().size() == 1) setCurrentRow(0);
    });
}

void RunList::setRuns(const std::vector<std::shared_ptr<RunRecord>>& runs) {
    const QSignalBlocker quiet(this);
    const std::vector<std::shared_ptr<const RunRecord>> before = runs_;
    for (int row = count() - 1; row >= 0; --row) {
        if (std::ranges::find(runs, runs_[row]) != runs.end()) continue;
        runs_.erase(runs_.begin() + row);
        delete takeItem(row);
    }
    for (std::size_t i = runs_.size(); i < runs.size(); ++i) {
        runs_.insert(runs_.begin(), runs[i]);
        insertItem(0, QString());
        item(0)->setCheckState(Qt::Unchecked);
        setCurrentRow(0);
    }
    if (runs_ != before) {
        std::vector<const ProblemFile*> files;
        files.reserve(runs_.size());
        for (const std::shared_ptr<const RunRecord>& run : runs_) files.push_back(&run->file);
        names_ = namesByDifference(files);
    }
    for (int row = 0; row < count(); ++row) {
        const RunRecord& run = *runs_[row];
        const bool isProven = !run.isStale && run.result && run.result->status == Status::Optimal;
        const bool isStopped = !run.isStale && run.result && run.result->limit;
        const QString value = qt(describeLargeValue(run.latest.objective, {}, 5));
        const QString state = isProven ? QString() : isStopped ? ", stopped" : ", " + stateOf(run).toLower();
        item(row)->setText(QString("%1  ").arg(run.number) + qt(names_[row]) + ": " + value + state);
        item(row)->setToolTip(plainToolTip(qt(names_[row]) + "\n" + statusLine(run)));
    }
}

void RunList::askToRemove() {
    const std::shared_ptr<const RunRecord> run = currentRow() < 0 ? nullptr : runs_[currentRow()];
    if (run && run->hasEnded() &&
        QMessageBox::question(this, "Remove the run",
                              QString("Remove run %1? This cannot be undone.").arg(run->number)) == QMessageBox::Yes)
        emit removalWanted(*run);
}

std::vector<std::shared_ptr<const RunRecord>> RunList::shownRuns() const {
    if (runs_.empty()) return {};
    const int lead = std::max(0, currentRow());
    std::vector<std::shared_ptr<const RunRecord>> shown{runs_[lead]};
    for (int row = 0; row < count(); ++row) {
        if (row != lead && item(row)->checkState() == Qt::Checked) shown.push_back(runs_[row]);
    }
    return shown;
}

}  // namespace subhull::ui
