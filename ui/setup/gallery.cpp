#include "ui/setup/gallery.h"

#include <QFileDialog>
#include <QGridLayout>
#include <QPainter>
#include <QPushButton>
#include <QResizeEvent>
#include <QScrollBar>
#include <QToolButton>

#include "core/io/problem/catalogue.h"
#include "ui/common/note.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace subhull::ui {
namespace {

/// A button that is laid out like a panel.
class Card final : public QPushButton {
public:
    Card() {
        setCursor(Qt::PointingHandCursor);
        setAttribute(Qt::WA_Hover);
        setAutoDefault(true);  // So that Enter presses it.
        QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        policy.setHeightForWidth(true);
        setSizePolicy(policy);
    }

    [[nodiscard]] QSize sizeHint() const override { return layout()->sizeHint(); }
    [[nodiscard]] QSize minimumSizeHint() const override { return layout()->minimumSize(); }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const bool active = hasFocus() || underMouse();
        painter.setPen(QPen(active ? seriesColour(1, palette()) : fadedText(palette(), 0.25), active ? 2 : 1));
        painter.setBrush(palette().base());
        painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 6, 6);
    }
};

/// An example's answer as it was drawn for the theme at hand. It is read when it first comes into sight.
class CardPicture final : public QWidget {
public:
    /// With a `caption`, the picture is only of something similar, and fades behind it.
    CardPicture(const std::filesystem::path& stem, QString caption)
        : stem_(qt(stem.string())), caption_(std::move(caption)) {
        setObjectName("picture");
        setFixedHeight(8 * fontMetrics().height());
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        const QString file = stem_ + (isDark(palette()) ? "-dark.png" : "-light.png");
        const QSize pixels = size() * devicePixelRatioF();
        if (file != shownFile_ || pixels != shownPixels_) {
            const QImage whole(file);
            image_ = whole.isNull() ? whole
                                    : whole.convertToFormat(QImage::Format_RGB32)
                                          .scaled(pixels, Qt::KeepAspectRatio, Qt::SmoothTransformation);
            image_.setDevicePixelRatio(devicePixelRatioF());
            std::tie(shownFile_, shownPixels_) = std::tie(file, pixels);
        }
        QPainter painter(this);
        QRectF area({}, image_.deviceIndependentSize());
        area.moveCenter(QRectF(rect()).center());
        painter.setOpacity(caption_.isEmpty() ? 1 : 0.2);
        // The pictures' own backgrounds give way to that of any palette.
        painter.setCompositionMode(isDark(palette()) ? QPainter::CompositionMode_Lighten
                                                     : QPainter::CompositionMode_Darken);
        painter.drawImage(area.topLeft().toPoint(), image_);
        painter.setCompositionMode(QPainter::CompositionMode_SourceOver);
        painter.setOpacity(1);
        QFont bold = font();
        bold.setBold(true);
        painter.setFont(bold);
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, caption_);
    }

    QString stem_;
    QString caption_;
    QString shownFile_;
    QSize shownPixels_;
    QImage image_;
};

Note* smallNote(const std::string& text) {
    auto* note = new Note(Note::Tone::Quiet, qt(text));
    QFont small = note->font();
    small.setPointSizeF(0.85 * small.pointSizeF());
    note->setFont(small);
    return note;
}

constexpr int pageMargin = 24;
constexpr int cardSpacing = 10;

}  // namespace

