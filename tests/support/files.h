#pragma once

#include <QString>
#include <QTemporaryDir>
#include <filesystem>
#include <functional>
#include <string>

namespace subhull::test {

/// A folder that is removed at the end of a test.
class Scratch {
public:
    [[nodiscard]] std::filesystem::path path(const std::string& name) const;
    /// Returns the file's path.
    std::filesystem::path write(const std::string& name, std::string_view bytes) const;  // NOLINT(*-use-nodiscard)
    [[nodiscard]] std::string read(const std::string& name) const;

    /// A maximization of `objective` with `rest` among its keys, both as JSON text.
    [[nodiscard]] std::filesystem::path problem(const std::string& objective, const std::string& rest = {}) const;
    /// One that no method proves within minutes.
    [[nodiscard]] std::filesystem::path endlessProblem() const;

private:
    QTemporaryDir folder_;
};

/// The message of the InputError that `action` throws, or "no error".
QString refusal(const std::function<void()>& action);

/// A file under tests/files.
std::filesystem::path testFile(const std::string& name);

/// A file under SUBHULL_DATA; empty if it is not there.
std::filesystem::path publicData(const std::string& name);

}  // namespace subhull::test
