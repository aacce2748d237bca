#include "ui/watch/log_view.h"

#include <QBoxLayout>

#include "core/io/recordings/moments.h"
#include "core/io/recordings/solve_log.h"
#include "core/io/results/wording.h"
#include "ui/common/text.h"
#include "ui/watch/growing_table.h"

namespace subhull::ui {

class LogView::Model final : public GrowingModel {
public:
    enum Field { Time, Nodes, Cuts, Best, Bound, Gap, Event };

    explicit Model(QObject* parent)
        : GrowingModel({{"Seconds", "Since the solve began.", true},
                        {"Nodes", "With and without an LP.", true},
                        {"Cuts", "Of all families.", true},
                        {"Best", "The value of the best solution.", true},
                        {"Bound", "No solution is better than this.", true},
                        {"Gap", "As a share of the best value.", true},
                        {"Event", "Double-click a line to replay from there.", false}},
                       parent) {}

    void show(const std::shared_ptr<const RunRecord>& run, std::optional<Seconds> moment) {
        const auto state = run ? std::pair(run->latest.time, run->hasEnded()) : std::pair(Seconds(), false);
        if (run != run_ || state != state_) {
            std::vector<LogEntry> entries;
            if (run)
                entries = solveLog(run->trace.samples(), run->recording.get(), run->result ? &*run->result : nullptr);
            if (run && !run->failure.empty()) entries.push_back({run->latest.time, "Failed: " + run->failure});
            // A long run thins out its past.
            const auto same =
                std::ranges::mismatch(entries_, entries, {}, &LogEntry::time, &LogEntry::time).in1 - entries_.begin();
            setRowCount(run == run_ ? std::min(rowCount({}), static_cast<int>(same)) : 0);
            entries_ = std::move(entries);
            run_ = run;
            state_ = state;
        }
        setRowCount(static_cast<int>(
            std::ranges::upper_bound(entries_, moment.value_or(Seconds(infinity)), {}, &LogEntry::time) -
            entries_.begin()));
    }

    [[nodiscard]] Seconds timeOf(int row) const { return entries_[row].time; }

private:
    [[nodiscard]] QString text(int row, int column) const override {
        const LogEntry& entry = entries_[row];
        if (column == Event) return qt(entry.text);
        Progress now = progressAt(run_->trace.samples(), run_->recording.get(), entry.time);
        if (entry.bound) now.bound = entry.bound;
        if (entry.cuts) now.cuts = {{{}, *entry.cuts}};
        switch (column) {
            case Time:
                return QString::number(entry.time.count(), 'f', entry.time < Seconds(100) ? 4 : 1);
            case Nodes:
                return qt(formatCount(now.nodes));
            case Cuts:
                return qt(formatCount(now.totalCuts()));
            case Best:
                return qt(describeValue(now.objective, {}, 6));
            case Bound:
                return qt(describeValue(now.bound, {}, 6));
            default:
                return qt(describeGap(now));
        }
    }

    std::shared_ptr<const RunRecord> run_;
    /// The run's time, and whether it had ended, when the entries were made.
    std::pair<Seconds, bool> state_{};
    std::vector<LogEntry> entries_;
};

LogView::LogView(QWidget* parent) : QWidget(parent), model_(new Model(this)) {
    auto* table = new GrowingTable(*model_, model_);
    table->setObjectName("log");
    table->setAccessibleName("Log");
    connect(table, &QTableView::activated, this, [this, table](const QModelIndex& index) {
        const Seconds time = model_->timeOf(index.row());
        table->selectionModel()->clear();
        emit momentWanted(time);
    });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(table);
}

void LogView::showRun(std::shared_ptr<const RunRecord> run, std::optional<Seconds> moment) {
    run_ = std::move(run);
    moment_ = moment;
    if (isVisible()) model_->show(run_, moment_);
}

void LogView::showEvent(QShowEvent* /*event*/) {
    model_->show(run_, moment_);
}

}  // namespace subhull::ui
