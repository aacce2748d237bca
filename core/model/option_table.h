#pragma once

#include <optional>
#include <span>
#include <string>

#include <subhull/options.h>

namespace subhull {

/// One numeric option. This table feeds the problem file, the command line, the window and validation.
struct NumericOption {
    const char* key;    ///< In the file's "options"; the flag is the same with dashes.
    const char* label;  ///< In the window.
    const char* help;
    double least;
    double most;
    bool whole;
    std::optional<double> (*get)(const Options&);
    /// Takes a value that passed check().
    void (*set)(Options&, double);

    [[nodiscard]] std::string flag() const;
    /// Throws an InputError that blames `setting` if `value` is not allowed.
    void check(double value, const std::string& setting) const;
};

[[nodiscard]] std::span<const NumericOption> numericOptions();

/// Throws InputError for a value out of range.
void checkOptions(const Options& options);

}  // namespace subhull
