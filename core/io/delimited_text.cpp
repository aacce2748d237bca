#include "core/io/delimited_text.h"

#include <algorithm>
#include <map>

#include <subhull/error.h>

#include "core/model/limits.h"
#include "core/model/text.h"

namespace subhull {
namespace {

/// How many of the first lines agree on the most usual number of `delimiter`s outside quotes, that number not being 0.
int agreement(std::string_view text, char delimiter) {
    constexpr int sampledLines = 60;
    std::map<int, int> linesByCount;
    int count = 0;
    int lines = 0;
    bool quoted = false;
    bool content = false;
    for (std::size_t i = 0; i <= text.size() && lines < sampledLines; ++i) {
        const char c = i < text.size() ? text[i] : '\n';
        if (c == '"') quoted = !quoted;
        if (c == '\n' && (!quoted || i == text.size())) {
            if (content && count > 0) ++linesByCount[count];
            lines += content ? 1 : 0;
            count = 0;
            content = false;
        } else if (c == delimiter && !quoted) {
            count += content || delimiter != '\t' || i == 0 || text[i - 1] == '\n' ? 1 : 0;
        } else if (c != ' ' && c != '\t') {
            content = true;
        }
    }
    int most = 0;
    for (const auto& [delimiters, lineCount] : linesByCount) most = std::max(most, lineCount);
    return 2 * most >= lines ? most : 0;
}

char detectDelimiter(std::string_view text) {
    char best = DelimitedText::whitespace;
    int bestAgreement = 0;
    // On a tie the comma loses, since it may be a decimal mark.
    for (const char delimiter : {'\t', ';', '|', ','}) {
        if (const int lines = agreement(text, delimiter); lines > bestAgreement) {
            best = delimiter;
            bestAgreement = lines;
        }
    }
    if (bestAgreement > 0) return best;
    // Ragged lines: go by the first one, so that the fault is reported at its line.
    const std::string_view first = trimmed(text).substr(0, trimmed(text).find('\n'));
    const std::size_t at = first.find_first_of("\t;|,");
    return at == std::string_view::npos || first.starts_with('#') ? DelimitedText::whitespace : first[at];
}

}  // namespace

class DelimitedText::Splitter {
public:
    Splitter(DelimitedText& out, std::string_view text, int line, const std::filesystem::path& file)
        : out_(out), text_(text), line_(line), file_(file) {}

    void run(WorkMeter& meter) {
        while (at_ < text_.size()) {
            const std::size_t begin = at_;
            readRecord();
            meter.spend(10 * static_cast<Work>(at_ - begin));
        }
    }

private:
    void readRecord() {
        const int firstLine = line_;
        const std::size_t charactersBefore = out_.cells_.size();
        while (readCell()) {
            if (std::ssize(out_.cellStarts_) > limits::tableCells) {
                fail("the table has more than the limit of " + formatCount(limits::tableCells) + " cells",
                     "Keep only the rows and columns that you need.");
            }
        }
        ++line_;
        if (out_.cells_.size() == charactersBefore) {
            out_.cellStarts_.resize(out_.firstCell_.back() + 1);
            return;
        }
        out_.firstCell_.push_back(static_cast<std::uint32_t>(out_.cellStarts_.size() - 1));
        out_.lines_.push_back(firstLine);
    }

    /// Returns whether the record has another cell.
    bool readCell() {
        skipBlanks();
        if (peek() == '"') {
            out_.cells_ += trimmed(readQuoted());
        } else {
            const std::size_t begin = at_;
            while (!atCellEnd()) ++at_;
            out_.cells_ += trimmed(text_.substr(begin, at_ - begin));
        }
        out_.cellStarts_.push_back(static_cast<std::uint32_t>(out_.cells_.size()));
        const bool spaced = atCellEnd();
        skipBlanks();
        if (!spaced && !atCellEnd()) fail("text follows a closing quote", "Inside quotes, write a quote as two.");
        const bool more = peek() != '\n';
        if (!more || out_.delimiter_ != whitespace) ++at_;
        return more;
    }

    std::string readQuoted() {
        std::string cell;
        do {
            const std::size_t close = text_.find('"', ++at_);
            if (close == std::string_view::npos) fail("a quote is never closed", "Close it, or remove it.");
            cell += text_.substr(at_, close + 1 - at_);
            at_ = close + 1;
        } while (peek() == '"');
        cell.pop_back();
        line_ += static_cast<int>(std::ranges::count(cell, '\n'));
        return cell;
    }

    [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\n'; }

    [[nodiscard]] bool atCellEnd() const {
        const char c = peek();
        return c == '\n' || c == out_.delimiter_ || (c == '\t' && out_.delimiter_ == whitespace);
    }

    void skipBlanks() {
        while (peek() == ' ' || (peek() == '\t' && out_.delimiter_ != '\t')) ++at_;
    }

    [[noreturn]] void fail(std::string cause, std::string remedy) const {
        throw InputError({.file = file_.string(),
                          .place = "line " + std::to_string(line_),
                          .cause = std::move(cause),
                          .remedy = std::move(remedy)});
    }

    DelimitedText& out_;
    std::string_view text_;
    std::size_t at_ = 0;
    int line_;
    const std::filesystem::path& file_;
};

DelimitedText::DelimitedText(std::string_view text, const std::filesystem::path& file, WorkMeter& meter,
                             std::optional<char> delimiter) {
    int firstLine = 1;
    if (text.size() > 5 && lowerCase(text.substr(0, 4)) == "sep=" && text[5] == '\n') {  // Excel's hint.
        delimiter_ = text[4];
        text.remove_prefix(6);
        ++firstLine;
    } else {
        delimiter_ = delimiter ? *delimiter : detectDelimiter(text);
    }
    cells_.reserve(text.size());
    Splitter(*this, text, firstLine, file).run(meter);
}

}  // namespace subhull
