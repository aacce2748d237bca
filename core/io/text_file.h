#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace subhull {

using Warnings = std::vector<std::string>;

/// The one place where files are read. Returns UTF-8 with '\n' line ends and no byte-order mark, from UTF-8, UTF-16,
/// UTF-32 or, with a warning, Windows-1252. Throws InputError for a missing, unreadable, binary or oversized file.
[[nodiscard]] std::string readTextFile(const std::filesystem::path& file, Warnings& warnings);

/// Replaces `file` in one step, so that a failure, reported as an InputError, leaves the old one whole.
void writeTextFile(const std::filesystem::path& file, std::string_view text);

}  // namespace subhull
