#include "ui/setup/constraint_dialog.h"

#include <QComboBox>
#include <QHeaderView>
#include <QPushButton>
#include <QTableWidget>
#include <map>

#include <subhull/error.h>

#include "core/model/feasible_set.h"
#include "core/model/text.h"
#include "ui/common/form_dialog.h"
#include "ui/common/note.h"
#include "ui/common/text.h"
#include "ui/setup/editors.h"
#include "ui/setup/name_picker.h"
#include "ui/setup/number_edit.h"
#include "ui/setup/pasting.h"

namespace subhull::ui {
namespace {

/// Each add...() puts editors in the form, and returns how to read them. Reading throws InputError.
class ConstraintDialog final : public FormDialog {
public:
    template <typename Value>
    using Reader = std::function<Value()>;

    ConstraintDialog(QWidget* parent, const Ground& ground) : FormDialog(parent, {}), ground_(ground) {}

    [[nodiscard]] std::optional<Constraint> edit(const Constraint& start) {
        const Reader<Constraint> read = std::visit([this](const auto& kind) { return addEditors(kind); }, start);
        Constraint constraint;
        const bool accepted = ask([&] {
            constraint = read();
            static_cast<void>(FeasibleSet(ground_, {&constraint, 1}));
        });
        return accepted ? std::optional(constraint) : std::nullopt;
    }

private:
    Reader<Constraint> addEditors(const Count& count) {
        setWindowTitle("Count");
        const Reader<Bounds> bounds = addBoundsEditors(form(), count.bounds);
        const Reader<std::string> type = addType(count.type);
        const Reader<std::vector<std::string>> items = addItems("Among", count.items.value_or(ground_.items()));
        return [=, this] {
            return Count{items() == ground_.items() ? std::nullopt : std::optional(items()), type(), bounds()};
        };
    }

    Reader<Constraint> addEditors(const Linear& linear) {
        setWindowTitle("Budget or other linear rule");
        form().addRow(
            new Note(Note::Tone::Quiet, "The numbers of the chosen entries are added up. An empty cell is 0."));
        const Reader<Bounds> bounds = addBoundsEditors(form(), linear.bounds);
        const Reader<std::vector<LinearTerm>> terms = addTerms(linear.terms);
        return [=] { return Linear{terms(), bounds()}; };
    }

    Reader<Constraint> addEditors(const Order& order) {
        setWindowTitle("Order");
        form().addRow(new Note(Note::Tone::Quiet,
                               "The first is chosen only together with the second; as an amount, it is no larger."));
        const Reader<std::string> lower = addChoice("First", ground_.items(), order.lower);
        const Reader<std::string> upper = addChoice("Second", ground_.items(), order.upper);
        return [=] { return Order{lower(), upper()}; };
    }

    template <typename RequireOrForbid>
    Reader<Constraint> addEditors(const RequireOrForbid& rule) {
        setWindowTitle(std::is_same_v<RequireOrForbid, Require> ? "Require" : "Forbid");
        const Reader<std::string> type = addType(rule.type);
        const Reader<std::vector<std::string>> items = addItems(capitalized(ground_.noun() + "s"), rule.items);
        return [=] { return RequireOrForbid{items(), type()}; };
    }

    Reader<std::string> addType(const std::string& type) {
        if (ground_.types().empty() && type.empty()) return [] { return std::string(); };
        return addChoice("Type", withStrays({""}, ground_.types()), type);
    }

    Reader<std::string> addChoice(const QString& label, const std::vector<std::string>& offered,
                                  const std::string& current) {
        const std::vector<std::string> names = current.empty() ? offered : withStrays(offered, {current});
        auto* box = new QComboBox;
        for (const std::string& name : names) box->addItem(name.empty() ? "any" : qt(name));
        if (!current.empty()) box->setCurrentIndex(static_cast<int>(std::ranges::find(names, current) - names.begin()));
        form().addRow(label, box);
        return [box, names] { return names[box->currentIndex()]; };
    }

    Reader<std::vector<std::string>> addItems(const QString& label, const std::vector<std::string>& ticked) {
        auto* picker = new NamePicker(ground_.items(), ticked);
        form().addRow(label, picker);
        return [picker] {
            if (picker->ticked().empty())
                throw InputError({.cause = "nothing is ticked", .remedy = "Tick at least one."});
            return picker->ticked();
        };
    }

    /// A row per item, and a column for "any type" and for each type.
    Reader<std::vector<LinearTerm>> addTerms(const std::vector<LinearTerm>& terms) {
        std::vector<std::string> items;
        std::vector<std::string> types;
        std::map<std::pair<std::string, std::string>, double> sums;
        for (const LinearTerm& term : terms) {
            items.push_back(term.item);
            types.push_back(term.type);
            sums[{term.item, term.type}] += term.coefficient;
        }
        items = withStrays(ground_.items(), items);
        types = withStrays(withStrays({""}, ground_.types()), types);
        auto* table = new QTableWidget(static_cast<int>(items.size()), static_cast<int>(types.size()));
        table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
        table->setMinimumSize(std::min(900, 140 + 110 * table->columnCount()), 280);
        for (int column = 0; const std::string& type : types) {
            table->setHorizontalHeaderItem(
                column++, new QTableWidgetItem(qt(type.empty() ? (types.size() > 1 ? "any type" : "cost") : type)));
        }
        for (int row = 0; row < table->rowCount(); ++row) {
            table->setVerticalHeaderItem(row, new QTableWidgetItem(qt(items[row])));
            for (int column = 0; column < table->columnCount(); ++column) {
                const auto sum = sums.find({items[row], types[column]});
                table->setItem(row, column,
                               new QTableWidgetItem(sum == sums.end() ? QString() : qt(formatExactly(sum->second))));
            }
        }
        form().addRow(table);
        addFiller(table);
        form().addRow(pasteButton(*table, "Cells from a spreadsheet, with or without a first column of names",
                                  [table](const PastedRows& rows) { pasteInto(*table, rows); }));
        return [table, items, types] {
            std::vector<LinearTerm> result;
            for (int cell = 0; cell < table->rowCount() * table->columnCount(); ++cell) {
                const auto [row, column] = std::div(cell, table->columnCount());
                if (const auto value = numberIn(table->item(row, column)->text(), qt(items[row])))
                    result.push_back({items[row], types[column], *value});
            }
            if (std::ranges::all_of(result, [](const LinearTerm& term) { return term.coefficient == 0; }))
                throw InputError({.cause = "nothing has a cost yet, so the limit would count nothing",
                                  .remedy = "Fill in at least one cell."});
            return result;
        };
    }

    void addFiller(QTableWidget* table) {
        auto* value = new NumberEdit;
        auto* fill = new QPushButton("&Fill the selected cells with");
        fill->setAutoDefault(false);
        connect(fill, &QPushButton::clicked, table, [table, value] {
            for (QTableWidgetItem* cell : table->selectedItems()) cell->setText(value->text());
        });
        form().addRow(fill, value);
    }

    const Ground& ground_;
};

}  // namespace

std::optional<Constraint> askForConstraint(QWidget* parent, const Ground& ground, const Constraint& start) {
    return ConstraintDialog(parent, ground).edit(start);
}

}  // namespace subhull::ui
