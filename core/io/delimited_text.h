#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/work_meter.h"

namespace subhull {

/// Text split into records of trimmed, unquoted cells. Records with no content are left out.
class DelimitedText {
public:
    /// Stands for any run of spaces and tabs.
    static constexpr char whitespace = ' ';

    /// Finds the delimiter unless it is given. Throws an InputError that names `file` for broken quotes or too many
    /// cells.
    DelimitedText(std::string_view text, const std::filesystem::path& file, WorkMeter& meter,
                  std::optional<char> delimiter = {});

    [[nodiscard]] char delimiter() const { return delimiter_; }
    [[nodiscard]] int recordCount() const { return static_cast<int>(lines_.size()); }
    [[nodiscard]] int width(int record) const { return static_cast<int>(firstCell_[record + 1] - firstCell_[record]); }
    /// Where the record starts in the file, from 1.
    [[nodiscard]] int line(int record) const { return lines_[record]; }

    [[nodiscard]] std::string_view cell(int record, int column) const {
        const std::size_t index = firstCell_[record] + column;
        return std::string_view(cells_).substr(cellStarts_[index], cellStarts_[index + 1] - cellStarts_[index]);
    }

private:
    class Splitter;

    char delimiter_ = ',';
    std::string cells_;
    std::vector<std::uint32_t> cellStarts_{0};
    std::vector<std::uint32_t> firstCell_{0};
    std::vector<int> lines_;
};

}  // namespace subhull
