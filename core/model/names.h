#pragma once

// How enumerators are spelled in files, results and flags. Each table is in the order of its enum.

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <subhull/result.h>

namespace subhull {

template <typename Enum>
inline constexpr auto spellings = nullptr;

template <>
inline constexpr auto spellings<Sense> = std::array{"maximize", "minimize"};
template <>
inline constexpr auto spellings<Method> = std::array{"auto", "textbook", "exhaustive", "cuts"};
template <>
inline constexpr auto spellings<Tree> = std::array{"native", "cbc"};
template <>
inline constexpr auto spellings<CutKind> = std::array{"si", "ali", "lepi", "lsi", "hsi", "split"};
template <>
inline constexpr auto spellings<Status> = std::array{"optimal", "infeasible", "limit"};
template <>
inline constexpr auto spellings<Limit> = std::array{"time", "nodes", "memory", "interrupt", "precision"};
template <>
inline constexpr auto spellings<Approach> =
    std::array{"dr-inequalities", "levels", "bound-branching", "tangents", "spatial-branching", "sets"};

template <typename Enum>
[[nodiscard]] std::string nameOf(Enum value) {
    return spellings<Enum>.at(static_cast<std::size_t>(value));
}

template <typename Enum>
[[nodiscard]] std::vector<std::string> namesOf() {
    return {spellings<Enum>.begin(), spellings<Enum>.end()};
}

template <typename Enum>
[[nodiscard]] std::optional<Enum> fromName(std::string_view name) {
    for (std::size_t i = 0; i < spellings<Enum>.size(); ++i) {
        if (name == spellings<Enum>[i]) return static_cast<Enum>(i);
    }
    return std::nullopt;
}

}  // namespace subhull
