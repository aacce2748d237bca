#pragma once

#include "core/io/parts/part_file.h"

namespace subhull {

/// What `merge` makes of one part.
enum class PartState {
    Finished,
    Stopped,  ///< At a limit, or at a wider gap than the problem's. Its solution and bound count.
    Missing,  ///< The part's file or its result.
    Stale,    ///< The result is of another problem or of other data, or the part's file or the result was edited.
    Garbled,
};

template <>
inline constexpr auto spellings<PartState> = std::array{"finished", "stopped", "missing", "stale", "garbled"};

struct PartResult {
    PartState state = PartState::Missing;
    /// The rest is set only if isUsable(). Only the standing, the status and the limit are read.
    Result result{};
    /// All that it names: worst cases, if only those of a given plan are sought.
    std::vector<Solution> solutions{};
    /// The gaps that it was solved to, and how many solutions it sought.
    Options options{};

    [[nodiscard]] bool isUsable() const { return state == PartState::Finished || state == PartState::Stopped; }
};

/// Reads NAME.result, or NAME.json.result, beside the part NAME.json. See resultChecksum() for `statement` and `data`.
[[nodiscard]] PartResult readPartResult(const std::filesystem::path& part, const std::string& statement,
                                        const std::string& data, bool worstCases);

}  // namespace subhull
