#include "ui/compare/methods_dialog.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QPushButton>
#include <QTreeWidget>

#include "core/io/exporting/csv.h"
#include "core/io/exporting/latex.h"
#include "core/io/runs/run_names.h"
#include "core/io/text/text_file.h"
#include "core/model/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/note.h"
#include "ui/common/picture_export.h"
#include "ui/common/spaced_numbers.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/progress/progress_panel.h"
#include "ui/progress/result_panel.h"
#include "ui/setup/number_edit.h"

namespace subhull::ui {
namespace {

enum MethodColumn {
    NameColumn,
    StateColumn,
    ValueColumn,
    TimeColumn,
    RootGapColumn,
    EndGapColumn,
    NodesColumn,
    CutsColumn
};

QIcon swatchOf(int series, const QPalette& palette) {
    QPixmap pixmap(24, 24);
    pixmap.fill(seriesColour(series, palette));
    return {pixmap};
}

}  // namespace

MethodsDialog::MethodsDialog(QWidget* parent, Solver& solver, ProblemFile file, Prepared prepared)
    : QDialog(parent),
      solver_(solver),
      file_(std::move(file)),
      prepared_(std::move(prepared)),
      choices_(methodsFor(file_)),
      seconds_(new NumberEdit),
      oneThread_(new QCheckBox("&One thread")),
      start_(new QPushButton("Start")),
      fault_(new Note(Note::Tone::Fault)),
      table_(new QTreeWidget),
      charts_(new ProgressPanel) {
    setObjectName("methodsDialog");
    setWindowTitle("Compare methods");
    resize(QSize(1120, 620).boundedTo(parent->size()));
    fault_->setObjectName("refusal");
    table_->setObjectName("comparison");
    table_->setAccessibleName("The methods' results");
    table_->setRootIsDecorated(false);
    table_->setItemDelegate(new SpacedNumbers(table_));
    table_->setIconSize({12, 12});
    table_->setFixedHeight(9 * fontMetrics().lineSpacing());
    table_->setHeaderLabels(qt(comparisonTable({}, file_.sense).columns));
    table_->header()->setMinimumSectionSize(fontMetrics().averageCharWidth() * 12);
    table_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->headerItem()->setToolTip(
        RootGapColumn, "How far the bound was from the best value of any method, before the first branching.");
    table_->headerItem()->setToolTip(EndGapColumn, "How far the method's last bound is from its own value.");
    for (int column = ValueColumn; column < CutsColumn; ++column) {
        table_->headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
        table_->headerItem()->setText(column, table_->headerItem()->text(column) + SpacedNumbers::space);
    }
    charts_->setAccessibleName("Methods");

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    exports_ = {buttons->addButton("Export Table\u2026", QDialogButtonBox::ActionRole),
                buttons->addButton("Export Picture\u2026", QDialogButtonBox::ActionRole)};
    exports_.front()->setObjectName("exportTable");
    connect(exports_.front(), &QPushButton::clicked, this, &MethodsDialog::exportTable);
    connect(exports_.back(), &QPushButton::clicked, this, [this] { askToExportPicture(*charts_); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeControls());
    layout->addWidget(fault_);
    layout->addWidget(table_);
    layout->addWidget(charts_, 1);
    layout->addWidget(buttons);
    start_->setDefault(true);

    connect(&solver, &Solver::changed, this, &MethodsDialog::showRuns);
    connect(&solver, &Solver::finished, this, [this] {
        if (!runs_.empty()) waiting_.empty() ? emit ended() : startNext();
    });
    showRuns();
}

QLayout* MethodsDialog::makeControls() {
    constexpr int perRow = 4;
    constexpr Seconds usualLimit{10};
    auto* methods = new QGridLayout;
    methods->setHorizontalSpacing(16);
    for (const MethodChoice& choice : choices_) {
        const auto [row, column] = std::div(static_cast<int>(ticks_.size()), perRow);
        QCheckBox* tick = ticks_.emplace_back(new QCheckBox(qt(methodName(choice.options))));
        tick->setObjectName(tick->text());
        tick->setToolTip(qt(choice.help));
        tick->setChecked(choice.suggested);
        methods->addWidget(tick, row, column);
    }
    seconds_->setObjectName("seconds");
    seconds_->setFixedWidth(70);
    seconds_->setPlaceholderText("no limit");
    seconds_->setNumber(file_.options.timeLimit.value_or(usualLimit).count());
    auto* secondsLabel = new QLabel("&Seconds each");
    secondsLabel->setBuddy(seconds_);
    oneThread_->setChecked(true);
    oneThread_->setToolTip("The counts then repeat exactly, and the times are fair to methods that use only one.");
    start_->setObjectName("start");
    connect(start_, &QPushButton::clicked, this, [this] { isBusy() ? stop() : start(); });
    auto* controls = new QHBoxLayout;
    controls->addLayout(methods);
    controls->addStretch(1);
    for (QWidget* widget : std::initializer_list<QWidget*>{secondsLabel, seconds_, oneThread_, start_})
        controls->addWidget(widget);
    return controls;
}

void MethodsDialog::start() {
    if (!seconds_->isBlank() && !(seconds_->number().value_or(0) > 0)) {
        fault_->say("Seconds each needs a number above 0, such as 2.5, or nothing for no limit.");
        return;
    }
    for (std::size_t i = 0; i < choices_.size(); ++i) {
        if (!ticks_[i]->isChecked()) continue;
        Options& options = waiting_.emplace_back(choices_[i].options);
        options.timeLimit = seconds_->number() ? std::optional(Seconds(*seconds_->number())) : std::nullopt;
        if (oneThread_->isChecked()) options.threads = 1;
    }
    fault_->say(waiting_.empty() ? "Tick at least one method." : "");
    if (waiting_.empty()) return;
    runs_.clear();
    startNext();
}

void MethodsDialog::startNext() {
    ProblemFile file = file_;
    file.options = std::move(waiting_.front());
    waiting_.pop_front();
    solver_.start(std::move(file), prepared_.problem.value(), prepared_, Solver::Pace::Free);
    runs_.push_back(solver_.runs().back());
    showRuns();
}

void MethodsDialog::stop() {
    if (isBusy()) solver_.stop();
    waiting_.clear();
}

void MethodsDialog::done(int result) {
    stop();
    QDialog::done(result);
}

std::vector<MethodResult> MethodsDialog::results() const {
    std::vector<MethodResult> rows;
    rows.reserve(runs_.size());
    for (const std::shared_ptr<const RunRecord>& run : runs_)
        rows.push_back({methodName(run->file.options), stateOf(*run).toStdString(), run->latest, run->rootBound()});
    return rows;
}

void MethodsDialog::showRuns() {
    const TextTable table = comparisonTable(results(), file_.sense);
    while (table_->topLevelItemCount() > std::ssize(table.rows)) delete table_->takeTopLevelItem(0);
    for (int row = 0; row < std::ssize(table.rows); ++row) {
        QTreeWidgetItem* item =
            row < table_->topLevelItemCount() ? table_->topLevelItem(row) : new QTreeWidgetItem(table_);
        item->setIcon(NameColumn, swatchOf(row, palette()));
        for (int column = 0; column < std::ssize(table.columns); ++column) {
            item->setText(column, qt(table.rows[row][column]));
            item->setTextAlignment(column, Qt::Alignment(table_->headerItem()->textAlignment(column)));
        }
        if (!runs_[row]->failure.empty()) fault_->say(item->text(NameColumn) + ": " + qt(runs_[row]->failure));
    }
    charts_->setRuns(runs_);
    start_->setText(isBusy() ? "Stop" : "Start");
    for (QPushButton* button : exports_) button->setEnabled(!runs_.empty() && !isBusy());
}

void MethodsDialog::exportTable() {
    const std::optional<std::filesystem::path> path =
        askWhereToSave(this, "Export the comparison", "methods.csv", {"CSV (*.csv)", "LaTeX (*.tex)"});
    if (!path) return;
    try {
        writeTextFile(*path, lowerCase(path->extension().string()) == ".tex"
                                 ? latexTable(comparisonTable(results(), file_.sense))
                                 : comparisonCsv(results(), file_.sense));
    } catch (const InputError& error) {
        fault_->say(error.what());
    }
}

}  // namespace subhull::ui
