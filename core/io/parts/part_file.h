#pragma once

#include "core/io/problem/problem_file.h"
#include "core/io/results/outcome.h"

namespace subhull {

/// The key "part" of a problem file that `split` wrote.
struct PartTag {
    static constexpr int mostParts = 10'000;

    /// From 1.
    int number = 1;
    int count = 1;
    /// So many of the file's last plain constraints are this part's own; so many before them, those of the part that it
    /// was split from.
    int ownConstraints = 0;
    int inheritedConstraints = 0;
    /// The best plans known when it was split. They need not lie in this part.
    std::vector<Solution> known{};
    /// On the problem that was split, with the data whose digest is `data`.
    std::optional<double> bound{};
    std::string data{};
    /// The same in all parts of one split.
    std::string split{};
    /// Of the problem and of all the above but `known`, which is checked when it is used.
    std::string seal{};
};

/// A problem file that may be a part.
struct PartFile {
    ProblemFile file;
    std::optional<PartTag> tag{};

    /// What the tag's seal is if nothing but the options, the title and the data's place was edited. It needs a tag, as
    /// do the others.
    [[nodiscard]] std::string seal() const;
    /// The problem that was split, which may itself be a part.
    [[nodiscard]] ProblemFile parent() const;
    /// The problem before any split.
    [[nodiscard]] ProblemFile original() const;
};

/// Throws InputError.
[[nodiscard]] PartFile readPartFile(const std::filesystem::path& path, Warnings& warnings);
[[nodiscard]] Json partFileJson(const PartFile& part);

/// Of the problem that a file states, leaving out its data, its options and its title.
[[nodiscard]] std::string statementDigest(ProblemFile file);
/// Guards against accidents, not against forgery.
[[nodiscard]] std::string checksumOf(const Json& json);

/// Ties a result to the problem and the data that it is for, and to its own figures. `statement` is from
/// statementDigest(), and `data` from digestOf() of the original problem. Throws InputError for a malformed result.
[[nodiscard]] std::string resultChecksum(const JsonNode& result, const std::string& statement, const std::string& data);

/// Adds the key "part" by which `merge` knows the result of `file`.
void stampAsPart(Outcome& outcome, const ProblemFile& file, const std::string& data);

/// Solves a part together with the plans handed to it, so that the result is the best of both. `problem` is the part's,
/// and `context` what built its objective. Throws as solve() does.
[[nodiscard]] Outcome solvePart(const PartFile& part, const Problem& problem, const BuildContext& context,
                                Tuning tuning, const ProgressCallback& onProgress, const std::stop_token& stop);

}  // namespace subhull
