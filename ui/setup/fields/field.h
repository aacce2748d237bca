#pragma once

#include <QWidget>

#include "ui/session/document.h"

class QComboBox;
class QLabel;
class QVBoxLayout;

namespace subhull::ui {

class Note;

/// One part of the problem form: a title, an editor for some settings of the document, and their faults.
class Field : public QWidget {
public:
    /// `setting` is the key that it edits, as faults name it; it is also the object's name.
    Field(Document& document, std::string setting, const QString& title, const QString& help);

    /// Shows the document. It leaves alone what is being typed, and survives settings of the wrong form.
    void refresh();

    [[nodiscard]] virtual bool owns(const std::string& setting) const;
    /// Empty for none.
    void showFault(const QString& message);
    /// Why the typed text could not go into the document; empty if it did.
    [[nodiscard]] const QString& typingFault() const { return typingFault_; }

    void setTitle(const QString& title);
    void addEditor(QWidget* editor);
    void addEditors(QLayout* editors);
    /// Puts a small editor on the title's line.
    void addBesideTitle(QWidget* editor);
    /// Puts a box there that takes the width that is left, which its longest entry does not widen.
    void addChoices(QComboBox* box);

protected:
    virtual void showDocument() = 0;

    [[nodiscard]] Document& document() const { return document_; }
    [[nodiscard]] const DataOutline& outline() const { return document_.prepared().scene->outline; }

    void setTypingFault(const QString& message);

private:
    Document& document_;
    std::string setting_;
    QLabel* title_;
    QLayout* header_;
    QVBoxLayout* body_;
    Note* fault_;
    QString documentFault_;
    QString typingFault_;
};

/// Keeps the mouse wheel for scrolling the form unless `editor` has focus.
void ignoreIdleWheel(QWidget* editor);

/// Deletes what is in `layout`.
void clearLayout(QLayout& layout);

}  // namespace subhull::ui
