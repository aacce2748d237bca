#include "ui/compare/plans_dialog.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QPushButton>
#include <QRadioButton>
#include <QTreeWidget>
#include <cmath>

#include "core/io/exporting/csv.h"
#include "core/io/results/wording.h"
#include "core/io/runs/plan_difference.h"
#include "core/io/text/text_file.h"
#include "core/model/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/note.h"
#include "ui/common/picture_export.h"
#include "ui/common/text.h"
#include "ui/views/placement_view.h"

namespace subhull::ui {
namespace {

QString valueVerdict(const Plan& first, const Plan& second, const std::string& unit) {
    const double change = second.value - first.value;
    if (std::abs(change) <= 1e-12 * std::abs(first.value))
        return qt("Both are worth " + describeLargeValue(first.value, unit, 6) + ".");
    // Values of different objectives are neither better nor worse.
    const bool sameAim = first.file->objective == second.file->objective && first.file->sense == second.file->sense;
    const bool isBetter = (change > 0) == (first.file->sense == Sense::Maximize);
    const std::string share = first.value != 0 ? formatPercent(std::abs(change / first.value)) + " " : "";
    return qt("A is worth " + describeLargeValue(first.value, unit, 6) + " and B " +
              describeLargeValue(second.value, unit, 6) + ", which is " + share +
              (sameAim      ? (isBetter ? "better." : "worse.")
               : change > 0 ? "more."
                            : "less."));
}

QString choicesVerdict(const PlanDifference& difference) {
    if (difference.changed.empty()) return "They make the same choices.";
    return qt("They share " + counted(difference.shared, "choice") + ", and differ in " +
              formatCount(std::ssize(difference.changed)) + ".");
}

std::string choiceText(const std::optional<Choice>& choice, bool amounts) {
    if (amounts) return formatNumber(choice ? choice->amount : 0, 5);
    return !choice ? "-" : choice->type.empty() ? "chosen" : choice->type;
}

}  // namespace

PlansDialog::PlansDialog(QWidget* parent, std::vector<Plan> plans, std::span<const int> wanted, Prepared prepared)
    : QDialog(parent),
      plans_(std::move(plans)),
      prepared_(std::move(prepared)),
      pictures_(new QWidget),
      sideBySide_(new QRadioButton("&Side by side")),
      difference_(new QRadioButton("&Difference")),
      summary_(plainLabel()),
      fault_(new Note(Note::Tone::Fault)),
      list_(new QTreeWidget) {
    setObjectName("plansDialog");
    setWindowTitle("Compare plans");
    resize(QSize(1220, 640).boundedTo(parent->window()->size().expandedTo({900, 540})));
    auto* top = new QHBoxLayout;
    auto* pictures = new QHBoxLayout(pictures_);
    pictures->setContentsMargins(0, 0, 0, 0);
    pictures_->setAccessibleName("Plans");
    for (char letter = 'A'; Side& side : sides_) {
        const QString name(QChar::fromLatin1(letter++));
        side.choice = new QComboBox;
        side.choice->setObjectName("plan" + name);
        side.choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        for (const Plan& plan : plans_)
            side.choice->addItem(plan.name + qt("  \u2013  " + describeLargeValue(plan.value, {}, 6)));
        auto* label = new QLabel("Plan &" + name);
        label->setBuddy(side.choice);
        emphasize(label);
        top->addWidget(label);
        top->addWidget(side.choice, 1);
        side.view = new PlacementView(side.document, PlacementView::Use::Viewing);
        side.view->setObjectName("picture" + name);
        pictures->addWidget(side.view, 1);
        connect(&side.document, &Document::preparedChanged, this, &PlansDialog::showPlans);
    }
    summary_->setObjectName("summary");
    difference_->setObjectName("difference");
    sideBySide_->setChecked(true);
    auto* views = new QHBoxLayout;
    views->addWidget(summary_, 1);
    views->addWidget(sideBySide_);
    views->addWidget(difference_);
    list_->setObjectName("changes");
    list_->setAccessibleName("The choices that differ");
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->setFixedHeight(8 * fontMetrics().lineSpacing());
    list_->header()->setSectionResizeMode(QHeaderView::Stretch);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons->addButton("Export Table\u2026", QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
            &PlansDialog::exportTable);
    connect(buttons->addButton("Export Picture\u2026", QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
            [this] { askToExportPicture(*pictures_); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(fault_);
    layout->addWidget(pictures_, 1);
    layout->addLayout(views);
    layout->addWidget(list_);
    layout->addWidget(buttons);
    buttons->button(QDialogButtonBox::Close)->setDefault(true);

    selectFirstPlans(wanted);
    for (Side& side : sides_) {
        connect(side.choice, &QComboBox::currentIndexChanged, this, [this, &side] { load(side); });
        load(side);
    }
    connect(difference_, &QAbstractButton::toggled, this, &PlansDialog::showPlans);
}

PlansDialog::~PlansDialog() {
    delete pictures_;  // The views refer to the documents.
}

void PlansDialog::showDifference(bool asDifference) {
    (asDifference ? difference_ : sideBySide_)->setChecked(true);
}

const Plan& PlansDialog::planOf(const Side& side) const {
    return plans_[side.choice->currentIndex()];
}

void PlansDialog::selectFirstPlans(std::span<const int> wanted) {
    std::vector<int> places;
    for (const int each : wanted) {
        const auto found = std::ranges::find(plans_, std::optional(each), &Plan::bestOf);
        if (found != plans_.end()) places.push_back(static_cast<int>(found - plans_.begin()));
    }
    if (places.empty()) places.push_back(0);
    // Another run or row says more than greedy does.
    for (const bool onlyBest : {true, false}) {
        for (std::size_t step = 1; places.size() < 2 && step < plans_.size(); ++step) {
            const std::size_t place = (places.front() + step) % plans_.size();
            if ((plans_[place].bestOf || !onlyBest) &&
                !differenceOf(*plans_[places.front()].solution, *plans_[place].solution).changed.empty())
                places.push_back(static_cast<int>(place));
        }
    }
    places.push_back((places.front() + 1) % static_cast<int>(plans_.size()));
    for (std::size_t i = 0; i < sides_.size(); ++i) sides_[i].choice->setCurrentIndex(places[i]);
}

void PlansDialog::load(Side& side) {
    const ProblemFile& file = *planOf(side).file;
    if (side.document.isEmpty() || side.document.file() != file) side.document.mirror(file, prepared_);
    showPlans();
}

void PlansDialog::showPlans() {
    using enum MarkedPlans::Contrast;
    const Plan& first = planOf(sides_[0]);
    const Plan& second = planOf(sides_[1]);
    const bool asDifference = difference_->isChecked();
    sides_[0].view->showPlans({.plan = first.solution,
                               .name = "A",
                               .other = second.solution,
                               .otherName = "B",
                               .contrast = asDifference ? Difference : OwnOnly});
    sides_[1].view->showPlans(
        {.plan = second.solution, .name = "B", .other = first.solution, .otherName = "A", .contrast = OwnOnly});
    sides_[1].view->setHidden(asDifference);
    fault_->say(asDifference && first.file->objective != second.file->objective
                    ? "The plans are for different objectives. This picture judges both by that of A."
                    : "");
    for (const Side& side : sides_) {
        if (const std::optional<Fault>& fault = side.document.prepared().fault) fault_->say(InputError(*fault).what());
    }
    fillTable();
}

void PlansDialog::fillTable() {
    const Plan& first = planOf(sides_[0]);
    const Plan& second = planOf(sides_[1]);
    const std::optional<Objective>& read = sides_[0].document.prepared().objective;
    const std::optional<Objective>& objective = read ? read : prepared_.objective;
    const PlanDifference difference = differenceOf(*first.solution, *second.solution);
    summary_->setText(valueVerdict(first, second, objective ? objective->unit() : "") + " " +
                      choicesVerdict(difference));
    table_ = {"Differences",
              {capitalized(objective ? objective->function().ground().noun() : "item").toStdString(),
               "A: " + first.name.toStdString(), "B: " + second.name.toStdString()}};
    QList<QTreeWidgetItem*> rows;
    for (const ChangedChoice& change : difference.changed) {
        const std::vector<std::string>& row = table_.rows.emplace_back(std::vector{
            sides_[0].view->displayName(change.item), choiceText(change.first, !first.file->variables.isEmpty()),
            choiceText(change.second, !second.file->variables.isEmpty())});
        rows << new QTreeWidgetItem(qt(row));
    }
    list_->clear();
    list_->setHeaderLabels(qt(table_.columns));
    list_->addTopLevelItems(rows);
}

void PlansDialog::exportTable() {
    const std::optional<std::filesystem::path> path =
        askWhereToSave(this, "Export the differences", "differences.csv", {"CSV (*.csv)"});
    try {
        if (path) writeTextFile(*path, tableCsv(table_));
    } catch (const InputError& error) {
        fault_->say(error.what());
    }
}

}  // namespace subhull::ui
