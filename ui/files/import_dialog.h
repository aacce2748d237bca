#pragma once

#include <QDialog>

#include "core/io/importing/inspection.h"
#include "ui/session/worker.h"

class QComboBox;
class QDialogButtonBox;
class QLabel;
class QListWidget;
class QPlainTextEdit;
class QTableWidget;

namespace subhull::ui {

/// Shows what a data file is understood to be, lets the user correct that, and offers the problems that fit.
/// The file is read in the background, again after each correction; Cancel ends that too.
class ImportDialog : public QDialog {
    Q_OBJECT
public:
    enum class Purpose { NewProblem, SettingsOnly };

    ImportDialog(QWidget* parent, std::filesystem::path file, ImportSettings settings, Purpose purpose);

    [[nodiscard]] const ImportSettings& settings() const { return settings_; }
    /// After it was accepted for a new problem.
    [[nodiscard]] const ProblemFile& problem() const;
    [[nodiscard]] bool isBusy() const { return worker_.isBusy(); }

signals:
    /// `fault` is empty if the file could be read.
    void inspected(const QString& fault);

private:
    [[nodiscard]] QLayout* makeSettingsRow();
    /// The first entry stands for "found from the file".
    template <typename Enum>
    [[nodiscard]] QComboBox* makeChoice(std::optional<Enum> ImportSettings::* setting);
    /// The columns may then be others, so their roles are guessed anew.
    void changeFormat(const std::function<void()>& change);
    void setRole(int column, Role role);
    void read();
    void display(Inspection inspection, const QString& fault);
    void fillPreview();

    std::filesystem::path file_;
    ImportSettings settings_;
    Purpose purpose_;
    Inspection inspection_;

    QLabel* summary_;
    QWidget* progress_;
    QComboBox* sheet_;
    QTableWidget* preview_;
    QPlainTextEdit* remarks_;
    QListWidget* suggestions_;
    QDialogButtonBox* buttons_;
    Worker worker_;
};

}  // namespace subhull::ui
