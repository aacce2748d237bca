#include "core/io/tables/table.h"

#include <algorithm>
#include <array>

#include <subhull/error.h>

#include "core/io/tables/delimited_text.h"
#include "core/model/text.h"

namespace subhull {
namespace {

constexpr int sampledRecords = 60;

/// Without a currency or percent sign.
std::string_view withoutUnit(std::string_view text) {
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    if (!text.empty() && !(isDigit(text.front()) && isDigit(text.back()))) {
        for (const std::string_view sign : {"$", "\u20AC", "\u00A3", "\u00A5"}) {
            if (text.starts_with(sign)) return trimmed(text.substr(sign.size()));
            if (text.ends_with(sign)) return trimmed(text.substr(0, text.size() - sign.size()));
        }
    }
    return text.ends_with('%') ? trimmed(text.substr(0, text.size() - 1)) : text;
}

bool isNumberEitherWay(std::string_view text) {
    text = withoutUnit(text);
    return parseNumber(text, DecimalMark::Point) || parseNumber(text, DecimalMark::Comma);
}

RawTable readCells(Source source, const ImportSettings& settings, Warnings& warnings, WorkMeter& meter) {
    if (source.isWorkbook()) return readWorkbook(source, settings.sheet, warnings, meter);
    if (!settings.delimiter && settings.headerLine.value_or(0) == 0) {
        if (isArff(source.content)) return readArff(source, meter);
        if (isIntelLog(source.content)) return readIntelLog(std::move(source), meter);
        if (std::optional<RawTable> table = readIndexTracking(source, meter)) return std::move(*table);
        if (std::optional<RawTable> table = readLabelList(source)) return std::move(*table);
    }
    const char delimiter = settings.delimiter ? characterOf(*settings.delimiter) : detectDelimiter(source.content);
    const std::size_t known = std::string_view(",;\t| ").find(delimiter);
    return {
        known == std::string_view::npos ? "delimited text" : nameOf(static_cast<Delimiter>(known)) + "-separated text",
        splitDelimited(std::move(source.content), delimiter, source.file, meter), std::nullopt, delimiter};
}

}  // namespace

Table::Table(const std::filesystem::path& file, Header header, const ImportSettings& settings, WorkMeter& meter)
    : file_(file), raw_(readCells(readSource(file, settings.encoding, warnings_), settings, warnings_, meter)) {
    layOut(header, settings, meter);
}

Table::Table(Source source, Warnings warnings, Header header, const ImportSettings& settings, WorkMeter& meter)
    : file_(source.file),
      warnings_(std::move(warnings)),
      raw_(readCells(std::move(source), settings, warnings_, meter)) {
    layOut(header, settings, meter);
}

void Table::layOut(Header header, const ImportSettings& settings, WorkMeter& meter) {
    const Cells& cells = raw_.cells;
    endRecord_ = cells.recordCount();
    if (raw_.names) {
        names_ = *raw_.names;
    } else if (settings.headerLine) {
        while (firstRecord_ < endRecord_ && cells.line(firstRecord_) < *settings.headerLine) ++firstRecord_;
        if (rowCount() > 0) takeNames(*settings.headerLine > 0);
    } else if (rowCount() > 0) {
        firstRecord_ = findFirstRecord();
        if (firstRecord_ > 0) {
            warnings_.push_back(file_.string() + ": the text above line " + std::to_string(cells.line(firstRecord_)) +
                                R"( was taken for a title and skipped. The import setting "header_line" decides.)");
        }
        takeNames(startsWithHeader(header));
    }
    if (!raw_.names) dropTotals();
    if (rowCount() == 0)
        throw InputError({.file = file_.string(),
                          .cause = "the table has no data rows",
                          .remedy = "Check that it is the right file."});
    checkWidths();
    assignRoles(settings.roles);
    mark_ = settings.decimal;
    if (!mark_) mark_ = raw_.names ? DecimalMark::Point : detectDecimalMark(meter);
    dates_ = settings.dates;
}

int Table::numbersIn(int record) const {
    int count = 0;
    for (int column = 0; column < raw_.cells.width(record); ++column)
        count += isNumberEitherWay(raw_.cells.cell(record, column)) ? 1 : 0;
    return count;
}

int Table::findFirstRecord() const {
    const Cells& cells = raw_.cells;
    std::vector<int> widths(std::min(sampledRecords, cells.recordCount()));
    for (int record = 0; record < std::ssize(widths); ++record) widths[record] = filledWidth(record);
    std::ranges::sort(widths);
    const int usualWidth = widths[widths.size() / 2];
    // Unless commas or the like mark the cells, a title splits into any number of words.
    const auto isTitle = [&](int record) {
        const bool nextIsText = record + 1 < cells.recordCount() && numbersIn(record + 1) == 0;
        const bool spaced = raw_.delimiter == whitespace;
        return filledWidth(record) < usualWidth || (cells.cell(record, 0).starts_with("# ") && nextIsText) ||
               (spaced && numbersIn(record) < usualWidth - 1 &&
                (filledWidth(record) > usualWidth || cells.cell(record, 0) == "#"));
    };
    int record = 0;
    while (isTitle(record)) {
        if (++record == cells.recordCount()) return 0;
    }
    // Numbers straight after a row of names that is too short: that is a broken header, not a title.
    const bool brokenHeader = record > 0 && numbersIn(record) > 0 && 2 * filledWidth(record - 1) > usualWidth &&
                              filledWidth(record - 1) < usualWidth && !cells.cell(record - 1, 0).starts_with('#');
    return brokenHeader ? record - 1 : record;
}

bool Table::startsWithHeader(Header header) const {
    if (header == Header::Required) return true;
    if (header == Header::Optional) return numbersIn(firstRecord_) == 0;
    if (header == Header::Doubtful && isNumber(0, 0) && isNumber(0, 1)) return false;
    for (int column = 0; column < filledWidth(firstRecord_); ++column) {
        const std::string_view first = cell(0, column);
        if (rowCount() > 1 && !isNumber(0, column) && !meansMissing(first) && isNumber(1, column)) return true;
        for (std::size_t role = 0; role < spellings<Role>.size(); ++role) {
            if (first.size() > 1 && isUsualName(static_cast<Role>(role), first)) return true;
        }
    }
    if (rowCount() > 1 && cell(0, 0).empty() && !cell(1, 0).empty()) return true;
    if (header == Header::Likely) {
        // A column's name does not come again among its values.
        for (int row = 1; row < rowCount(); ++row) {
            if (cell(row, 0) == cell(0, 0) || (!cell(0, 1).empty() && cell(row, 1) == cell(0, 1))) return false;
        }
        return numbersIn(firstRecord_) == 0;
    }
    return lowerCase(cell(0, 0)) == "u" && lowerCase(cell(0, 1)) == "v";
}

void Table::takeNames(bool fromFirstRecord) {
    int width = filledWidth(firstRecord_);
    firstColumn_ = width;
    for (int record = firstRecord_; record < endRecord_; ++record) {
        for (int column = 0; column < firstColumn_; ++column) {
            if (!raw_.cells.cell(record, column).empty()) firstColumn_ = column;
        }
        if (!fromFirstRecord && (!raw_.delimiter || raw_.cells.width(record) == raw_.cells.width(firstRecord_)))
            width = std::max(width, filledWidth(record));
    }
    names_.resize(width - firstColumn_);
    if (!fromFirstRecord) return;
    for (int column = 0; column < columnCount(); ++column) names_[column] = cell(0, column);
    ++firstRecord_;
}

void Table::dropTotals() {
    constexpr std::array<std::string_view, 6> words{"total", "totals", "grand total", "sum", "mean", "average"};
    while (rowCount() > 1 && std::ranges::count(words, lowerCase(raw_.cells.cell(endRecord_ - 1, firstColumn_))) > 0) {
        --endRecord_;
        warnings_.push_back(file_.string() + ": line " + std::to_string(raw_.cells.line(endRecord_)) + " starts with " +
                            inQuotes(raw_.cells.cell(endRecord_, firstColumn_)) + " and was skipped as a summary row.");
    }
}

void Table::checkWidths() const {
    const int width = firstColumn_ + columnCount();
    for (int record = firstRecord_; record < endRecord_; ++record) {
        if ((!raw_.delimiter || raw_.cells.width(record) >= width) && filledWidth(record) <= width) continue;
        throw InputError(
            {.file = file_.string(),
             .place = "line " + std::to_string(raw_.cells.line(record)),
             .cause = "the row has " + formatCount(raw_.cells.width(record)) + " cells where the first has " +
                      formatCount(width),
             .remedy =
                 R"(Complete or remove the row; a cell that holds the delimiter needs quotes. The import settings "delimiter" and "header_line" can correct a wrong guess.)"});
    }
}

void Table::assignRoles(const std::map<std::string, Role>& roles) {
    roles_.resize(columnCount());
    std::vector<std::string> labels(columnCount());
    for (int column = 0; column < columnCount(); ++column) labels[column] = label(column);
    for (const auto& [name, role] : roles) {
        auto found = std::ranges::find(labels, name);
        if (found == labels.end()) found = std::ranges::find(labels, lowerCase(name), lowerCase);
        if (found != labels.end()) {
            roles_[found - labels.begin()] = role;
        } else if (role != Role::Ignored) {
            throw InputError(
                {.file = file_.string(),
                 .place = "header",
                 .cause = R"(the import setting "roles" names a column )" + inQuotes(name) + " that is not there",
                 .remedy = suggest(name, labels, "columns")});
        }
    }
}

std::optional<DecimalMark> Table::detectDecimalMark(WorkMeter& meter) const {
    bool points = false;
    bool commas = false;
    bool eitherWithComma = false;
    for (int row = 0; row < rowCount(); ++row) {
        meter.spend(20 * Work{columnCount()});
        for (int column = 0; column < columnCount(); ++column) {
            const std::string_view text = withoutUnit(cell(row, column));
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
    const bool doubtful = commas || eitherWithComma || raw_.delimiter == ';';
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

bool Table::isNumeric(int column) const {
    int balance = 0;
    for (int row = 0, seen = 0; row < rowCount() && seen < sampledRecords; ++row) {
        if (meansMissing(cell(row, column))) continue;
        ++seen;
        balance += isNumber(row, column) ? 1 : -1;
    }
    return balance > 0;
}

double Table::number(int row, int column) const {
    const std::string_view text = withoutUnit(cell(row, column));
    const double divisor = cell(row, column).ends_with('%') ? 100 : 1;
    const std::optional<double> value = parseNumber(text, mark_.value_or(DecimalMark::Point));
    if (value && mark_) return *value / divisor;
    const std::optional<double> other =
        parseNumber(text, mark_ == DecimalMark::Comma ? DecimalMark::Point : DecimalMark::Comma);
    if (other && (mark_ || (value && *value != *other))) {
        fail(row, column,
             value ? inQuotes(text) + " could be " + formatExactly(*value) + " or " + formatExactly(*other)
                   : inQuotes(text) + " does not have the decimal mark of the rest",
             R"(Set the import setting "decimal" to "point" or "comma", and use that one throughout.)");
    }
    if (value || other) return (value ? *value : *other) / divisor;
    fail(row, column, text.empty() ? "the cell is empty" : inQuotes(text) + " is not a finite number",
         "Correct it, or leave its row or column out.");
}

void Table::fail(int row, int column, std::string cause, std::string remedy) const {
    const std::string name = names_[column].empty() ? std::to_string(column + 1) : inQuotes(names_[column]);
    throw InputError({.file = file_.string(),
                      .place = "line " + std::to_string(raw_.cells.line(firstRecord_ + row)) + ", column " + name,
                      .cause = std::move(cause),
                      .remedy = std::move(remedy)});
}

}  // namespace subhull
