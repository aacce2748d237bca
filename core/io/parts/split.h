#pragma once

#include "core/analysis/partition.h"
#include "core/io/parts/part_file.h"

namespace subhull {

struct SplitRequest {
    int parts = 2;
    std::filesystem::path folder{};
    /// See partition().
    std::optional<Seconds> searchTime{};
};

struct Split {
    std::vector<std::filesystem::path> files;
    /// The value of the best plan, which every part was handed, and a bound on the whole.
    Standing standing;
    /// Whether the short solve already ended in a proof.
    bool isSolved = false;
};

/// The object that `subhull-cli split --json` prints.
[[nodiscard]] Json splitJson(const Split& split);

/// The files of a folder that the pattern *.json matches in a shell, sorted. Throws InputError.
[[nodiscard]] std::vector<std::filesystem::path> problemFilesIn(const std::filesystem::path& folder);

/// Writes the parts of `whole` into the folder, which it makes, in place of any earlier parts there. Results stay,
/// since `merge` knows which still hold. Throws InputError, and Cancelled after a stop.
[[nodiscard]] Split splitProblem(const PartFile& whole, const SplitRequest& request, BuildContext& context);

}  // namespace subhull
