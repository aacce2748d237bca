// The fields for one number, one choice, and data that stands in the problem file.

#include <QComboBox>
#include <QPlainTextEdit>
#include <QPushButton>

#include "core/io/problem/inline_data.h"
#include "ui/common/form_dialog.h"
#include "ui/common/text.h"
#include "ui/setup/fields/fields.h"
#include "ui/setup/number_edit.h"

namespace subhull::ui {
namespace {

class NumberField final : public ParameterField {
public:
    NumberField(Document& document, const Parameter& parameter)
        : ParameterField(document, parameter), edit_(new NumberEdit) {
        edit_->setPlaceholderText(qt(parameter.fallback));
        addBesideTitle(edit_);
        connect(edit_, &QLineEdit::textEdited, this, &NumberField::apply);
    }

private:
    void showDocument() override {
        const std::optional<JsonNode> given = value();
        if (typingFault().isEmpty()) edit_->setNumber(given ? std::optional(given->number()) : std::nullopt);
    }

    void apply() {
        setTypingFault(edit_->complaint());
        if (!typingFault().isEmpty()) return;
        editObjective([&](ObjectiveSettings& objective) {
            const std::optional<double> number = edit_->number();
            number ? objective.setNumber(parameter().key, *number) : objective.remove(parameter().key);
        });
    }

    NumberEdit* edit_;
};

class TextField final : public ParameterField {
public:
    TextField(Document& document, const Parameter& parameter)
        : ParameterField(document, parameter), edit_(new QLineEdit) {
        edit_->setPlaceholderText(qt(parameter.fallback));
        addBesideTitle(edit_);
        connect(edit_, &QLineEdit::textEdited, this, [this, &parameter](const QString& text) {
            editObjective([&](ObjectiveSettings& objective) {
                text.isEmpty() ? objective.remove(parameter.key) : objective.setText(parameter.key, text.toStdString());
            });
        });
    }

private:
    void showDocument() override {
        const QString text = value() ? qt(value()->text()) : QString();
        if (edit_->text() != text) edit_->setText(text);
    }

    QLineEdit* edit_;
};

/// The first entry stands for no value.
class ChoiceField final : public ParameterField {
public:
    ChoiceField(Document& document, const Parameter& parameter)
        : ParameterField(document, parameter), box_(new QComboBox) {
        box_->addItem(withoutValue());
        if (isFlag()) box_->addItems({"no", "yes"});
        for (const std::string& choice : parameter.choices) box_->addItem(inWords(choice));
        addChoices(box_);
        connect(box_, &QComboBox::activated, this, &ChoiceField::apply);
    }

private:
    [[nodiscard]] static QString inWords(const std::string& key) { return qt(key).replace('_', ' '); }
    [[nodiscard]] bool isFlag() const { return parameter().kind == ParameterKind::Flag; }

    [[nodiscard]] QString withoutValue() const {
        const std::string& fallback = parameter().fallback;
        if (fallback.empty()) return isFlag() ? "as the file says" : "choose one";
        return "default: " + (fallback == "false" ? "no" : fallback == "true" ? "yes" : inWords(fallback));
    }

    void showDocument() override {
        box_->setCurrentIndex(0);
        if (const std::optional<JsonNode> given = value())
            box_->setCurrentIndex(
                1 + (isFlag() ? static_cast<int>(given->flag()) : static_cast<int>(given->oneOf(parameter().choices))));
    }

    void apply(int index) const {
        editObjective([&](ObjectiveSettings& objective) {
            if (index == 0) {
                objective.remove(parameter().key);
            } else if (isFlag()) {
                objective.setFlag(parameter().key, index == 2);
            } else {
                objective.setText(parameter().key, parameter().choices[index - 1]);
            }
        });
    }

    QComboBox* box_;
};

/// A button that opens the data as lines of text, into which a spreadsheet's cells can be pasted.
class InlineField final : public ParameterField {
public:
    InlineField(Document& document, const Parameter& parameter)
        : ParameterField(document, parameter), button_(new QPushButton) {
        button_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        addBesideTitle(button_);
        connect(button_, &QPushButton::clicked, this, &InlineField::edit);
    }

private:
    void showDocument() override {
        button_->setText("Type or Paste\u2026");
        const std::optional<JsonNode> given = value();
        if (!given || given->isText()) return;
        const std::size_t count = given->isObject() ? given->members().size() : given->size();
        const bool listed = parameter().kind == ParameterKind::NameList && count > 0 && count <= 3;
        const QString text = listed ? qt(inlineText(*given, parameter().kind)).trimmed().replace('\n', ", ")
                                    : qt(counted(static_cast<std::int64_t>(count), "line"));
        button_->setText(withoutShortcut(fontMetrics().elidedText(text, Qt::ElideRight, 170)) + "\u2026");
    }

    [[nodiscard]] std::string currentText() const {
        const std::optional<JsonNode> given = value();
        try {
            return given && !given->isText() ? inlineText(*given, parameter().kind) : "";
        } catch (const InputError&) {
            return inlineText(*given, ParameterKind::AnyJson);  // Of the wrong form, but not to be lost.
        }
    }

    void edit() {
        FormDialog dialog(this, qt(parameter().label));
        const std::string layout =
            parameter().kind == ParameterKind::AnyJson
                ? ""
                : "\nEach line: " + inlineLayout(parameter().kind) + ". Cells from a spreadsheet can be pasted.";
        auto* text = new QPlainTextEdit(qt(currentText()));
        text->setLineWrapMode(QPlainTextEdit::NoWrap);
        const std::string example = inlineExample(parameter().kind);
        text->setPlaceholderText(qt(example.empty() ? parameter().help : "For example:\n" + example));
        dialog.form().addRow(plainLabel(qt(parameter().label + ": " + parameter().help + layout)));
        dialog.form().addRow(text);
        dialog.resize(560, 440);
        static_cast<void>(dialog.ask([&] {
            editObjective([&](ObjectiveSettings& objective) {
                setInlineText(objective, parameter(), text->toPlainText().toStdString());
            });
        }));
    }

    QPushButton* button_;
};

}  // namespace

Field* makeNumberField(Document& document, const Parameter& parameter) {
    return new NumberField(document, parameter);
}

Field* makeTextField(Document& document, const Parameter& parameter) {
    return new TextField(document, parameter);
}

Field* makeChoiceField(Document& document, const Parameter& parameter) {
    return new ChoiceField(document, parameter);
}

Field* makeInlineField(Document& document, const Parameter& parameter) {
    return new InlineField(document, parameter);
}

}  // namespace subhull::ui
