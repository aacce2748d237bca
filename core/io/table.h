#pragma once

#include <optional>

#include "core/io/delimited_text.h"
#include "core/io/number_text.h"
#include "core/io/text_file.h"

namespace subhull {

/// A table of text cells from a CSV, TSV or space-separated file. Rows and columns count from 0.
class Table {
public:
    enum class Header {
        Required,
        Optional,  ///< The first row is data if any of its cells is a number.
    };

    /// Skips a title above the header, empty rows, and a last row of totals. Throws InputError, also for a row of
    /// another width.
    Table(std::filesystem::path file, Header header, WorkMeter& meter);

    [[nodiscard]] const std::filesystem::path& file() const { return file_; }
    [[nodiscard]] const Warnings& warnings() const { return warnings_; }
    [[nodiscard]] int rowCount() const { return endRecord_ - firstRecord_; }
    [[nodiscard]] int columnCount() const { return static_cast<int>(names_.size()); }
    /// Empty strings if there is no header.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    /// The first column with one of these lower-case names, in any letter case.
    [[nodiscard]] std::optional<int> findColumn(std::initializer_list<std::string_view> wanted) const;

    [[nodiscard]] std::string_view cell(int row, int column) const { return text_.cell(firstRecord_ + row, column); }
    /// Whether the cell is a number under either decimal mark.
    [[nodiscard]] bool isNumber(int row, int column) const;
    /// Throws InputError if it is missing, not a finite number, or could be two different ones.
    [[nodiscard]] double number(int row, int column) const { return parse(cell(row, column), row, column); }
    /// The same for a cell that ends in a percent sign, as a fraction.
    [[nodiscard]] double percentage(int row, int column) const;

    [[noreturn]] void fail(int row, int column, std::string cause, std::string remedy) const;

private:
    [[nodiscard]] int filledWidth(int record) const;
    [[nodiscard]] int numbersIn(int record) const;
    [[nodiscard]] int findFirstRecord() const;
    [[nodiscard]] double parse(std::string_view text, int row, int column) const;
    void dropTotals();
    void checkWidths() const;
    [[nodiscard]] std::optional<DecimalMark> detectDecimalMark(WorkMeter& meter) const;

    std::filesystem::path file_;
    Warnings warnings_;
    DelimitedText text_;
    int firstRecord_ = 0;
    int endRecord_;
    std::vector<std::string> names_;
    std::optional<DecimalMark> mark_;  ///< Unset if the file does not show which it uses.
};

}  // namespace subhull
