#pragma once

// Pieces of messages.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace subhull {

/// A user's text in quotes, shortened and made printable.
[[nodiscard]] std::string inQuotes(std::string_view text);

/// `text` with control characters replaced, so that it cannot steer a terminal.
[[nodiscard]] std::string printable(std::string_view text);

/// With at least the given number of significant digits, whatever the locale.
[[nodiscard]] std::string formatNumber(double value, int digits = 7);

/// The shortest text that reads back as `value`.
[[nodiscard]] std::string formatExactly(double value);

/// With thousands separators: "1,204".
[[nodiscard]] std::string formatCount(std::int64_t count);

/// "1 site", "1,204 sites".
[[nodiscard]] std::string counted(std::int64_t count, const std::string& noun);

/// A ratio as "0.82%".
[[nodiscard]] std::string formatPercent(double ratio);

/// Removes the first line from `text`, and returns it without its end.
std::string_view takeLine(std::string_view& text);
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lowerCase(std::string_view text);

/// A remedy for an unknown name: the nearest of `known`, then the first few of them. `plural` is what they are.
[[nodiscard]] std::string suggest(std::string_view unknown, std::span<const std::string> known,
                                  std::string_view plural);

}  // namespace subhull
