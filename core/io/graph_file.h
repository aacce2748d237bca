#pragma once

#include <unordered_map>

#include "core/io/build_context.h"

namespace subhull {

struct Graph {
    std::vector<std::string> nodes{};
    std::vector<Link> links{};
    /// The numbers after an edge's two nodes: `columns[column][link]`. Their names are the header's, or "3", "4", ...
    std::vector<std::vector<double>> columns{};
    std::vector<std::string> columnNames{};
    /// Unset if the file does not say.
    std::optional<bool> directed{};

    /// The position of a node, which is added if it is new.
    int node(std::string_view name);

private:
    std::unordered_map<std::string, int> index_;
};

/// The one graph reader: DIMACS, Biq Mac (a line of counts, then edges), or an edge list with comments and perhaps a
/// header. Throws InputError.
[[nodiscard]] Graph readGraph(const JsonNode& file, BuildContext& context);

}  // namespace subhull
