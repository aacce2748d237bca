#include <QFileDialog>
#include <QLineEdit>
#include <QToolButton>

#include "ui/common/text.h"
#include "ui/setup/fields.h"

namespace subhull::ui {
namespace {

class FileField final : public ParameterField {
public:
    FileField(Document& document, const Parameter& parameter)
        : ParameterField(document, parameter), path_(new QLineEdit) {
        auto* browse = new QToolButton;
        browse->setText("\u2026");
        browse->setAccessibleName("Choose the file of " + qt(parameter.label));
        addBesideTitle(path_);
        addBesideTitle(browse);
        connect(path_, &QLineEdit::textEdited, this, &FileField::setPath);
        connect(browse, &QToolButton::clicked, this, &FileField::browse);
    }

private:
    void showDocument() override {
        const std::optional<JsonNode> given = value();
        const bool isInline = given && !given->isText();
        const QString text = given && !isInline ? qt(given->text()) : QString();
        if (path_->text() != text) path_->setText(text);
        // Typing must not wipe out data that lives nowhere else.
        path_->setReadOnly(isInline);
        const char* absent = parameter().presence == Presence::Optional ? "optional" : "choose a file";
        path_->setPlaceholderText(isInline ? "in the problem file" : absent);
    }

    void setPath(const QString& path) const {
        editObjective([&](ObjectiveSettings& objective) {
            path.isEmpty() ? objective.remove(parameter().key) : objective.setText(parameter().key, path.toStdString());
        });
    }

    void browse() {
        const std::filesystem::path near = document().file().path.parent_path() / pathOf(path_->text());
        const QString path = QFileDialog::getOpenFileName(this, qt(parameter().label), qt(near.string()),
                                                          "All files (*);;Tables (*.csv *.tsv *.txt)");
        if (!path.isEmpty()) setPath(path);
    }

    QLineEdit* path_;
};

}  // namespace

Field* makeFileField(Document& document, const Parameter& parameter) {
    return new FileField(document, parameter);
}

}  // namespace subhull::ui
