#pragma once

#include <QScrollArea>

namespace subhull::ui {

class Document;
class Field;
class Note;

/// The editor of the document, made from its objective's entry in the catalogue. A fault shows at its field.
class ProblemForm : public QScrollArea {
public:
    explicit ProblemForm(Document& document, QWidget* parent = nullptr);

    /// Why some typed text is not in the document, if so; scrolls to it.
    [[nodiscard]] QString revealTypingFault();

private:
    void rebuild();
    void refresh();
    void showFault();

    Document& document_;
    std::vector<Field*> fields_;
    Note* summary_ = nullptr;
};

}  // namespace subhull::ui
