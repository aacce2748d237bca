#pragma once

// The fields of the problem form. Each is defined in a file of its own.

#include "core/io/catalogue.h"
#include "ui/setup/field.h"

namespace subhull::ui {

[[nodiscard]] Field* makeFileField(Document& document, const Parameter& parameter);
[[nodiscard]] Field* makeTypesField(Document& document, const Parameter& parameter);
[[nodiscard]] Field* makeNamesField(Document& document, const Parameter& parameter);
[[nodiscard]] Field* makeRowsField(Document& document, const Parameter& parameter);
[[nodiscard]] Field* makeBinsField(Document& document, const Parameter& parameter);

/// "At most so many", for each type and in all.
[[nodiscard]] Field* makeLimitsField(Document& document);
/// Every constraint that the limits field does not show.
[[nodiscard]] Field* makeConstraintsField(Document& document);
[[nodiscard]] Field* makeOptionsField(Document& document);

/// The types that the document lists, whether or not its data can be read.
[[nodiscard]] std::vector<std::string> typesOf(const Document& document);

/// The position of the plain "at most" on `type` (empty: on all) that the limits field edits.
[[nodiscard]] std::optional<std::size_t> findLimit(const std::vector<Constraint>& constraints, const std::string& type);
/// Unset removes it.
void setLimit(std::vector<Constraint>& constraints, const std::string& type, std::optional<int> limit);

/// A field that edits one key of the objective.
class ParameterField : public Field {
public:
    ParameterField(Document& document, const Parameter& parameter);

protected:
    [[nodiscard]] const Parameter& parameter() const { return parameter_; }
    [[nodiscard]] std::optional<JsonNode> value() const {
        return document().file().objective.node().find(parameter_.key);
    }
    void editObjective(const std::function<void(ObjectiveSettings&)>& change) const;

private:
    const Parameter& parameter_;
};

}  // namespace subhull::ui
