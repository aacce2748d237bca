#include "ui/progress/result_panel.h"

#include <QFormLayout>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTreeWidget>

#include "core/engine/recording/recording.h"
#include "core/io/results/service_figures.h"
#include "core/io/results/wording.h"
#include "ui/common/note.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/progress/details_dialog.h"
#include "ui/session/count_limits.h"

namespace subhull::ui {
namespace {

enum ChoiceColumn { ItemColumn, TypeColumn, AddsColumn };

QLabel* namedLabel(const char* name) {
    QLabel* label = plainLabel();
    label->setObjectName(name);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

/// A start that misses a goal is passed over.
bool tookItsStart(const RunRecord& run) {
    return run.file.options.start && run.recording &&
           std::ranges::count(run.recording->incumbents, Finder::Start, &Incumbent::finder) > 0;
}

QString remarkOn(const RunRecord* run) {
    if (run == nullptr) return "Press Solve, or Step to follow the textbook method one inequality at a time.";
    if (run->paused) return "Press Step for the next iteration, or Solve to finish.";
    if (!run->result || run->result->status == Status::Optimal)
        return tookItsStart(*run) ? "Started from an earlier plan." : "";
    if (run->result->status == Status::Infeasible) return "No choice meets all the constraints.";
    return run->result->solution ? "Not proven optimal: a solution as good as the bound may exist."
                                 : "No solution was found so far.";
}

}  // namespace

QString stateOf(const RunRecord& run) {
    if (run.isReplay) return "Replay";
    if (run.isStale) return "Out of date";
    if (run.judgesAPlan() && run.result && run.result->status == Status::Optimal) return "Worst case of the plan";
    if (run.result) return qt(describeStatus(*run.result));
    if (run.hasEnded()) return "Failed";
    return run.paused ? "Paused" : "Solving";
}

QString statusLine(const RunRecord& run) {
    return QStringList{stateOf(run), qt("gap " + describeGap(run.latest)), qt(counted(run.latest.nodes, "node")),
                       qt(counted(run.latest.totalCuts(), "cut")),
                       QString("%1 s").arg(run.latest.time.count(), 0, 'f', 2)}
        .join("     ");
}

ResultPanel::ResultPanel(QWidget* parent)
    : QWidget(parent),
      status_(namedLabel("status")),
      value_(namedLabel("value")),
      served_(namedLabel("served")),
      remark_(new Note(Note::Tone::Quiet)),
      warning_(new Note(Note::Tone::Fault)),
      bound_(namedLabel("bound")),
      gap_(namedLabel("gap")),
      greedy_(namedLabel("greedy")),
      findings_(new QPlainTextEdit),
      exactly_(new QPushButton),
      details_(new QPushButton("Loads and limits\u2026")),
      choices_(new QTreeWidget) {
    findings_->setObjectName("findings");
    findings_->setAccessibleName("About the solution");
    findings_->setReadOnly(true);
    findings_->setTabChangesFocus(true);
    findings_->setMinimumHeight(40);
    findings_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    exactly_->setObjectName("exactly");
    details_->setObjectName("details");
    connect(details_, &QPushButton::clicked, this, [this] { showDetails(this, tables_); });
    connect(exactly_, &QPushButton::clicked, this, &ResultPanel::exactCountWanted);
    choices_->setMinimumHeight(60);
    choices_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    emphasize(status_, 1.15);
    emphasize(value_, 1.6);
    emphasize(served_, 1.15);
    warning_->setObjectName("resultWarning");
    choices_->setObjectName("choices");
    choices_->setAccessibleName("The solution");
    choices_->setRootIsDecorated(false);
    choices_->setUniformRowHeights(true);
    choices_->setColumnCount(3);
    choices_->header()->setStretchLastSection(false);
    choices_->header()->setMinimumSectionSize(30);
    choices_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    choices_->header()->setSectionResizeMode(ItemColumn, QHeaderView::Stretch);

    auto* figures = new QFormLayout;
    figures->setVerticalSpacing(3);
    const auto addFigure = [&](const QString& name, QLabel* label, const QString& help) {
        figures->addRow(name, label);
        label->setToolTip(help);
        figures->labelForField(label)->setToolTip(help);
    };
    addFigure("Bound", bound_, "No solution is better than this.");
    addFigure("Gap", gap_, "How far the bound is from the value, as a share of the value.");
    addFigure("Greedy", greedy_, "What taking the best next choice each time achieves.");

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(4);
    for (QWidget* widget : std::initializer_list<QWidget*>{status_, value_, served_, remark_, warning_})
        layout->addWidget(widget);
    layout->addLayout(figures);
    layout->addWidget(choices_, 3);
    layout->addWidget(findings_, 2);
    layout->addWidget(exactly_);
    layout->addWidget(details_);
    showRun(nullptr, false);
}

void ResultPanel::showRun(const RunRecord* run, bool outdated) {
    Standing standing = run != nullptr ? Standing(run->latest) : Standing();
    if (run != nullptr && run->judgesAPlan()) standing.greedy.reset();
    const std::string unit = run != nullptr ? run->problem.objective.unit() : "";
    status_->setText(run != nullptr ? stateOf(*run) : "Not solved yet");
    value_->setText(qt(describeLargeValue(standing.objective, unit, 6)).replace("demand-", "demand\u2011"));
    served_->setText(run != nullptr && run->result ? qt(serviceHeadline(*run->result)) : QString());
    served_->setVisible(!served_->text().isEmpty());
    value_->setVisible(standing.objective.has_value());
    remark_->say(remarkOn(run));
    if (run != nullptr && !run->failure.empty()) {
        warning_->say(qt(run->failure));
    } else if (run != nullptr && run->isStale) {
        warning_->say(
            "The problem or its data has changed since this run was saved, so it proves nothing now. Solve it again.");
    } else {
        warning_->say(outdated ? "The problem has changed since this run. Solve it again." : "");
    }
    bound_->setText(qt(describeLargeValue(standing.bound, unit, 6)));
    gap_->setText(qt(describeGap(standing)));
    greedy_->setText(
        qt(describeGreedy(standing, unit, 6, run != nullptr ? std::optional(run->problem.sense) : std::nullopt)));
    QStringList findings;
    for (const std::string& finding :
         run != nullptr && run->result ? run->result->findings : std::vector<std::string>())
        findings << qt(finding);
    tables_ = run != nullptr && run->result ? run->result->tables : std::vector<TextTable>();
    details_->setVisible(!tables_.empty());
    if (run != nullptr && run->result && !run->result->assumptions.empty()) {
        if (!findings.empty()) findings << QString();
        findings << qt(run->result->question);
        for (const std::string& assumption : run->result->assumptions) findings << qt(assumption);
    }
    if (findings_->toPlainText() != findings.join('\n')) findings_->setPlainText(findings.join('\n'));
    findings_->setVisible(!findings.isEmpty());
    const bool emptyWon = run != nullptr && !outdated && run->result && run->result->solution == Solution();
    const int limit = emptyWon ? limitOf(run->file.constraints, {}).value_or(0) : 0;
    exactly_->setText(QString("Choose exactly %1 instead").arg(limit));
    exactly_->setVisible(limit > 0);
    showChoices(run);
}

void ResultPanel::showChoices(const RunRecord* run) {
    const std::shared_ptr<const Solution> solution = run != nullptr ? run->latest.solution : nullptr;
    const bool ended = run != nullptr && run->result;
    choices_->setHeaderHidden(!solution);
    if (solution == shownSolution_ && ended == shownEnded_) return;
    shownSolution_ = solution;
    shownEnded_ = ended;
    choices_->clear();
    if (!solution) return;

    const Objective& objective = run->problem.objective;
    const bool amounts = !run->problem.variables.empty();
    std::vector<double> worths = ended ? run->result->contributions : std::vector<double>();
    // Where a constraint forces choices that only raise a cost, none saves anything.
    const bool gains = run->problem.sense == Sense::Maximize ||
                       (!worths.empty() && std::ranges::all_of(worths, [](double added) { return added > 0; }));
    for (double& worth : worths) worth = worthOf(worth, gains ? Sense::Maximize : Sense::Minimize);
    choices_->setHeaderLabels(
        {capitalized(objective.function().ground().noun()), amounts ? "Amount" : "Type", gains ? "Adds" : "Saves"});
    choices_->headerItem()->setToolTip(
        AddsColumn, QString("How much the value would %1 without this choice.").arg(gains ? "fall" : "rise"));
    choices_->headerItem()->setTextAlignment(AddsColumn, Qt::AlignRight | Qt::AlignVCenter);
    const std::vector<std::string> worthTexts = formatColumn(worths, 3);
    choices_->setColumnHidden(TypeColumn, objective.types().empty() && !amounts);
    QList<QTreeWidgetItem*> rows;
    for (std::size_t i = 0; i < solution->size(); ++i) {
        const Choice& choice = (*solution)[i];
        if (choice.amount == 0) continue;
        const QString adds = ended ? qt(worthTexts[i]) : QString();
        auto* row = new QTreeWidgetItem({qt(ended ? run->result->displayName(choice.item) : choice.item),
                                         qt(amounts ? formatNumber(choice.amount, 5) : choice.type), adds});
        const auto type = std::ranges::find(objective.types(), choice.type) - objective.types().begin();
        if (!choice.type.empty()) row->setIcon(ItemColumn, markerIcon(static_cast<int>(type), palette()));
        row->setToolTip(ItemColumn, plainToolTip(qt(choice.item)));
        row->setTextAlignment(AddsColumn, Qt::AlignRight | Qt::AlignVCenter);
        rows << row;
    }
    choices_->addTopLevelItems(rows);
}

}  // namespace subhull::ui
