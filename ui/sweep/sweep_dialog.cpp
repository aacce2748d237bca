#include "ui/sweep/sweep_dialog.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTreeWidget>
#include <cmath>

#include "core/io/exporting/csv.h"
#include "core/io/results/wording.h"
#include "core/io/sensors/sweep_errors.h"
#include "core/model/text.h"
#include "core/model/ticks.h"
#include "ui/common/dialogs.h"
#include "ui/common/note.h"
#include "ui/common/picture_export.h"
#include "ui/common/text.h"
#include "ui/compare/plans_dialog.h"
#include "ui/session/worker.h"
#include "ui/setup/number_edit.h"
#include "ui/sweep/sweep_plot.h"

namespace subhull::ui {
namespace {

class SweepDialog final : public QDialog {
public:
    SweepDialog(QWidget* parent, const ProblemFile& file, const Prepared& prepared)
        : QDialog(parent),
          file_(file),
          prepared_(prepared),
          unit_(qt(prepared.objective.value().unit())),
          parameters_(sweepParameters(file)) {
        setWindowTitle("Sweep");
        resize(QSize(960, 540).boundedTo(parent->size()));
        parameter_->setObjectName("parameter");
        parameter_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        for (const SweepParameter& parameter : parameters_) parameter_->addItem(capitalized(parameter.label));
        auto* top = new QHBoxLayout;
        top->addWidget(new QLabel("Vary"));
        top->addWidget(parameter_, 1);
        for (const auto& [name, edit] : {std::pair("from", from_), std::pair("to", to_), std::pair("step", step_),
                                         std::pair("seconds each", seconds_)}) {
            edit->setObjectName(name);
            edit->setAccessibleName(name);
            edit->setFixedWidth(fontMetrics().horizontalAdvance("1000000000"));
            top->addWidget(new QLabel(name));
            top->addWidget(edit);
        }
        // A plan's held-out error needs no proof, and the best plan comes long before one.
        const Seconds limit = file.options.timeLimit.value_or(Seconds(30));
        seconds_->setNumber((holdsRowsOut() ? std::min(limit, Seconds(2)) : limit).count());
        start_->setObjectName("start");
        start_->setDefault(true);
        top->addWidget(start_);

        table_->setObjectName("points");
        table_->setHeaderLabels(headings_);
        table_->setRootIsDecorated(false);
        table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
        table_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        auto* middle = new QHBoxLayout;
        shown_->setObjectName("shown");
        shown_->setAccessibleName("What the plot shows");
        shown_->hide();
        answer_->setObjectName("answer");
        auto* left = new QVBoxLayout;
        left->addWidget(shown_);
        left->addWidget(plot_, 1);
        middle->addLayout(left, 5);
        middle->addWidget(table_, 3);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
        compare_->setObjectName("comparePlans");
        compare_->setToolTip("Two rows' plans side by side. Select the rows first, or double-click one.");
        compare_->setEnabled(false);
        buttons->addButton(compare_, QDialogButtonBox::ActionRole);
        connect(compare_, &QPushButton::clicked, this, &SweepDialog::comparePlans);
        connect(table_, &QTreeWidget::itemDoubleClicked, compare_, &QPushButton::click);
        connect(buttons->addButton("Export Table\u2026", QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
                &SweepDialog::exportTable);
        connect(buttons->addButton("Export Picture\u2026", QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
                [this] { askToExportPicture(*plot_); });
        auto* layout = new QVBoxLayout(this);
        layout->addLayout(top);
        layout->addWidget(fault_);
        layout->addLayout(middle, 1);
        layout->addWidget(answer_);
        layout->addWidget(buttons);

        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(parameter_, &QComboBox::activated, this, &SweepDialog::proposeRange);
        connect(shown_, &QComboBox::currentIndexChanged, this,
                [this] { plot_->setErrorType(shown_->currentData().toString().toStdString()); });
        connect(start_, &QPushButton::clicked, this, [this] { worker_.isBusy() ? end({}) : start(); });
        start_->setEnabled(!parameters_.empty());
        parameters_.empty() ? fault_->say("This problem has no number to vary. Give it a limit or a budget first.")
                            : proposeRange(0);
    }

private:
    [[nodiscard]] bool holdsRowsOut() const {
        const std::optional<JsonNode> share = file_.objective.node().find("holdout");
        return share && share->isNumber() && share->number() > 0;
    }

    void proposeRange(int index) {
        const SweepParameter& parameter = parameters_[index];
        const double size = parameter.value != 0 ? std::abs(parameter.value) : 5;
        double step = std::max(parameter.whole ? 1 : 0.0, roundStep(size / 4));
        Range range{parameter.value < 0 ? parameter.value : step, parameter.value < 0 ? 0 : size + step};
        // Far enough for the error to level off.
        if (parameter.whole && holdsRowsOut()) range.most = std::max(3 * size, 6.0);
        if (parameter.key == "objective.holdout") std::tie(range, step) = std::pair(Range{0.1, 0.5}, 0.1);
        if (parameter.key == "objective.confidence") std::tie(range, step) = std::pair(Range{0.6, 0.99}, 0.03);
        if (parameter.key == "objective.failure") std::tie(range, step) = std::pair(Range{0.1, 0.9}, 0.1);
        from_->setNumber(range.least);
        to_->setNumber(range.most);
        step_->setNumber(step);
    }

    void start() {
        try {
            for (const NumberEdit* edit : {from_, to_, step_}) {
                if (!edit->number())
                    throw InputError({.cause = "From, to and step each need a number", .remedy = "Write it like 2.5."});
            }
            planned_ = sweepValues(*from_->number(), *to_->number(), *step_->number());
        } catch (const InputError& error) {
            fault_->say(error.what());
            return;
        }
        ProblemFile file = file_;
        file.options.timeLimit = seconds_->number() ? std::optional(Seconds(*seconds_->number())) : std::nullopt;
        swept_ = parameter_->currentIndex();
        points_.clear();
        table_->clear();
        shown_->clear();
        shown_->hide();
        table_->setColumnCount(static_cast<int>(headings_.size()));
        answer_->say({});
        fault_->say({});
        redraw();
        start_->setText("Stop");
        worker_.start(
            [this, file, parameter = parameters_[swept_], values = planned_](WorkMeter& meter) -> Worker::Finish {
                TableCache cache;
                BuildContext context(cache, meter);
                try {
                    sweep(file, parameter, values, context, [&](const SweepPoint& point) {
                        QMetaObject::invokeMethod(
                            this,
                            [this, point, stop = meter.stopToken()] {
                                if (!stop.stop_requested()) add(point);
                            },
                            Qt::QueuedConnection);
                    });
                    return [this] { end({}); };
                } catch (const Cancelled&) {
                    throw;
                } catch (const std::exception& error) {
                    return [this, fault = QString(error.what())] { end(fault); };
                }
            });
    }

    void add(const SweepPoint& point) {
        const Outcome& outcome = points_.emplace_back(point).outcome;
        table_->addTopLevelItem(new QTreeWidgetItem(
            {qt(describeLargeValue(point.value, {})), qt(describeLargeValue(outcome.objective, {}, 5)),
             qt(describeLargeValue(outcome.greedy, {}, 5)),
             qt(outcome.limit ? "Gap " + describeGap(outcome) : describeStatus(outcome))}));
        addErrors(point);
        redraw();
    }

    /// Each type that has a held-out error gets a column and a plot, and the first is shown.
    void addErrors(const SweepPoint& point) {
        const std::vector<std::string> types = validatedTypes(points_);
        if (types.empty()) return;
        const bool isFirst = shown_->count() == 0;
        if (isFirst) shown_->addItem("Objective");
        for (int i = 0; i < std::ssize(types); ++i) {
            const int column = static_cast<int>(headings_.size()) + i;
            if (i + 1 == shown_->count()) {
                shown_->addItem("Held-out RMSE of " + qt(types[i]), qt(types[i]));
                table_->headerItem()->setText(column, "RMSE " + qt(types[i]));
            }
            if (const TypeValidation* errors = validationOf(point, types[i]))
                table_->topLevelItem(table_->topLevelItemCount() - 1)
                    ->setText(column, qt(formatNumber(errors->rmse, 3)));
        }
        if (isFirst) shown_->setCurrentIndex(1);
        shown_->show();
    }

    void redraw() {
        plot_->setPoints(points_, planned_, parameter_->itemText(swept_), unit_);
        compare_->setEnabled(std::ranges::any_of(
            points_, [](const SweepPoint& point) { return point.outcome.solution && point.outcome.objective; }));
    }

    void comparePlans() {
        std::vector<int> rows;
        for (QTreeWidgetItem* row : table_->selectedItems()) rows.push_back(table_->indexOfTopLevelItem(row));
        PlansDialog(this, plansOf(file_, parameters_[swept_], points_), rows, prepared_).exec();
    }

    void end(const QString& fault) {
        worker_.cancel();
        fault_->say(fault);
        answer_->say(qt(describeSensorsNeeded(parameters_[swept_], points_)));
        start_->setText("Start");
    }

    void exportTable() {
        const std::optional<std::filesystem::path> path =
            points_.empty() ? std::nullopt : askWhereToSave(this, "Export the sweep", "sweep.csv", {"CSV (*.csv)"});
        try {
            if (path) writeTextFile(*path, sweepCsv(parameters_[swept_].key, points_));
        } catch (const InputError& error) {
            fault_->say(error.what());
        }
    }

    ProblemFile file_;
    Prepared prepared_;
    QString unit_;
    std::vector<SweepParameter> parameters_;
    int swept_ = 0;
    std::vector<double> planned_;
    std::vector<SweepPoint> points_;

    QComboBox* parameter_ = new QComboBox;
    NumberEdit* from_ = new NumberEdit;
    NumberEdit* to_ = new NumberEdit;
    NumberEdit* step_ = new NumberEdit;
    NumberEdit* seconds_ = new NumberEdit;
    QPushButton* start_ = new QPushButton("Start");
    QPushButton* compare_ = new QPushButton("Compare Plans\u2026");
    Note* fault_ = new Note(Note::Tone::Fault);
    SweepPlot* plot_ = new SweepPlot;
    QComboBox* shown_ = new QComboBox;
    Note* answer_ = new Note(Note::Tone::Quiet);
    QStringList headings_{"Value", "Best", "Greedy", "Status"};
    QTreeWidget* table_ = new QTreeWidget;
    Worker worker_;
};

}  // namespace

void showSweep(QWidget* parent, const ProblemFile& file, const Prepared& prepared) {
    SweepDialog(parent, file, prepared).exec();
}

}  // namespace subhull::ui
