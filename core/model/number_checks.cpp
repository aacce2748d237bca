#include "core/model/number_checks.h"

#include <cmath>

#include <subhull/error.h>

#include "core/model/limits.h"
#include "core/model/text.h"

namespace subhull {

void requireInRange(double value, const std::string& setting) {
    if (std::abs(value) <= limits::magnitude) return;
    throw InputError({.setting = setting,
                      .cause = formatNumber(value) + " is out of range",
                      .remedy = "Use a number no larger in size than " + formatNumber(limits::magnitude) + "."});
}

void requireNonNegative(double value, const std::string& setting, const std::string& owner, const char* reason) {
    requireInRange(value, setting);
    if (value >= 0) return;
    throw InputError({.setting = setting,
                      .cause = owner + " is " + formatNumber(value) + ", and " + reason,
                      .remedy = "Use numbers from 0 up."});
}

bool isNonNegativeInRange(double value) {
    return value >= 0 && value <= limits::magnitude;
}

}  // namespace subhull
