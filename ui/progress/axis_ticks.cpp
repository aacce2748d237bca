#include "ui/progress/axis_ticks.h"

#include <QLocale>
#include <algorithm>
#include <array>
#include <cmath>

#include "core/model/ticks.h"

namespace subhull::ui {
namespace {

int exponentOf(double value) {
    return static_cast<int>(std::floor(std::log10(value) + 1e-9));
}

/// `size` is that of the largest value on the axis, and `step` the finest difference to be told.
QString labelOf(double value, double size, double step) {
    if (std::abs(value) < step / 2) return "0";
    const int order = exponentOf(size);
    const int finest = exponentOf(step);
    const QLocale english(QLocale::English, QLocale::UnitedStates);
    QString label;
    if (order < -4 || order >= 15) {
        label = QString::number(value, 'g', std::clamp(order - finest + 1, 1, 16));
    } else if (order >= 4 && finest >= 3 * (order / 3) - 2 && finest >= 3) {
        constexpr std::array suffixes{"", "k", "M", "G", "T"};
        const int group = order / 3;
        label =
            QString::number(value / std::pow(1000.0, group), 'f', std::max(0, 3 * group - finest)) + suffixes.at(group);
    } else {
        label = english.toString(value, 'f', std::max(0, -finest));
    }
    return label.startsWith('-') ? u'\u2212' + label.mid(1) : label;
}

}  // namespace

std::vector<Tick> linearTicks(double least, double most, double count, double leastStep) {
    const double size = std::max(std::abs(least), std::abs(most));
    if (!(most - least > 1e-14 * size) || !std::isfinite(most - least)) return {};
    // Rounding down to a round step makes up to 2.5 times as many.
    const double step = std::max(leastStep, roundStep(1.5 * (most - least) / std::max(3.0, count)));
    std::vector<Tick> ticks;
    const double first = std::ceil(least / step - 1e-9);
    for (int i = 0; (first + i) * step <= most + 1e-9 * step; ++i)
        ticks.push_back({(first + i) * step, labelOf((first + i) * step, size, step)});
    return ticks;
}

std::vector<Tick> logarithmicTicks(double least, double most, double count) {
    std::vector<Tick> ticks;
    if (!(least > -300 && most < 300)) return ticks;
    if (most - least < 1) {
        ticks = linearTicks(std::pow(10.0, least), std::pow(10.0, most), count);
        for (Tick& tick : ticks) tick.at = std::log10(tick.at);
        return ticks;
    }
    const double perDecade = std::max(2.0, count) / (most - least);
    const int stride = static_cast<int>(std::ceil(0.8 / perDecade));
    for (int decade = static_cast<int>(std::floor(least)); decade <= most; ++decade) {
        for (const int digit : {1, 3}) {
            const double power = std::pow(10.0, decade);
            const double at = decade + std::log10(digit);
            if (at >= least && at <= most && decade % stride == 0 && (digit == 1 || perDecade >= 1.5))
                ticks.push_back({at, labelOf(digit * power, power, power)});
        }
    }
    return ticks;
}

}  // namespace subhull::ui
