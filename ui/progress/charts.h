#pragma once

#include "ui/progress/run_chart.h"

class QAreaSeries;

namespace subhull::ui {

/// The bound and the best solution's value, with the gap between them shaded.
class BoundsChart final : public RunChart {
public:
    explicit BoundsChart(QWidget* parent = nullptr);

private:
    [[nodiscard]] std::vector<Curve> curves() override;
    [[nodiscard]] QString describe(const Standing& sample) const override;
    [[nodiscard]] std::pair<double, double> frame(double least, double most) const override;

    QAreaSeries* gap_;
};

/// The number of cuts of each family.
class CutsChart final : public RunChart {
public:
    explicit CutsChart(QWidget* parent = nullptr);

private:
    [[nodiscard]] std::vector<Curve> curves() override;
    [[nodiscard]] QString describe(const Standing& sample) const override;
    [[nodiscard]] QString remark() const override;
    [[nodiscard]] std::pair<double, double> frame(double least, double most) const override;
};

}  // namespace subhull::ui
