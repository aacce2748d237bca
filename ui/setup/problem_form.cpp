#include "ui/setup/problem_form.h"

#include <QComboBox>
#include <QFileDialog>
#include <QPushButton>
#include <QScrollBar>
#include <QVBoxLayout>

#include "core/io/results/wording.h"
#include "ui/common/note.h"
#include "ui/common/text.h"
#include "ui/files/import_dialog.h"
#include "ui/setup/fields/fields.h"
#include "ui/setup/fields/robust_field.h"
#include "ui/setup/fields/source_field.h"
#include "ui/views/map_field.h"

namespace subhull::ui {
namespace {

class SenseField final : public Field {
public:
    explicit SenseField(Document& document)
        : Field(document, "sense", "Goal", qt(document.file().objective.kind().formula)), box_(new QComboBox) {
        box_->addItems({"Maximize", "Minimize"});
        addChoices(box_);
        connect(box_, &QComboBox::activated, this, [&document](int index) {
            document.edit([index](ProblemFile& file) { file.sense = static_cast<Sense>(index); });
        });
    }

private:
    void showDocument() override { box_->setCurrentIndex(static_cast<int>(document().file().sense)); }

    QComboBox* box_;
};

/// A parameter that is labelled as the alternative to another stands alone once its source is picked.
QString titleOf(const Parameter& parameter, const ObjectiveKind& kind) {
    return parameter.label.starts_with("or ") && isSourceKey(kind, parameter.key)
               ? capitalized(parameter.label.substr(3))
               : qt(parameter.label);
}

/// The one in the title of a new problem, or else the first that its objective answers.
const Question* questionOf(const ProblemFile& file) {
    const auto answers = [&](const Question& question) { return question.type == file.objective.kind().name; };
    auto found = std::ranges::find_if(questions(),
                                      [&](const Question& each) { return answers(each) && each.title == file.title; });
    if (found == questions().end())
        found = std::ranges::find_if(questions(),
                                     [&](const Question& each) { return answers(each) && !each.ways[0].key.empty(); });
    return found == questions().end() ? nullptr : &*found;
}

Field* makeField(Document& document, const Parameter& parameter) {
    switch (parameter.kind) {
        case ParameterKind::DataFile:
            return makeFileField(document, parameter);
        case ParameterKind::Types:
            return makeTypesField(document, parameter);
        case ParameterKind::Names:
            return makeNamesField(document, parameter);
        case ParameterKind::Rows:
            return makeRowsField(document, parameter);
        case ParameterKind::Bins:
            return makeBinsField(document, parameter);
        case ParameterKind::Number:
            return makeNumberField(document, parameter);
        case ParameterKind::Text:
            return makeTextField(document, parameter);
        case ParameterKind::Choice:
        case ParameterKind::Flag:
            return makeChoiceField(document, parameter);
        case ParameterKind::Terms:
            return makeTermsField(document, parameter);
        default:
            return makeInlineField(document, parameter);
    }
}

}  // namespace

bool awaitsData(const ProblemFile& file) {
    return file.path.empty() && file.objective == ObjectiveSettings(file.objective.kind());
}

ParameterField::ParameterField(Document& document, const Parameter& parameter)
    : Field(document, "objective." + parameter.key, titleOf(parameter, document.file().objective.kind()),
            qt(parameter.help)),
      parameter_(parameter) {}

void ParameterField::editObjective(const std::function<void(ObjectiveSettings&)>& change) const {
    document().edit([&](ProblemFile& file) { change(file.objective); });
}

ProblemForm::ProblemForm(Document& document, Extent extent) : document_(document), extent_(extent) {
    setObjectName("form");
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setMinimumWidth(fontMetrics().averageCharWidth() * 50);
    connect(&document, &Document::replaced, this, &ProblemForm::rebuild);
    connect(&document, &Document::rewound, this, [this] {
        const int scrolled = verticalScrollBar()->value();
        rebuild();
        QTimer::singleShot(0, this, [this, scrolled] { verticalScrollBar()->setValue(scrolled); });
    });
    connect(&document, &Document::edited, this, &ProblemForm::refresh);
    connect(&document, &Document::preparedChanged, this, [this] {
        showFault();
        refresh();
    });
}

Robustness ProblemForm::faults() const {
    return robust_->faults();
}

QString ProblemForm::revealTypingFault() {
    for (Field* field : fields_) {
        if (field->typingFault().isEmpty()) continue;
        ensureWidgetVisible(field);
        return field->typingFault();
    }
    return {};
}

void ProblemForm::rebuild() {
    const ObjectiveKind& kind = document_.file().objective.kind();
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(8, 4, 8, 4);
    layout->setSpacing(6);
    QLabel* title = plainLabel(qt(kind.title));
    title->setToolTip(plainToolTip(qt(kind.formula)));
    emphasize(title, 1.15);
    layout->addWidget(title);
    sentence_ = plainLabel();
    sentence_->setObjectName("plan");
    summary_ = new Note(Note::Tone::Quiet);
    importButton_ = new QPushButton("Choose Your Data File\u2026");
    importButton_->setObjectName("chooseData");
    connect(importButton_, &QPushButton::clicked, this, &ProblemForm::importData);
    assumptionsButton_ = new QPushButton;
    assumptionsButton_->setObjectName("showAssumptions");
    assumptionsButton_->setCheckable(true);
    assumptionsButton_->setFlat(true);
    connect(assumptionsButton_, &QPushButton::toggled, this, &ProblemForm::showPlan);
    assumptions_ = new Note(Note::Tone::Quiet);
    assumptions_->setObjectName("assumed");
    for (QWidget* widget :
         std::initializer_list<QWidget*>{sentence_, summary_, importButton_, assumptionsButton_, assumptions_}) {
        layout->addWidget(widget, 0, widget == assumptionsButton_ ? Qt::AlignLeft : Qt::Alignment());
        widget->hide();
    }

    source_ = new SourceField(document_, [this] { refresh(); });
    fields_ = {source_};
    parameterFields_.clear();
    for (const Parameter& parameter : kind.parameters) {
        const bool fileOrTyped = parameter.namesAFile() && parameter.kind != ParameterKind::DataFile;
        if (fileOrTyped)
            parameterFields_.emplace_back(parameter.key, fields_.emplace_back(makeFileField(document_, parameter)));
        parameterFields_.emplace_back(parameter.key, fields_.emplace_back(makeField(document_, parameter)));
        if (fileOrTyped) fields_.back()->setTitle({});
    }
    if (extent_ == Extent::WholeProblem) {
        robust_ = new RobustField(document_);
        fields_.insert(fields_.begin(), new SenseField(document_));
        fields_.insert(fields_.end(),
                       {makeVariablesField(document_), makeLimitsField(document_), makeConstraintsField(document_),
                        makeMapField(document_), robust_, makeCutsField(document_), makeOptionsField(document_)});
    }
    for (Field* field : fields_) layout->addWidget(field);
    layout->addStretch(1);
    if (QWidget* old = takeWidget()) old->deleteLater();  // It may be handling the key that undid something.
    setWidget(page);
}

void ProblemForm::refresh() {
    showPlan();
    for (Field* field : fields_) field->refresh();
    for (const auto& [key, field] : source_->isHidden() ? decltype(parameterFields_)() : parameterFields_)
        field->setVisible(source_->needs(key));
    // Fields make editors as the data arrives, which would put those last in the order of the Tab key.
    QWidget* previous = nullptr;
    for (const Field* field : fields_) {
        for (QWidget* editor : field->findChildren<QWidget*>()) {
            if ((editor->focusPolicy() & Qt::TabFocus) == 0 || editor->focusProxy() != nullptr ||
                editor->window() != window())
                continue;
            if (previous != nullptr) setTabOrder(previous, editor);
            previous = editor;
        }
    }
}

void ProblemForm::showPlan() {
    const Prepared& prepared = document_.prepared();
    const bool isNew = awaitsData(document_.file());
    const Question* question = questionOf(document_.file());
    const bool isWhole = extent_ == Extent::WholeProblem;
    if (isNew) {
        sentence_->setText(question != nullptr ? qt(question->title + ". This needs " + question->needs + ".")
                                               : "Fill in the fields below.");
    } else {
        sentence_->setText(prepared.problem && isWhole ? qt(describePlan(*prepared.problem, *prepared.scene))
                                                       : QString());
    }
    sentence_->setHidden(sentence_->text().isEmpty());
    summary_->say(qt(prepared.scene->outline.summary));
    importButton_->setVisible(isNew && isWhole && question != nullptr);

    QStringList assumed;
    for (const std::string& sentence : prepared.scene->assumptions) assumed << "\u2022 " + qt(sentence);
    assumed.removeDuplicates();
    const bool open = assumptionsButton_->isChecked();
    assumptionsButton_->setText((open ? "\u25BE " : "\u25B8 ") + qt(counted(assumed.size(), "assumption")));
    assumptionsButton_->setHidden(assumed.isEmpty());
    assumptions_->say(open ? assumed.join('\n') : QString());
}

void ProblemForm::importData() {
    const Question& question = *questionOf(document_.file());
    const QString path = QFileDialog::getOpenFileName(this, "Choose your data file");
    if (path.isEmpty()) return;
    ImportDialog dialog(this, pathOf(path),
                        {.question = question.title == document_.file().title ? question.name : question.type},
                        ImportDialog::Purpose::NewProblem);
    if (dialog.exec() == QDialog::Accepted) document_.replace({.file = dialog.problem(), .unsaved = true});
}

void ProblemForm::showFault() {
    const std::optional<Fault>& fault = document_.prepared().fault;
    for (bool shown = false; Field* field : fields_) {
        const bool owner = fault && !shown && !awaitsData(document_.file()) && field->owns(fault->setting);
        shown = shown || owner;
        field->showFault(
            owner ? capitalized((fault->place.empty() || fault->place == fault->setting ? "" : fault->place + ": ") +
                                fault->cause + ". " + fault->remedy)
                  : QString());
    }
}

}  // namespace subhull::ui
