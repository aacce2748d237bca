#include "app/cli/report.h"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "app/cli/terminal.h"
#include "core/engine/function.h"
#include "core/io/problem/catalogue.h"
#include "core/io/results/wording.h"
#include "core/io/sensors/sweep_errors.h"

namespace subhull::cli {
namespace {

void printLine(std::ostream& out, char mark, const std::array<std::string, 6>& cells, const std::string& tail = {}) {
    constexpr std::array widths{9, 15, 15, 10, 15, 12};
    out << mark;
    for (std::size_t i = 0; i < cells.size(); ++i) out << std::right << std::setw(widths[i]) << cells[i];
    out << tail << '\n' << std::flush;
}

std::string seconds(Seconds time) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(time.count() < 100 ? 2 : 0) << time.count() << " s";
    return text.str();
}

void printSolution(std::ostream& out, const Problem& problem, const Outcome& result) {
    const Solution& solution = result.solution.value();
    const Objective& objective = problem.objective;
    const bool amounts = !problem.variables.empty();
    if (solution.empty()) {
        out << "\nNothing is chosen.\n";
        return;
    }
    const std::string& noun = objective.function().ground().noun();
    std::size_t itemWidth = noun.size();
    std::size_t typeWidth = amounts ? 12 : 4;
    for (const Choice& choice : solution) {
        itemWidth = std::max(itemWidth, result.displayName(choice.item).size());
        typeWidth = std::max(typeWidth, choice.type.size());
    }
    const auto line = [&](const std::string& item, const std::string& type, const std::string& last) {
        out << "  " << padded(item, itemWidth) << (objective.types().empty() && !amounts ? "" : padded(type, typeWidth))
            << last << '\n';
    };
    out << '\n';
    line(noun, amounts ? "amount" : "type", "adds to the others");

    for (std::size_t i = 0; i < solution.size(); ++i)
        line(result.displayName(solution[i].item), amounts ? formatNumber(solution[i].amount) : solution[i].type,
             formatNumber(result.contributions[i], 4));
}

void printTable(std::ostream& out, const TextTable& table) {
    std::vector<std::size_t> widths;
    widths.reserve(table.columns.size());
    for (const std::string& column : table.columns) widths.push_back(column.size());
    for (const std::vector<std::string>& row : table.rows) {
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
    }
    const auto print = [&](const std::vector<std::string>& row) {
        out << "  ";
        for (std::size_t i = 0; i + 1 < row.size(); ++i) out << padded(row[i], widths[i]);
        out << printable(row.back()) << '\n';
    };
    out << '\n' << table.title << '\n';
    print(table.columns);
    std::ranges::for_each(table.rows, print);
}

}  // namespace

void ProgressTable::add(const Progress& progress) {
    held_ = progress;
    if (!progress.objective && !progress.bound) return;
    const Seconds pause = progress.solution != printedSolution_
                              ? Seconds(0.05)
                              : std::clamp(progress.time / 4, Seconds(0.5), Seconds(30));
    if (!printedAt_ || progress.time >= *printedAt_ + pause) print();
}

void ProgressTable::finish() {
    if (printedAt_) print();
}

void ProgressTable::print() {
    if (!held_) return;
    if (!printedAt_) printLine(out_, ' ', {"time", "best", "bound", "gap", "nodes", "cuts"});
    printLine(out_, held_->solution != printedSolution_ ? '*' : ' ',
              {seconds(held_->time), describeValue(held_->objective), describeValue(held_->bound), describeGap(*held_),
               formatCount(held_->nodes), formatCount(held_->totalCuts())});
    printedSolution_ = held_->solution;
    printedAt_ = held_->time;
    held_.reset();
}

void printProblem(std::ostream& out, const Problem& problem, const Scene& scene) {
    const Ground& ground = problem.objective.function().ground();
    out << (problem.sense == Sense::Maximize ? "Maximizing" : "Minimizing") << " over "
        << counted(ground.itemCount(), ground.noun());
    if (!ground.types().empty()) out << " and " << counted(ground.typeCount(), "type");
    out << ", with " << counted(std::ssize(problem.constraints) + std::ssize(problem.goals), "constraint") << ".\n"
        << printable(describePlan(problem, scene)) << '\n';
    for (const std::string& assumption : assumptionsOf(scene)) out << "  " << printable(assumption) << '\n';
    out << '\n';
}

void printSummary(std::ostream& out, const Problem& problem, const Outcome& result) {
    const auto line = [&](const char* label, const std::string& text) { out << padded(label, 9) << text << '\n'; };
    const std::string unit = problem.objective.unit();
    out << '\n';
    line("Status",
         describeStatus(result) + (result.status == Status::Infeasible ? ": no choice meets all the constraints" : ""));
    if (result.status != Status::Infeasible) {
        line("Objective", describeValue(result.objective, unit, 10));
        line("Bound", describeValue(result.bound, unit, 10));
        line("Gap", describeGap(result));
        line("Greedy", describeGreedy(result, unit, 10));
    }
    line("Nodes", formatCount(result.nodes));
    std::string cuts;
    for (const CutCount& family : result.cuts)
        cuts += (cuts.empty() ? "" : ", ") + formatCount(family.count) + " " + family.family;
    line("Cuts", cuts.empty() ? "none" : cuts);
    line("Time", seconds(result.time));
    if (result.solution) printSolution(out, problem, result);
    for (const TextTable& table : result.tables) printTable(out, table);
    const std::vector<std::string>& findings = result.findings;
    if (!findings.empty()) out << '\n';
    for (const std::string& finding : findings) out << printable(finding) << '\n';
}

void printSweepPoint(std::ostream& out, const SweepParameter& parameter, const SweepPoint& point, bool first) {
    if (first) {
        out << "Varying " << parameter.key << " (" << printable(parameter.label) << ").\n\n";
        printLine(out, ' ', {"value", "objective", "greedy", "gap", "status", "time"});
    }
    const Outcome& outcome = point.outcome;
    printLine(out, ' ',
              {formatNumber(point.value), describeValue(outcome.objective), describeValue(outcome.greedy),
               describeGap(outcome), nameOf(outcome.status), seconds(outcome.time)},
              heldOutSuffix(point));
}

void printSplit(std::ostream& out, const Split& split, const SplitRequest& request) {
    out << "Wrote " << counted(std::ssize(split.files), "part") << " into " << printable(request.folder.string())
        << ".\n";
    if (std::ssize(split.files) < request.parts) out << "The problem does not divide into more.\n";
    out << (split.standing.objective ? "Each is handed a plan worth " + describeValue(split.standing.objective)
                                     : "No plan is known yet")
        << (split.standing.bound ? "; the bound so far is " + describeValue(split.standing.bound) : "") << ".\n";
    if (split.isSolved) out << "One short solve settles this problem, so splitting it gains nothing.\n";
    out << "Solve each NAME.json with --json into NAME.result, and then merge the folder.\n";
}

std::string objectivesHelp() {
    std::ostringstream text;
    for (const ObjectiveKind& kind : catalogue()) {
        text << kind.name << ": " << kind.title << "\n  " << kind.formula << '\n';
        for (const Parameter& parameter : kind.parameters) {
            text << "    " << padded(parameter.key + (parameter.presence == Presence::Optional ? "?" : ""), 15)
                 << parameter.help << '\n';
        }
        text << '\n';
    }
    text << "Keys marked ? are optional. Beside them, \"import\" can say how to read each file.\n";
    return text.str();
}

}  // namespace subhull::cli
