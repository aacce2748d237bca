#pragma once

#include <string>

namespace subhull {

/// Throws an InputError that blames `setting` unless `value` is finite and within the limit on magnitudes.
void requireInRange(double value, const std::string& setting);

/// The same, and for a negative value. `owner` says whose value it is; `reason` why it may not be negative.
void requireNonNegative(double value, const std::string& setting, const std::string& owner, const char* reason);

/// Whether requireNonNegative() would pass; lets a loop build its messages only for a culprit.
[[nodiscard]] bool isNonNegativeInRange(double value);

}  // namespace subhull
