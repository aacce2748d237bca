#include "ui/views/item_rules.h"

#include <QMenu>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/session/document.h"

namespace subhull::ui {
namespace {

using Kind = ItemRule::Kind;

template <typename List>
void addTo(std::vector<Constraint>& constraints, const std::string& item, const std::string& type) {
    for (Constraint& constraint : constraints) {
        if (auto* list = std::get_if<List>(&constraint); list != nullptr && list->type == type) {
            list->items.push_back(item);
            return;
        }
    }
    constraints.emplace_back(List{{item}, type});
}

/// Returns whether that emptied it.
template <typename List>
bool removeFrom(Constraint& constraint, const std::string& item) {
    auto* list = std::get_if<List>(&constraint);
    return list != nullptr && std::erase(list->items, item) > 0 && list->items.empty();
}

/// A tick for each other amount that `item` is at most, or at least.
void addOrderMenus(QMenu& menu, Document& document, const Ground& ground, const std::string& item) {
    constexpr int mostListed = 300;
    menu.addSeparator();
    for (const bool below : {true, false}) {
        QMenu* others = menu.addMenu(below ? "At &most" : "At l&east");
        others->setStyleSheet("QMenu { menu-scrollable: 1; }");
        for (const std::string& other : std::span(ground.items()).first(std::min(mostListed, ground.itemCount()))) {
            if (other == item) continue;
            const Constraint order = below ? Order{item, other} : Order{other, item};
            QAction* action = others->addAction(withoutShortcut(qt(other)), &document, [&document, order] {
                document.edit([&](ProblemFile& file) {
                    if (std::erase(file.constraints, order) == 0) file.constraints.push_back(order);
                });
            });
            action->setCheckable(true);
            action->setChecked(std::ranges::count(document.file().constraints, order) > 0);
        }
    }
}

}  // namespace

ItemRules itemRules(const std::vector<Constraint>& constraints) {
    ItemRules rules;
    const auto note = [&](const auto* list, Kind kind) {
        if (list == nullptr) return;
        for (const std::string& item : list->items) rules[item].push_back({kind, list->type});
    };
    for (const Constraint& constraint : constraints) {
        note(std::get_if<Require>(&constraint), Kind::Required);
        note(std::get_if<Forbid>(&constraint), Kind::Forbidden);
    }
    return rules;
}

std::string describeRule(const ItemRule& rule) {
    return (rule.kind == Kind::Required ? "Required" : "Forbidden") + (rule.type.empty() ? "" : " as " + rule.type);
}

void setItemRule(std::vector<Constraint>& constraints, const std::string& item, const std::optional<ItemRule>& rule) {
    for (auto each = constraints.begin(); each != constraints.end();) {
        const bool emptied = removeFrom<Require>(*each, item) || removeFrom<Forbid>(*each, item);
        each = emptied ? constraints.erase(each) : each + 1;
    }
    if (rule && rule->kind == Kind::Required) addTo<Require>(constraints, item, rule->type);
    if (rule && rule->kind == Kind::Forbidden) addTo<Forbid>(constraints, item, rule->type);
}

QMenu* itemRuleMenu(Document& document, const Ground& ground, int index, QWidget* parent) {
    const std::string& item = ground.items()[index];
    const std::vector<std::string>& types = ground.types();
    const bool amounts = !document.file().variables.isEmpty();
    auto* menu = new QMenu(parent);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(withoutShortcut(qt(item)))->setEnabled(false);
    menu->addSeparator();
    const std::vector<ItemRule> current = itemRules(document.file().constraints)[item];
    const auto offer = [&](const QString& text, const std::optional<ItemRule>& rule) {
        QAction* action = menu->addAction(text, &document, [&document, item, rule] {
            document.edit([&](ProblemFile& file) { setItemRule(file.constraints, item, rule); });
        });
        action->setCheckable(true);
        action->setChecked(rule ? std::ranges::find(current, *rule) != current.end() : current.empty());
    };
    offer("&Leave it to the solver", std::nullopt);
    if (!amounts) offer("&Require", ItemRule{Kind::Required});
    if (types.size() > 1) {
        for (const std::string& type : types)
            offer("Require as " + withoutShortcut(qt(type)), ItemRule{Kind::Required, type});
    }
    offer("&Forbid", ItemRule{Kind::Forbidden});
    if (amounts) addOrderMenus(*menu, document, ground, item);
    return menu;
}

}  // namespace subhull::ui
