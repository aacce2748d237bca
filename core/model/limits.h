#pragma once

// Size limits. docs/limits.md states them; input past one is refused before any slow work.

#include <cstdint>

namespace subhull::limits {

inline constexpr std::int64_t fileBytes = 256'000'000;
inline constexpr std::int64_t unpackedBytes = 500'000'000;  ///< Of all the parts that are read from an xlsx file.
inline constexpr int nestingDepth = 32;                     ///< In JSON and GML.
inline constexpr std::int64_t tableCells = 30'000'000;
inline constexpr std::int64_t elements = 100'000;  ///< Items times types.
inline constexpr std::int64_t readingRows = 200'000;
inline constexpr std::int64_t binsPerSensor = 65'535;
inline constexpr std::int64_t constraintTerms = 5'000'000;
inline constexpr std::int64_t tableValues = 1 << 20;
inline constexpr std::int64_t assets = 1000;
inline constexpr std::int64_t graphEdges = 5'000'000;
inline constexpr std::int64_t topics = 100;
/// On nodes times topics times samples, and on the live arcs of all samples.
inline constexpr std::int64_t cascadeCells = 60'000'000;
inline constexpr std::int64_t reportTriples = 20'000'000;
/// On the size of coefficients and bounds. Clp aborts the process on numbers from 1e25.
inline constexpr double magnitude = 1e15;

}  // namespace subhull::limits
