#pragma once

// Requiring and forbidding single items, as the pictures do it.

#include <unordered_map>

#include <subhull/problem.h>

#include "core/model/ground.h"

class QMenu;
class QWidget;

namespace subhull::ui {

class Document;

struct ItemRule {
    enum class Kind { Required, Forbidden };

    Kind kind;
    std::string type{};  ///< Empty for any.

    bool operator==(const ItemRule&) const = default;
};

using ItemRules = std::unordered_map<std::string, std::vector<ItemRule>>;

[[nodiscard]] ItemRules itemRules(const std::vector<Constraint>& constraints);

/// Such as "Required as light".
[[nodiscard]] std::string describeRule(const ItemRule& rule);

/// Replaces whatever requires or forbids `item`.
void setItemRule(std::vector<Constraint>& constraints, const std::string& item, const std::optional<ItemRule>& rule);

/// A menu that sets the rule of an item in the document, or the order of an amount, and deletes itself when it closes.
[[nodiscard]] QMenu* itemRuleMenu(Document& document, const Ground& ground, int index, QWidget* parent);

}  // namespace subhull::ui
