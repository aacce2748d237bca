#include "core/io/readings.h"

#include <unordered_map>

namespace subhull {

Readings::Readings(JsonNode node, BuildContext& context) : node_(std::move(node)), meter_(context.meter()) {
    if (node_.isObject()) {
        for (const auto& [type, sites] : node_.members()) {
            for (const auto& [site, list] : sites.members()) {
                if (lists_.empty()) rowCount_ = static_cast<int>(list.size());
                if (list.size() != static_cast<std::size_t>(rowCount_)) {
                    list.fail("there are " + std::to_string(list.size()) + " readings where the first site has " +
                                  std::to_string(rowCount_),
                              "Give every site one reading per row.");
                }
                add(type, site, static_cast<int>(lists_.size()));
                lists_.push_back(list);
            }
        }
        if (types_.empty()) node_.fail("there are no readings", "Write {type: {site: [values]}}, or name a file.");
        return;
    }
    table_ = context.table(node_, Table::Header::Required);
    rowCount_ = table_->rowCount();
    for (int column = 0; column < table_->columnCount(); ++column) {
        const std::string_view name = table_->names()[column];
        const std::size_t split = name.rfind('_');
        if (split == std::string_view::npos || split == 0 || split + 1 == name.size()) continue;
        add(std::string(trimmed(name.substr(0, split))), std::string(trimmed(name.substr(split + 1))), column);
    }
    if (types_.empty()) {
        throw InputError({.file = table_->file().string(),
                          .place = "header",
                          .setting = node_.path(),
                          .cause = "no column is named TYPE_SITE; the first is " + inQuotes(table_->names().front()),
                          .remedy = R"(Give one row per time step, and name the columns like "temperature_12".)"});
    }
}

void Readings::add(const std::string& type, const std::string& site, int source) {
    const auto [entry, isNew] = typeIndex_.try_emplace(type, types_.size());
    if (isNew) {
        types_.push_back(type);
        series_.emplace_back();
    }
    series_[entry->second].sites.push_back(site);
    series_[entry->second].sources.push_back(source);
}

std::size_t Readings::findType(const JsonNode& name) const {
    const std::string wanted = name.name();
    if (const auto exact = typeIndex_.find(wanted); exact != typeIndex_.end()) return exact->second;
    for (std::size_t type = 0; type < types_.size(); ++type) {
        if (lowerCase(types_[type]) == lowerCase(wanted)) return type;
    }
    name.fail("the readings have no type " + inQuotes(wanted), suggest(wanted, types_, "types"));
}

std::vector<int> Readings::sourcesOf(std::size_t type, const std::vector<std::string>& sites,
                                     const std::string& siteSetting) const {
    constexpr int repeated = -1;
    std::unordered_map<std::string_view, int> sourceOfSite;
    const TypeSeries& series = series_[type];
    for (std::size_t i = 0; i < series.sites.size(); ++i) {
        if (!sourceOfSite.emplace(series.sites[i], series.sources[i]).second) sourceOfSite[series.sites[i]] = repeated;
    }
    std::vector<int> sources;
    for (const std::string& site : sites) {
        const auto found = sourceOfSite.find(site);
        if (found == sourceOfSite.end()) {
            throw InputError(
                {.setting = siteSetting,
                 .cause = "unknown site " + inQuotes(site) + ": it has no " + inQuotes(types_[type]) + " readings",
                 .remedy = "List only sites that have every type. " + suggest(site, series.sites, "sites")});
        }
        if (found->second == repeated) {
            node_.fail("two columns are named " + inQuotes(types_[type] + "_" + site), "Rename or remove one.");
        }
        sources.push_back(found->second);
    }
    return sources;
}

std::vector<std::vector<double>> Readings::values(std::size_t type, const std::vector<std::string>& sites,
                                                  const std::string& siteSetting, std::span<const int> rows,
                                                  bool allowText) const {
    const std::vector<int> sources = sourcesOf(type, sites, siteSetting);
    // One stray word among numbers is a fault, not a category.
    bool allWords = allowText;
    for (std::size_t i = 0; allWords && i < sources.size() * rows.size(); ++i) {
        meter_.spend(100);
        const int source = sources[i / rows.size()];
        const int row = rows[i % rows.size()];
        allWords = table_ ? !table_->isNumber(row, source) : !lists_[source].at(row).isNumber();
    }
    std::unordered_map<std::string, double> numberOfWord;
    std::vector<std::vector<double>> values(sources.size(), std::vector<double>(rows.size()));
    blaming(node_, [&] {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            meter_.spend(50 * std::ssize(sources));
            for (std::size_t site = 0; site < sources.size(); ++site) {
                const std::optional<std::string> text = allWords ? word(sources[site], rows[i]) : std::nullopt;
                values[site][i] =
                    text ? numberOfWord.try_emplace(*text, static_cast<double>(numberOfWord.size())).first->second
                         : number(sources[site], rows[i]);
            }
        }
    });
    return values;
}

std::optional<std::string> Readings::word(int source, int row) const {
    if (!table_ && !lists_[source].at(row).isText()) return std::nullopt;
    std::string text = table_ ? std::string(table_->cell(row, source)) : lists_[source].at(row).text();
    return meansMissing(text) ? std::nullopt : std::optional(std::move(text));
}

double Readings::number(int source, int row) const {
    return table_ ? table_->number(row, source) : lists_[source].at(row).number();
}

}  // namespace subhull
