#pragma once

#include "core/io/tables/cells.h"
#include "core/model/work_meter.h"

namespace subhull {

/// As a delimiter, it stands for any run of spaces and tabs.
inline constexpr char whitespace = ' ';

/// The one on which most of the first lines agree, or that Excel's line "sep=" names.
[[nodiscard]] char detectDelimiter(std::string_view text);

/// Trimmed, unquoted cells. Throws an InputError that names `file` for broken quotes or too many cells.
[[nodiscard]] Cells splitDelimited(std::string text, char delimiter, const std::filesystem::path& file,
                                   WorkMeter& meter);

}  // namespace subhull
