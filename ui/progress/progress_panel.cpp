#include "ui/progress/progress_panel.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QTabBar>

#include "ui/common/text.h"
#include "ui/progress/charts.h"

namespace subhull::ui {
namespace {

constexpr int gapColumn = 1;
constexpr int cutsColumn = 2;
/// In characters.
constexpr int widthForThree = 120;

QLabel* chartTitle(const QString& text, const QString& help) {
    auto* title = new QLabel(text);
    emphasize(title);
    title->setToolTip(help);
    return title;
}

}  // namespace

ProgressPanel::ProgressPanel(QWidget* parent)
    : QWidget(parent),
      charts_{new BoundsChart, new GapChart, new CutsChart},
      abscissa_(new QComboBox),
      turn_(new QTabBar) {
    abscissa_->setObjectName("abscissa");
    abscissa_->setAccessibleName("Horizontal axis");
    abscissa_->addItems({"by time", "by nodes", "by cuts", "by log time"});
    connect(abscissa_, &QComboBox::currentIndexChanged, this, [this](int index) {
        isAbscissaChosen_ = true;
        for (RunChart* chart : charts_) chart->setAbscissa(static_cast<Abscissa>(index));
    });
    titles_ = {
        chartTitle(
            "Bounds",
            "No solution is better than the bound. When the two lines meet, the best solution is proven optimal."),
        chartTitle("Gap", "How far the bound is from the best solution, as a share of its value."),
        chartTitle("Cuts by family", "Cuts are the inequalities that the solver adds to tighten its bound.")};
    turn_->setObjectName("secondChart");
    turn_->setAccessibleName("Second chart");
    turn_->setDrawBase(false);
    turn_->setExpanding(false);
    turn_->addTab("Gap");
    turn_->addTab("Cuts by family");
    turn_->setCurrentIndex(1);
    emphasize(turn_);
    connect(turn_, &QTabBar::currentChanged, this, [this] {
        isTurnChosen_ = true;
        arrange();
    });

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 2, 0, 0);
    grid->setVerticalSpacing(0);
    grid->setHorizontalSpacing(4);
    auto* header = new QHBoxLayout;
    header->addWidget(titles_[0], 1);
    header->addWidget(abscissa_);
    header->setContentsMargins(0, 0, 0, 2);
    grid->addLayout(header, 0, 0);
    for (const int column : {gapColumn, cutsColumn}) grid->addWidget(titles_[column], 0, column);
    grid->addWidget(turn_, 0, gapColumn, 1, 2, Qt::AlignLeft | Qt::AlignBottom);
    for (int column = 0; RunChart* chart : charts_) {
        chart->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        grid->addWidget(chart, 1, column++);
    }
    grid->setRowStretch(1, 1);
    arrange();
}

void ProgressPanel::setRuns(const std::vector<std::shared_ptr<const RunRecord>>& runs, std::optional<Seconds> moment) {
    for (RunChart* chart : charts_) chart->setRuns(runs, moment);
    if (!isAbscissaChosen_) suitAbscissaTo(runs);
    // Several runs get a line each, for all their families together.
    titles_[cutsColumn]->setText(runs.size() > 1 ? "Cuts" : "Cuts by family");
    if (const QString title = titles_[cutsColumn]->text(); turn_->tabText(1) != title) turn_->setTabText(1, title);
    const auto hasCuts = [](const std::shared_ptr<const RunRecord>& run) { return run->latest.totalCuts() > 0; };
    // A solve that has only begun does not yet know.
    constexpr Seconds settled(0.5);
    if (isTurnChosen_ || runs.empty() || (!runs.front()->hasEnded() && runs.front()->latest.time < settled)) return;
    const QSignalBlocker quiet(turn_);
    turn_->setCurrentIndex(std::ranges::any_of(runs, hasCuts) ? 1 : 0);
    arrange();
}

void ProgressPanel::suitAbscissaTo(const std::vector<std::shared_ptr<const RunRecord>>& runs) {
    constexpr double greatly = 20;
    Seconds shortest = Seconds::max();
    Seconds longest{};
    for (const std::shared_ptr<const RunRecord>& run : runs) {
        longest = std::max(longest, run->latest.time);
        if (run->hasEnded()) shortest = std::min(shortest, run->latest.time);
    }
    abscissa_->setCurrentIndex(static_cast<int>(longest / greatly > shortest ? Abscissa::LogTime : Abscissa::Time));
    isAbscissaChosen_ = false;
}

void ProgressPanel::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void ProgressPanel::arrange() {
    const bool showsAll = width() >= widthForThree * fontMetrics().averageCharWidth();
    auto* grid = qobject_cast<QGridLayout*>(layout());
    turn_->setVisible(!showsAll);
    grid->setColumnStretch(0, 5);
    for (const int column : {gapColumn, cutsColumn}) {
        const bool shows = showsAll || turn_->currentIndex() == column - gapColumn;
        titles_[column]->setVisible(showsAll);
        charts_[column]->setVisible(shows);
        grid->setColumnStretch(column, shows ? 4 : 0);
    }
}

}  // namespace subhull::ui
