#include "core/io/exporting/latex.h"

#include <algorithm>

namespace subhull {
namespace {

std::string latexText(std::string_view text) {
    std::string safe;
    for (const char c : text) {
        if (std::string_view("\\^~<>|").find(c) != std::string_view::npos) {
            safe += "\\texttt{\\symbol{" + std::to_string(static_cast<int>(c)) + "}}";
            continue;
        }
        if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) safe += '\\';
        safe += c;
    }
    return safe;
}

}  // namespace

std::string latexTable(const TextTable& table) {
    std::string text = "\\begin{tabular}{";
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const auto isNumber = [column](const std::vector<std::string>& row) {
            return row[column].find_first_not_of("0123456789.,%+-e>") == std::string::npos;
        };
        text += std::ranges::all_of(table.rows, isNumber) ? 'r' : 'l';
    }
    const auto addRow = [&](const std::vector<std::string>& row) {
        for (const std::string& entry : row) text += latexText(entry) + (&entry == &row.back() ? " \\\\\n" : " & ");
    };
    text += "}\n\\hline\n";
    addRow(table.columns);
    text += "\\hline\n";
    std::ranges::for_each(table.rows, addRow);
    return text + "\\hline\n\\end{tabular}\n";
}

}  // namespace subhull
