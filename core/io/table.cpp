#include "core/io/table.h"

#include <algorithm>
#include <array>

#include <subhull/error.h>

#include "core/model/text.h"

namespace subhull {
namespace {

bool isNumberEitherWay(std::string_view text) {
    return parseNumber(text, DecimalMark::Point) || parseNumber(text, DecimalMark::Comma);
}

}  // namespace

Table::Table(std::filesystem::path file, Header header, WorkMeter& meter)
    : file_(std::move(file)), text_(readTextFile(file_, warnings_), file_, meter), endRecord_(text_.recordCount()) {
    if (text_.recordCount() > 0) {
        firstRecord_ = findFirstRecord();
        if (firstRecord_ > 0) {
            warnings_.push_back(file_.string() + ": the text above line " + std::to_string(text_.line(firstRecord_)) +
                                " was taken for a title and skipped.");
        }
        names_.resize(filledWidth(firstRecord_));
        if (header == Header::Required || numbersIn(firstRecord_) == 0) {
            for (int column = 0; column < columnCount(); ++column) names_[column] = text_.cell(firstRecord_, column);
            ++firstRecord_;
        }
    }
    dropTotals();
    if (rowCount() == 0) {
        throw InputError({.file = file_.string(),
                          .cause = "the table has no data rows",
                          .remedy = "Check that it is the right file."});
    }
    checkWidths();
    mark_ = detectDecimalMark(meter);
}

int Table::filledWidth(int record) const {
    int width = text_.width(record);
    while (text_.cell(record, width - 1).empty()) --width;
    return width;
}

int Table::numbersIn(int record) const {
    int count = 0;
    for (int column = 0; column < text_.width(record); ++column)
        count += isNumberEitherWay(text_.cell(record, column)) ? 1 : 0;
    return count;
}

int Table::findFirstRecord() const {
    constexpr int sampledRecords = 60;
    std::vector<int> widths;
    widths.reserve(sampledRecords);
    for (int record = 0; record < std::min(sampledRecords, text_.recordCount()); ++record)
        widths.push_back(filledWidth(record));
    std::ranges::sort(widths);
    const int usualWidth = widths[widths.size() / 2];
    int record = 0;
    while (filledWidth(record) < usualWidth || (text_.cell(record, 0).starts_with("# ") &&
                                                record + 1 < text_.recordCount() && numbersIn(record + 1) == 0)) {
        if (++record == text_.recordCount()) return 0;
    }
    // Numbers straight after a row of names that is too short: that is a broken header, not a title.
    const bool brokenHeader = record > 0 && numbersIn(record) > 0 && 2 * filledWidth(record - 1) > usualWidth;
    return brokenHeader ? record - 1 : record;
}

void Table::dropTotals() {
    constexpr std::array<std::string_view, 6> words{"total", "totals", "grand total", "sum", "mean", "average"};
    while (rowCount() > 1 && std::ranges::count(words, lowerCase(text_.cell(endRecord_ - 1, 0))) > 0) {
        --endRecord_;
        warnings_.push_back(file_.string() + ": line " + std::to_string(text_.line(endRecord_)) + " starts with " +
                            inQuotes(text_.cell(endRecord_, 0)) + " and was skipped as a summary row.");
    }
}

void Table::checkWidths() const {
    for (int record = firstRecord_; record < endRecord_; ++record) {
        if (text_.width(record) >= columnCount() && filledWidth(record) <= columnCount()) continue;
        throw InputError({.file = file_.string(),
                          .place = "line " + std::to_string(text_.line(record)),
                          .cause = "the row has " + formatCount(text_.width(record)) + " cells where the first has " +
                                   formatCount(columnCount()),
                          .remedy = "Complete or remove the row; a cell that holds the delimiter needs quotes."});
    }
}

std::optional<DecimalMark> Table::detectDecimalMark(WorkMeter& meter) const {
    bool points = false;
    bool commas = false;
    bool eitherWithComma = false;
    for (int row = 0; row < rowCount(); ++row) {
        meter.spend(20 * Work{columnCount()});
        for (int column = 0; column < columnCount(); ++column) {
            const std::string_view text = cell(row, column);
            const bool hasComma = text.find(',') != std::string_view::npos;
            if (!hasComma && (points || text.find('.') == std::string_view::npos)) continue;
            const bool asPoint = parseNumber(text, DecimalMark::Point).has_value();
            const bool asComma = parseNumber(text, DecimalMark::Comma).has_value();
            points = points || (asPoint && !asComma);
            commas = commas || (asComma && !asPoint);
            eitherWithComma = eitherWithComma || (asPoint && asComma && hasComma);
        }
    }
    if (points != commas) return points ? DecimalMark::Point : DecimalMark::Comma;
    // Semicolons come from places where "1.234" is a thousand and more.
    const bool doubtful = commas || eitherWithComma || text_.delimiter() == ';';
    return doubtful ? std::nullopt : std::optional(DecimalMark::Point);
}

std::optional<int> Table::findColumn(std::initializer_list<std::string_view> wanted) const {
    for (int column = 0; column < columnCount(); ++column) {
        if (std::ranges::find(wanted, lowerCase(names_[column])) != wanted.end()) return column;
    }
    return std::nullopt;
}

bool Table::isNumber(int row, int column) const {
    return isNumberEitherWay(cell(row, column));
}

double Table::percentage(int row, int column) const {
    const std::string_view text = cell(row, column);
    return parse(trimmed(text.substr(0, text.size() - 1)), row, column) / 100;
}

double Table::parse(std::string_view text, int row, int column) const {
    const std::optional<double> value = parseNumber(text, mark_.value_or(DecimalMark::Point));
    if (value && mark_) return *value;
    const std::optional<double> withComma = parseNumber(text, DecimalMark::Comma);
    if (value && withComma && *value != *withComma) {
        fail(row, column, inQuotes(text) + " could be " + formatExactly(*value) + " or " + formatExactly(*withComma),
             "Save the file with commas between cells, decimal points and no thousands separators.");
    }
    if (value || withComma) return value ? *value : *withComma;
    fail(row, column, text.empty() ? "the cell is empty" : inQuotes(text) + " is not a finite number",
         "Correct it, or leave its row or column out.");
}

void Table::fail(int row, int column, std::string cause, std::string remedy) const {
    const std::string name = names_[column].empty() ? std::to_string(column + 1) : inQuotes(names_[column]);
    throw InputError({.file = file_.string(),
                      .place = "line " + std::to_string(text_.line(firstRecord_ + row)) + ", column " + name,
                      .cause = std::move(cause),
                      .remedy = std::move(remedy)});
}

}  // namespace subhull
