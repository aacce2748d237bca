#include "core/model/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <vector>

namespace subhull {
namespace {

constexpr std::size_t longestQuote = 60;

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> costs(b.size() + 1);
    std::iota(costs.begin(), costs.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = costs[0]++;
        for (std::size_t j = 0; j < b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j] ? 0 : 1);
            diagonal = costs[j + 1];
            costs[j + 1] = std::min({replaced, costs[j] + 1, diagonal + 1});
        }
    }
    return costs.back();
}

template <typename... Format>
std::string toChars(double value, Format... format) {
    std::array<char, 64> buffer{};
    const double withoutNegativeZero = value + 0.0;
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), withoutNegativeZero, format...).ptr};
}

}  // namespace

std::string printable(std::string_view text) {
    std::string result(text);
    std::ranges::replace_if(result, [](unsigned char c) { return c < 0x20 || c == 0x7f; }, '?');
    return result;
}

std::string inQuotes(std::string_view text) {
    if (text.size() <= longestQuote) return '"' + printable(text) + '"';
    std::size_t end = longestQuote;
    while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;  // Keep UTF-8 whole.
    return '"' + printable(text.substr(0, end)) + "...\"";
}

std::string formatNumber(double value, int digits) {
    // Whole digits are kept in place of an exponent, up to a point.
    const double size = std::abs(value);
    const int whole = size >= 1 && size < 1e12 ? 1 + static_cast<int>(std::log10(size + 0.5)) : 0;
    return toChars(value, std::chars_format::general, std::max(digits, whole));
}

std::string formatExactly(double value) {
    return toChars(value);
}

std::string formatCount(std::int64_t count) {
    std::string text = std::to_string(count);
    for (auto at = std::ssize(text) - 3; at > (count < 0 ? 1 : 0); at -= 3) text.insert(at, ",");
    return text;
}

std::string counted(std::int64_t count, const std::string& noun) {
    return formatCount(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string formatPercent(double ratio) {
    if (ratio > 9.99) return ">999%";
    return formatNumber(100 * ratio, ratio < 1e-4 ? 1 : 3) + "%";
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\xC2\xA0";
    constexpr std::string_view blanks = " \t\r\n";
    while (!text.empty()) {
        if (blanks.find(text.front()) != std::string_view::npos) {
            text.remove_prefix(1);
        } else if (blanks.find(text.back()) != std::string_view::npos) {
            text.remove_suffix(1);
        } else if (text.starts_with(noBreakSpace)) {
            text.remove_prefix(noBreakSpace.size());
        } else if (text.ends_with(noBreakSpace)) {
            text.remove_suffix(noBreakSpace.size());
        } else {
            break;
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return result;
}

std::string suggest(std::string_view unknown, std::span<const std::string> known, std::string_view plural) {
    if (known.empty()) return "There are no " + std::string(plural) + ".";
    const std::string wanted = lowerCase(unknown.substr(0, longestQuote));
    const std::string* nearest = known.data();
    std::size_t least = std::string::npos;
    for (const std::string& name : known) {
        const std::size_t distance = editDistance(wanted, lowerCase(std::string_view(name).substr(0, longestQuote)));
        if (distance < least) {
            least = distance;
            nearest = &name;
        }
    }
    constexpr std::size_t listed = 8;
    std::string text = "The nearest is " + inQuotes(*nearest) + "; the " + std::string(plural) + " are ";
    for (std::size_t i = 0; i < std::min(listed, known.size()); ++i) text += (i == 0 ? "" : ", ") + inQuotes(known[i]);
    if (known.size() > listed) text += " and " + formatCount(std::ssize(known) - std::int64_t{listed}) + " more";
    return text + ".";
}

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

}  // namespace subhull
