#include "core/io/readings/reading_faults.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/model/text.h"

namespace subhull {
namespace {

/// `gaps[site][row]`: whether any type is missing.
using Gaps = std::vector<std::vector<bool>>;

std::vector<bool> sitesToKeep(const Gaps& gaps, MissingReadings rule) {
    std::vector<std::ptrdiff_t> counts;
    for (const std::vector<bool>& site : gaps) counts.push_back(std::ranges::count(site, true));
    const std::ptrdiff_t rows = std::ssize(gaps.front());
    std::vector<bool> kept(gaps.size(), true);
    for (std::size_t site = 0; site < gaps.size(); ++site)
        kept[site] = rule == MissingReadings::DropSites ? counts[site] == 0
                                                        : rule != MissingReadings::Previous || counts[site] < rows;
    if (rule != MissingReadings::Drop) return kept;

    std::vector<std::size_t> order(gaps.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t site) { return counts[site]; });
    std::vector<bool> complete(rows, true);
    std::pair<std::ptrdiff_t, std::ptrdiff_t> best;  // Readings, and sites.
    for (std::ptrdiff_t size = 1; size <= std::ssize(order); ++size) {
        for (std::ptrdiff_t row = 0; row < rows; ++row) complete[row] = complete[row] && !gaps[order[size - 1]][row];
        best = std::max(best, {size * std::ranges::count(complete, true), size});
    }
    for (const std::size_t site : std::span(order).subspan(best.second)) kept[site] = false;
    return kept;
}

template <typename Value>
void keepOnly(std::vector<Value>& values, const std::vector<bool>& kept) {
    std::vector<Value> rest;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (kept[i]) rest.push_back(std::move(values[i]));
    }
    values = std::move(rest);
}

std::int64_t repeatPrevious(std::vector<double>& series) {
    std::int64_t filled = 0;
    for (std::size_t row = 1; row < series.size(); ++row) {
        if (!std::isnan(series[row]) || std::isnan(series[row - 1])) continue;
        series[row] = series[row - 1];
        ++filled;
    }
    return filled;
}

}  // namespace

std::optional<Suspects> findSuspects(const std::string& name, std::vector<double> values) {
    constexpr std::size_t fewest = 20;
    std::erase_if(values, [](double value) { return std::isnan(value); });
    if (values.size() < fewest) return std::nullopt;
    const auto quantile = [&](double share) {
        const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
        std::ranges::nth_element(values, at);
        return *at;
    };
    const std::string quantity = lowerCase(name);
    Range plausible{-infinity, infinity};
    const Range middle{quantile(0.2), quantile(0.8)};
    if (quantity.find("humid") != std::string::npos) {
        plausible = {0, 100};
    } else if (const double spread = middle.most - middle.least; spread > 0) {
        // Temperatures are about symmetric; light, rain and flows have long tails.
        const double reach = (quantity.find("temp") != std::string::npos ? 3 : 30) * spread;
        const double grain = std::pow(10.0, std::floor(std::log10(spread)));
        plausible = {grain * std::floor((middle.least - reach) / grain) + 0.0,
                     grain * std::ceil((middle.most + reach) / grain)};
    }
    const auto excess = [&](double value) { return std::max(plausible.least - value, value - plausible.most); };
    const auto count = std::ranges::count_if(values, [&](double value) { return excess(value) > 0; });
    if (count == 0) return std::nullopt;
    return Suspects{plausible, counted(count, "reading") + " of " + inQuotes(name) + (count == 1 ? " lies" : " lie") +
                                   " outside " + formatNumber(plausible.least) + " to " + formatNumber(plausible.most) +
                                   ", as far as " + formatNumber(std::ranges::max(values, {}, excess), 6) +
                                   ", and may be faulty."};
}

DataUse closeGaps(std::vector<TypeReadings>& readings, std::vector<std::string>& sites, MissingReadings rule,
                  WorkMeter& meter) {
    const std::size_t rows = readings.front().values.front().size();
    DataUse use;
    Gaps gaps(sites.size(), std::vector<bool>(rows));
    std::vector<std::int64_t> filled(sites.size());
    for (TypeReadings& type : readings) {
        for (std::size_t site = 0; site < sites.size(); ++site) {
            meter.spend(5 * static_cast<Work>(rows));
            if (rule == MissingReadings::Previous) filled[site] += repeatPrevious(type.values[site]);
            for (std::size_t row = 0; row < rows; ++row)
                gaps[site][row] = gaps[site][row] || std::isnan(type.values[site][row]);
        }
    }

    const std::vector<bool> keptSites = sitesToKeep(gaps, rule);
    std::vector<bool> keptRows(rows, true);
    for (std::size_t site = 0; site < sites.size(); ++site) {
        if (!keptSites[site]) use.sitesDropped.push_back(sites[site]);
        if (keptSites[site]) use.readingsFilled += filled[site];
        for (std::size_t row = 0; keptSites[site] && row < rows; ++row)
            keptRows[row] = keptRows[row] && !gaps[site][row];
    }
    keepOnly(sites, keptSites);
    for (TypeReadings& type : readings) {
        keepOnly(type.values, keptSites);
        for (std::vector<double>& series : type.values) keepOnly(series, keptRows);
    }
    use.sitesUsed = static_cast<int>(sites.size());
    use.rowsUsed = static_cast<int>(std::ranges::count(keptRows, true));
    use.rowsDropped = static_cast<int>(rows) - use.rowsUsed;
    return use;
}

std::string describeDataUse(const DataUse& use) {
    constexpr std::size_t listed = 12;
    std::string text = "Used " + formatCount(use.rowsUsed) + " of " + counted(use.rowsUsed + use.rowsDropped, "row") +
                       " and " + formatCount(use.sitesUsed) + " of " +
                       counted(use.sitesUsed + std::ssize(use.sitesDropped), "site");
    for (std::size_t i = 0; i < std::min(listed, use.sitesDropped.size()); ++i)
        text += (i == 0 ? "; dropped for their gaps: " : ", ") + use.sitesDropped[i];
    text += use.sitesDropped.size() > listed ? " and more." : ".";
    if (use.readingsInvalid > 0)
        text += " " + counted(use.readingsInvalid, "reading") + " outside the valid range counted as missing.";
    if (use.readingsFilled > 0) text += " " + counted(use.readingsFilled, "gap") + " filled with the reading before.";
    return text;
}

}  // namespace subhull
