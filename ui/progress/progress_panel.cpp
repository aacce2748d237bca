#include "ui/progress/progress_panel.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>

#include "ui/common/text.h"
#include "ui/progress/charts.h"

namespace subhull::ui {

ProgressPanel::ProgressPanel(QWidget* parent) : QWidget(parent), bounds_(new BoundsChart), cuts_(new CutsChart) {
    auto* abscissa = new QComboBox;
    abscissa->setObjectName("abscissa");
    abscissa->setAccessibleName("Horizontal axis");
    abscissa->addItems({"by time", "by nodes"});
    connect(abscissa, &QComboBox::currentIndexChanged, this, [this](int index) {
        for (RunChart* chart : {bounds_, cuts_}) chart->setAbscissa(static_cast<Abscissa>(index));
    });
    auto* boundsTitle = new QLabel("Bounds");
    auto* cutsTitle = new QLabel("Cuts by family");
    emphasize(boundsTitle);
    emphasize(cutsTitle);
    boundsTitle->setToolTip(
        "No solution is better than the bound. When the two lines meet, the best solution is proven optimal.");
    cutsTitle->setToolTip("Cuts are the inequalities that the solver adds to tighten its bound.");

    auto* cutsHeader = new QHBoxLayout;
    cutsHeader->addWidget(cutsTitle, 1);
    cutsHeader->addWidget(abscissa);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 2, 0, 0);
    grid->setVerticalSpacing(2);
    grid->addWidget(boundsTitle, 0, 0);
    grid->addLayout(cutsHeader, 0, 1);
    for (int column = 0; RunChart* chart : {bounds_, cuts_}) {
        chart->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        grid->addWidget(chart, 1, column);
        grid->setColumnStretch(column++, 1);
    }
    grid->setRowStretch(1, 1);
}

void ProgressPanel::setRuns(const std::vector<std::shared_ptr<const RunRecord>>& runs) {
    for (RunChart* chart : {bounds_, cuts_}) chart->setRuns(runs);
}

}  // namespace subhull::ui
