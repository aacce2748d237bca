#include "ui/lessons/lesson_page.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFile>
#include <QLineEdit>
#include <QTextBrowser>
#include <QToolButton>
#include <algorithm>
#include <cmath>

#include <subhull/error.h>

#include "ui/common/note.h"
#include "ui/common/text.h"
#include "ui/hull/hull_view.h"
#include "ui/lessons/knob_panel.h"

namespace subhull::ui {

LessonPage::LessonPage(QWidget* parent)
    : QWidget(parent),
      others_(lessons().size()),
      chooser_(new QComboBox),
      text_(new QTextBrowser),
      knobs_(new KnobPanel),
      formula_(new QLineEdit),
      fault_(new Note(Note::Tone::Fault)),
      view_(new HullView) {
    setObjectName("lessons");
    chooser_->setObjectName("lesson");
    chooser_->setAccessibleName("Lesson");
    chooser_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    for (const Lesson& lesson : lessons())
        chooser_->addItem(QString("%1  %2").arg(chooser_->count() + 1).arg(qt(lesson.title)));
    auto* again = new QToolButton;
    again->setText("Reset");
    again->setObjectName("Reset");
    text_->setAccessibleName("The lesson's text");
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    text_->setMinimumHeight(150);
    text_->document()->setDefaultStyleSheet("p { margin: 0 0 7px 0; }");
    formula_->setObjectName("formula");
    formula_->setAccessibleName("Formula");
    formula_->setClearButtonEnabled(true);
    fault_->setObjectName("formulaFault");

    auto* header = new QHBoxLayout;
    header->addWidget(chooser_, 1);
    header->addWidget(again);
    auto* side = new QVBoxLayout;
    side->addLayout(header);
    side->addWidget(text_, 1);
    for (QWidget* widget : std::initializer_list<QWidget*>{knobs_, formula_, fault_}) side->addWidget(widget);
    side->addStretch();
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 4, 6, 0);
    layout->setSpacing(5);
    layout->addLayout(side, 26);
    layout->addWidget(view_, 74);

    connect(chooser_, &QComboBox::activated, this, [this](int index) { showLesson(index + 1); });
    connect(again, &QToolButton::clicked, this, [this] { reset(state_.number); });
    connect(knobs_, &KnobPanel::turned, this, &LessonPage::turn);
    connect(formula_, &QLineEdit::textEdited, this, [this](const QString& text) {
        LessonState changed = state_;
        changed.formula = text.trimmed().toStdString();
        attempt(std::move(changed));
    });
    connect(&model(), &HullModel::boundDragged, this, &LessonPage::dragBound);
    connect(&model(), &HullModel::discDragged, this, [this](int disc, Point centre) {
        LessonState changed = state_;
        changed.knobs[2 * disc] = std::clamp(centre.x, 0.0, 1.0);
        changed.knobs[2 * disc + 1] = std::clamp(centre.y, 0.0, DiscDiagram::height);
        attempt(std::move(changed));
    });
}

void LessonPage::showLesson(int number) {
    if (number == state_.number) return;
    const std::optional<LessonState> kept = others_[number - 1];
    kept ? restore(*kept) : reset(number);
}

void LessonPage::reset(int number) {
    restore(initialState(number));
    if (state_.view.step) model().setStep(state_.view.step);
}

void LessonPage::restore(const LessonState& state) {
    const Lesson& lesson = lessonOf(state);
    if (state_.number > 0) others_[state_.number - 1] = this->state();
    state_ = state;
    chooser_->setCurrentIndex(state.number - 1);
    if (QFile file(QString(":/lessons/%1.html").arg(state.number)); file.open(QIODevice::ReadOnly))
        text_->setHtml(file.readAll());
    knobs_->setKnobs(lesson.knobs);
    knobs_->showValues(state.knobs);
    formula_->setVisible(!lesson.sampleFormula.empty());
    formula_->setPlaceholderText("or a formula: " + qt(lesson.sampleFormula));
    formula_->setText(qt(state.formula));
    fault_->say({});
    model().hasDraggableBounds = std::ranges::count(lesson.knobs, Knob::Kind::BoundOfX, &Knob::kind) > 0;
    model().show(lesson.build(state), state.view);
}

LessonState LessonPage::state() const {
    LessonState state = state_;
    state.view = model().view();
    return state;
}

HullModel& LessonPage::model() const {
    return view_->model();
}

void LessonPage::setPresenting(bool presenting) {
    text_->setVisible(!presenting);
    qobject_cast<QBoxLayout*>(layout())->setStretch(0, presenting ? 18 : 26);
}

void LessonPage::turn(int knob, double value) {
    LessonState changed = state_;
    changed.knobs[knob] = value;
    const bool replacesFormula = lessonOf(state_).knobs[knob].kind == Knob::Kind::OfFunction;
    if (replacesFormula) changed.formula.clear();
    if (attempt(std::move(changed))) formula_->setText(qt(state_.formula));
}

void LessonPage::dragBound(int axis, double value) {
    const std::vector<Knob>& knobs = lessonOf(state_).knobs;
    const auto knob = std::ranges::find(knobs, axis == 0 ? Knob::Kind::BoundOfX : Knob::Kind::BoundOfY, &Knob::kind);
    const double ticks = std::round(value / knob->step);
    turn(static_cast<int>(knob - knobs.begin()), std::clamp(ticks / (1 / knob->step), knob->least, knob->most));
}

bool LessonPage::attempt(LessonState changed) {
    const Lesson& lesson = lessonOf(changed);
    QString fault;
    try {
        if (lesson.tabulate != nullptr && !changed.formula.empty()) lesson.tabulate(changed);
        model().setScene(lesson.build(changed));
        state_ = std::move(changed);
    } catch (const InputError& error) {
        fault = capitalized(error.fault().cause + ". " + error.fault().remedy);
    }
    knobs_->showValues(state_.knobs);
    fault_->say(fault);
    return fault.isEmpty();
}

}  // namespace subhull::ui
