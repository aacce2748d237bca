#pragma once

#include "ui/progress/run_chart.h"

class QAreaSeries;

namespace subhull::ui {

/// The bound and the best solution's value, with the gap between them shaded, and what found each solution.
class BoundsChart final : public RunChart {
public:
    struct Mark {
        QPointF value;
        QString finder;
    };

    explicit BoundsChart(QWidget* parent = nullptr);

    /// The leading run's incumbents so far.
    [[nodiscard]] std::vector<Mark> marks() const;

private:
    [[nodiscard]] std::vector<Curve> curves() const override;
    [[nodiscard]] QString describe(const Standing& sample) const override;
    [[nodiscard]] Range frame() const override;
    void updateMore() override;
    void drawMore(QPainter& painter) const override;
    /// Says where the bound came from, if that is off the chart.
    /// Returns the room that it took.
    [[nodiscard]] QRectF drawFirstBound(QPainter& painter) const;
    void drawOverLines(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour) const;

    QAreaSeries* gap_;
};

/// The gap in percent on a log axis, where each digit of the proof gets the same room.
class GapChart final : public RunChart {
public:
    explicit GapChart(QWidget* parent = nullptr);

private:
    [[nodiscard]] std::vector<Curve> curves() const override;
    [[nodiscard]] QString describe(const Standing& sample) const override;
    [[nodiscard]] QString remark() const override;
    [[nodiscard]] Range frame() const override;
    [[nodiscard]] std::vector<Tick> verticalTicks(Range range, double count) const override;
};

/// The number of cuts of each family, or of each run where there are several.
class CutsChart final : public RunChart {
public:
    explicit CutsChart(QWidget* parent = nullptr);

private:
    [[nodiscard]] std::vector<Curve> curves() const override;
    [[nodiscard]] QString describe(const Standing& sample) const override;
    [[nodiscard]] QString remark() const override;
    [[nodiscard]] Range frame() const override;
    [[nodiscard]] std::vector<Tick> verticalTicks(Range range, double count) const override;
};

}  // namespace subhull::ui
