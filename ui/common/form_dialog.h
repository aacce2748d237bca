#pragma once

#include <QDialog>
#include <QFormLayout>
#include <functional>

namespace subhull::ui {

class Note;

/// A form with OK and Cancel, which stays open and says why while its content is refused.
class FormDialog : public QDialog {
public:
    FormDialog(QWidget* parent, const QString& title);

    [[nodiscard]] QFormLayout& form() const { return *form_; }

    /// Runs the dialog. OK calls `take`, which refuses by throwing InputError. Returns whether it was accepted.
    [[nodiscard]] bool ask(std::function<void()> take = {});

    void accept() override;

private:
    QFormLayout* form_;
    Note* fault_;
    std::function<void()> take_;
};

}  // namespace subhull::ui
