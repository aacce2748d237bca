#pragma once

#include "core/io/build_context.h"

namespace subhull {

/// A file of lines of words, such as DIMACS, OR-Library and EPANET files, read line by line. Spaces, tabs and commas
/// separate words; where a line has semicolons and they start no comment, they do, and its commas are decimal marks.
class WordLines {
public:
    /// A word that starts with one of `commentMarks` ends its line.
    WordLines(const JsonNode& file, std::string_view commentMarks, BuildContext& context);

    /// Moves to the next line that has words; false at the end.
    bool next();
    /// The same, but the end is a fault: `what` is missing.
    void require(const std::string& what);

    [[nodiscard]] std::size_t size() const { return words_.size(); }
    /// The comments above the first line with words.
    [[nodiscard]] std::string_view preamble() const { return std::string_view(text_).substr(0, preambleEnd_); }

    // These throw InputError if the line has no such word, or it is not what is asked for.
    [[nodiscard]] std::string_view word(std::size_t index) const;
    [[nodiscard]] double number(std::size_t index) const;
    [[nodiscard]] int integer(std::size_t index, std::int64_t least, std::int64_t most) const;
    [[nodiscard]] bool isNumber(std::size_t index) const;
    /// Throws InputError unless the line has `count` words; `layout` names them.
    void expect(std::size_t count, const std::string& layout) const;

    [[noreturn]] void fail(std::string cause, std::string remedy) const;

private:
    void split(std::string_view line);

    std::filesystem::path file_;
    std::string setting_;
    std::string_view commentMarks_;
    WorkMeter& meter_;
    std::string text_;
    std::size_t at_ = 0;
    std::size_t preambleEnd_ = std::string::npos;
    int line_ = 0;
    std::vector<std::string_view> words_;
    DecimalMark mark_ = DecimalMark::Point;
};

}  // namespace subhull
