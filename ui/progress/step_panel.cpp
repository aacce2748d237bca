#include "ui/progress/step_panel.h"

#include <ranges>

#include "core/engine/recording/recording.h"
#include "core/io/results/wording.h"
#include "ui/common/text.h"

namespace subhull::ui {
namespace {

std::string describeLatest(const Iteration& pass, const Problem& problem) {
    constexpr std::size_t mostTerms = 300;
    const std::string& unit = problem.objective.unit();
    return "Iteration " + formatCount(pass.number) + ". The master problem proposes " +
           (pass.proposal.empty() ? "to choose nothing" : "the outlined choice") +
           " and rates it w = " + describeValue(pass.masterValue, unit, 5) + "; its true value is " +
           describeValue(pass.trueValue, unit, 5) + ". " +
           (pass.added ? "This " + pass.added->family + " inequality corrects that:\n" +
                             describeInequality(*pass.added, problem.sense, mostTerms)
                       : "They agree, so no inequality is needed.");
}

std::string describeEarlier(const Iteration& pass, const Problem& problem) {
    constexpr std::size_t mostTerms = 12;
    std::vector<std::string> choices;
    for (const Choice& choice : pass.proposal)
        choices.push_back(choice.item + (choice.type.empty() ? "" : " as " + choice.type));
    return "Iteration " + formatCount(pass.number) + " proposed " + describeItems(choices) + ": rated " +
           describeValue(pass.masterValue, {}, 5) + ", worth " + describeValue(pass.trueValue, {}, 5) + "." +
           (pass.added ? "\n" + describeInequality(*pass.added, problem.sense, mostTerms) : "");
}

}  // namespace

StepPanel::StepPanel(QWidget* parent) : QPlainTextEdit(parent) {
    setObjectName("stepPanel");
    setAccessibleName("The steps of the textbook method");
    setReadOnly(true);
    setTabChangesFocus(true);
    setFixedHeight(5 * fontMetrics().lineSpacing() + 12);
    hide();
}

void StepPanel::showRun(const RunRecord* run) {
    const bool hasPasses = run != nullptr && (run->iteration || (run->recording && !run->recording->passes.empty()));
    setVisible(hasPasses);
    if (!hasPasses) return;
    std::string text = run->iteration ? describeLatest(*run->iteration, run->problem) : "Before the first iteration.";
    if (run->iteration && run->recording) {
        // More would slow a solve that runs freely. The replay, the log and the table of cuts reach the rest.
        constexpr std::int64_t mostEarlier = 40;
        for (const std::shared_ptr<const RecordedPass>& pass : std::views::reverse(run->recording->passes)) {
            const std::int64_t age = run->iteration->number - pass->iteration.number;
            if (age > 0 && age <= mostEarlier) text += "\n\n" + describeEarlier(pass->iteration, run->problem);
        }
    }
    if (toPlainText() != qt(text)) setPlainText(qt(text));
}

}  // namespace subhull::ui
