#pragma once

#include <QLineEdit>
#include <optional>

namespace subhull::ui {

/// A line edit for one number, written with a decimal point, or nothing.
class NumberEdit : public QLineEdit {
public:
    explicit NumberEdit(QWidget* parent = nullptr) : QLineEdit(parent) {}

    /// Unset if it is blank or not a number.
    [[nodiscard]] std::optional<double> number() const;
    [[nodiscard]] bool isBlank() const { return text().trimmed().isEmpty(); }
    /// Why the text is neither a number nor blank; empty if it is.
    [[nodiscard]] QString complaint() const;
    /// Keeps the text if it already spells `value`.
    void setNumber(std::optional<double> value);
};

/// As NumberEdit reads it: "1,500" could mean two things, so no comma is allowed.
[[nodiscard]] std::optional<double> typedNumber(const QString& text);

}  // namespace subhull::ui
