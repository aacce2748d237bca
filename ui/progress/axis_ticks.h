#pragma once

#include <QString>
#include <vector>

namespace subhull::ui {

struct Tick {
    double at;
    QString label;
};

/// About `count` round numbers within the range, no two with one label: "0.25", "12k", "10.25M", "3e-09". They are at
/// least `leastStep` apart.
[[nodiscard]] std::vector<Tick> linearTicks(double least, double most, double count, double leastStep = 0);

/// The same for an axis that shows the logarithm to base 10. The range and `at` are logarithms; the labels are not.
[[nodiscard]] std::vector<Tick> logarithmicTicks(double least, double most, double count);

}  // namespace subhull::ui
