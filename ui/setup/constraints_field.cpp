#include <QListWidget>
#include <QMenu>
#include <QToolButton>

#include "core/io/wording.h"
#include "ui/common/text.h"
#include "ui/setup/constraint_dialog.h"
#include "ui/setup/fields.h"

namespace subhull::ui {
namespace {

class ConstraintsField final : public Field {
public:
    explicit ConstraintsField(Document& document)
        : Field(document, "constraints", "Constraints",
                "Budgets and other rules. Clicking the picture also requires or forbids."),
          list_(new QListWidget),
          add_(addButton("Add")),
          edit_(addButton("Edit")),
          remove_(addButton("Remove")) {
        auto* menu = new QMenu(add_);
        const auto offer = [&](const QString& text, const Constraint& blank) {
            menu->addAction(text, this, [this, blank] { editConstraint(blank, std::nullopt); });
        };
        offer("&Count\u2026", Count{});
        offer("&Budget or other linear rule\u2026", Linear{});
        offer("&Require\u2026", Require{});
        offer("&Forbid\u2026", Forbid{});
        offer("One &only with another\u2026", Order{});
        add_->setMenu(menu);
        add_->setPopupMode(QToolButton::InstantPopup);
        list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        addEditor(list_);
        connect(edit_, &QToolButton::clicked, this, &ConstraintsField::editSelected);
        connect(list_, &QListWidget::itemDoubleClicked, this, &ConstraintsField::editSelected, Qt::QueuedConnection);
        connect(remove_, &QToolButton::clicked, this, &ConstraintsField::removeSelected);
        connect(list_, &QListWidget::currentRowChanged, this, &ConstraintsField::enableButtons);
    }

private:
    QToolButton* addButton(const QString& text) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setObjectName(text);
        button->setAccessibleName(text + " constraint");
        addBesideTitle(button);
        return button;
    }

    void showDocument() override {
        const std::vector<Constraint>& constraints = document().file().constraints;
        std::vector<bool> isLimit(constraints.size());
        std::vector<std::string> types = typesOf(document());
        types.emplace_back();
        for (const std::string& type : types) {
            if (const std::optional<std::size_t> at = findLimit(constraints, type)) isLimit[*at] = true;
        }
        const int selected = list_->currentRow();
        list_->clear();
        listed_.clear();
        for (std::size_t i = 0; i < constraints.size(); ++i) {
            if (isLimit[i]) continue;
            listed_.push_back(i);
            auto* item = new QListWidgetItem(qt(describeConstraint(constraints[i])), list_);
            item->setToolTip(plainToolTip(QString("constraints[%1]: ").arg(i) + item->text()));
        }
        list_->setCurrentRow(std::min(selected, list_->count() - 1));
        list_->setVisible(list_->count() > 0);
        list_->setFixedHeight(std::min(list_->count(), 5) * std::max(0, list_->sizeHintForRow(0)) + 6);
        enableButtons();
    }

    void enableButtons() {
        const bool readable = document().prepared().objective.has_value();
        add_->setEnabled(readable);
        edit_->setEnabled(readable && list_->currentRow() >= 0);
        remove_->setEnabled(list_->currentRow() >= 0);
    }

    void editSelected() {
        if (list_->currentRow() < 0) return;
        const std::size_t at = listed_[list_->currentRow()];
        editConstraint(document().file().constraints[at], at);
    }

    void editConstraint(const Constraint& start, std::optional<std::size_t> at) {
        const std::optional<Objective> objective = document().prepared().objective;
        const std::optional<Constraint> edited =
            objective ? askForConstraint(this, objective->function().ground(), start) : std::nullopt;
        if (!edited) return;
        document().edit(
            [&](ProblemFile& file) { (at ? file.constraints[*at] : file.constraints.emplace_back()) = *edited; });
    }

    void removeSelected() {
        const auto at = static_cast<std::ptrdiff_t>(listed_[list_->currentRow()]);
        document().edit([at](ProblemFile& file) { file.constraints.erase(file.constraints.begin() + at); });
    }

    QListWidget* list_;
    QToolButton* add_;
    QToolButton* edit_;
    QToolButton* remove_;
    std::vector<std::size_t> listed_;  ///< By row, the position among the document's constraints.
};

}  // namespace

Field* makeConstraintsField(Document& document) {
    return new ConstraintsField(document);
}

}  // namespace subhull::ui
