#pragma once

#include <QScrollArea>

#include <subhull/problem.h>

namespace subhull::ui {

class Document;
class Field;
class Note;
class RobustField;

/// The editor of the document, made from its objective's entry in the catalogue. A fault shows at its field.
class ProblemForm : public QScrollArea {
public:
    enum class Extent { WholeProblem, ObjectiveOnly };

    explicit ProblemForm(Document& document, Extent extent = Extent::WholeProblem);

    /// What may go wrong with a plan, as the form has it now, whether or not the problem is robust.
    [[nodiscard]] Robustness faults() const;

    /// Why some typed text is not in the document, if so; scrolls to it.
    [[nodiscard]] QString revealTypingFault();

private:
    void rebuild();
    void refresh();
    void showFault();

    Document& document_;
    Extent extent_;
    std::vector<Field*> fields_;
    RobustField* robust_ = nullptr;
    Note* summary_ = nullptr;
};

}  // namespace subhull::ui
