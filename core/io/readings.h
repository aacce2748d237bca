#pragma once

#include "core/io/build_context.h"

namespace subhull {

/// Sensor readings by type and site, from a table with columns TYPE_SITE or from inline {type: {site: [values]}}.
/// Cells are judged only when they are asked for, so faults in unused rows and columns do no harm.
class Readings {
public:
    Readings(JsonNode node, BuildContext& context);

    [[nodiscard]] const std::vector<std::string>& types() const { return types_; }
    /// The position of a type in types(), in any letter case if none matches exactly. Blames `name` otherwise.
    [[nodiscard]] std::size_t findType(const JsonNode& name) const;
    [[nodiscard]] const std::vector<std::string>& sites(std::size_t type) const { return series_[type].sites; }
    [[nodiscard]] int rowCount() const { return rowCount_; }

    /// `values[site][row]`. With `allowText`, a type whose cells are all words gets a number for each word.
    /// Blames `siteSetting` for an unknown site.
    [[nodiscard]] std::vector<std::vector<double>> values(std::size_t type, const std::vector<std::string>& sites,
                                                          const std::string& siteSetting, std::span<const int> rows,
                                                          bool allowText) const;

private:
    struct TypeSeries {
        std::vector<std::string> sites;
        std::vector<int> sources;  ///< Columns of the table, or positions in `lists_`.
    };

    void add(const std::string& type, const std::string& site, int source);
    [[nodiscard]] std::vector<int> sourcesOf(std::size_t type, const std::vector<std::string>& sites,
                                             const std::string& siteSetting) const;
    /// Unset for a number or a missing value.
    [[nodiscard]] std::optional<std::string> word(int source, int row) const;
    [[nodiscard]] double number(int source, int row) const;

    JsonNode node_;
    WorkMeter& meter_;
    std::shared_ptr<const Table> table_;
    std::vector<JsonNode> lists_;
    std::vector<std::string> types_;
    std::map<std::string, std::size_t> typeIndex_;
    std::vector<TypeSeries> series_;
    int rowCount_ = 0;
};

}  // namespace subhull