Gallery::Gallery(QWidget* parent) : QScrollArea(parent) {
    setObjectName("gallery");
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(pageMargin, 12, pageMargin, 20);
    QLabel* title = plainLabel("Find the best choice, and watch the proof form");
    emphasize(title, 1.8);
    layout->addWidget(title);
    auto* starts = new QHBoxLayout;
    starts->addWidget(
        new Note(Note::Tone::Quiet,
                 "Click an example, then press Solve. Or drop a spreadsheet or a network on this window."),
        1);
    for (const auto& [text, wanted] : {std::pair("Open your own data\u2026", &Gallery::ownDataWanted),
                                       std::pair("Learn about hulls", &Gallery::lessonsWanted)}) {
        auto* button = new QPushButton(text);
        connect(button, &QPushButton::clicked, this, wanted);
        starts->addWidget(button);
    }
    layout->addLayout(starts);
    auto* contents = new QHBoxLayout;
    contents->setSpacing(2);
    layout->addLayout(contents);
    try {
        for (std::string question; const Example& example : loadExamples()) {
            if (std::exchange(question, example.question) != example.question) addGroup(example, *layout, *contents);
            groups_.back().cards.push_back(makeCard(example));
        }
    } catch (const InputError& error) {
        layout->addWidget(new Note(Note::Tone::Fault, QString("The examples cannot be read. ") + error.what()));
    }
    contents->addStretch(1);
    layout->addStretch(1);
    setWidget(page);
    arrangeCards();
}

void Gallery::addGroup(const Example& example, QBoxLayout& page, QBoxLayout& contents) {
    QLabel* heading = plainLabel(qt(example.question));
    heading->setObjectName("question");
    emphasize(heading, 1.3);
    auto* grid = new QGridLayout;
    grid->setSpacing(cardSpacing);
    page.addSpacing(groups_.empty() ? 2 : 14);
    page.addWidget(heading);
    page.addLayout(grid);
    groups_.push_back({grid});
    auto* jump = new QToolButton;
    jump->setText(qt(example.topic));
    jump->setObjectName(jump->text());
    jump->setToolTip(heading->text());
    jump->setMinimumWidth(1);
    connect(jump, &QToolButton::clicked, this,
            [this, heading] { verticalScrollBar()->setValue(heading->y() - cardSpacing); });
    contents.addWidget(jump);
}

void Gallery::arrangeCards() {
    const int narrowest = 15 * fontMetrics().height();
    const int room = width() - verticalScrollBar()->sizeHint().width() - 2 * pageMargin;
    const int columns = std::max(1, (room + cardSpacing) / (narrowest + cardSpacing));
    if (columns == columns_) return;
    for (const Group& group : groups_) {
        for (int column = 0; column < std::max(columns, columns_); ++column)
            group.grid->setColumnStretch(column, column < columns ? 1 : 0);
        for (int i = 0; QWidget* card : group.cards) {
            const auto [row, column] = std::div(i++, columns);
            group.grid->removeWidget(card);
            group.grid->addWidget(card, row, column);
        }
    }
    columns_ = columns;
}

void Gallery::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    arrangeCards();
}

QWidget* Gallery::makeCard(const Example& example) {
    auto* card = new Card;
    card->setObjectName(qt(example.problem.path.stem().string()));
    card->setAccessibleName(qt(example.problem.title));
    auto* layout = new QVBoxLayout(card);
    layout->setContentsMargins(10, 8, 10, 8);
    layout->setSpacing(3);
    const bool isMissing = !example.needs.empty() && !findNeededFile(example);
    layout->addWidget(new CardPicture(example.picture, example.needs.empty() ? ""
                                                       : isMissing ? "Bring the file: click to locate it\u2026"
                                                                   : "Found under SUBHULL_DATA"));
    QLabel* title = plainLabel(qt(example.problem.title));
    emphasize(title, 1.05);
    layout->addWidget(title);
    layout->addWidget(plainLabel(qt(example.problem.description)));
    if (isMissing) layout->addWidget(smallNote(example.source));
    layout->addStretch();
    layout->addWidget(smallNote(example.problem.objective.kind().title + ". " + example.credit));
    connect(card, &QPushButton::clicked, this, [this, example] { choose(example); });
    return card;
}

void Gallery::choose(const Example& example) {
    if (example.needs.empty()) {
        emit chosen(example.problem);
        return;
    }
    std::optional<std::filesystem::path> file = findNeededFile(example);
    if (!file)
        file =
            pathOf(QFileDialog::getOpenFileName(this, "Locate " + qt(example.needs.front().path.filename().string())));
    if (!file->empty()) emit chosen(withNeededFile(example, *file));
}

}  // namespace subhull::ui
