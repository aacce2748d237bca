#include "core/io/exporting/csv.h"

#include <algorithm>

#include "core/io/sensors/sweep_errors.h"
#include "core/model/text.h"

namespace subhull {
namespace {

std::string cell(std::string text) {
    const std::string_view start = trimmed(text);
    const bool isFormula =
        !start.empty() && std::string_view("=+-@").find(start.front()) != std::string_view::npos && !parseNumber(text);
    if (isFormula || text.starts_with('\t') || text.starts_with('\r')) text.insert(0, "'");
    if (text.find_first_of(",;\"\n\r\t") == std::string::npos) return text;
    // Where semicolons separate cells, a spreadsheet splits even inside the quotes of a later column.
    std::string quoted = "\"";
    for (const char c : text) {
        if (std::string_view("=+-@").find(c) != std::string_view::npos && quoted.ends_with(';')) quoted += '\'';
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted + '"';
}

std::string cell(std::optional<double> number) {
    return number ? formatExactly(*number) : "";
}

/// Spreadsheets take UTF-8 for something else unless it is marked.
std::string marked(std::string text) {
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; })) text.insert(0, "\xEF\xBB\xBF");
    return text;
}

std::string separated(const TextTable& table, char separator) {
    std::string text;
    const auto addRow = [&](const std::vector<std::string>& row) {
        for (const std::string& entry : row)
            text += cell(entry == "-" ? "" : entry) + (&entry == &row.back() ? '\n' : separator);
    };
    addRow(table.columns);
    std::ranges::for_each(table.rows, addRow);
    return text;
}

}  // namespace

std::string solutionCsv(const Outcome& outcome) {
    std::string text = outcome.labels.empty() ? "item,type,amount,adds\n" : "item,type,amount,adds,label\n";
    for (std::size_t i = 0; outcome.solution && i < outcome.solution->size(); ++i) {
        const Choice& choice = (*outcome.solution)[i];
        text += cell(choice.item) + ',' + cell(choice.type) + ',' + cell(choice.amount) + ',' +
                cell(outcome.contributions[i]);
        if (!outcome.labels.empty())
            text += ',' + cell(outcome.labels.contains(choice.item) ? outcome.labels.at(choice.item) : "");
        text += '\n';
    }
    return marked(std::move(text));
}

std::string assignmentsCsv(const ServicePlan& plan, std::span<const Site> sites) {
    const Market& market = plan.view.market();
    const bool hasLabels = std::ranges::any_of(sites, [](const Site& site) { return !site.label.empty(); });
    const bool hasBenefits = !market.costs && market.question == ServiceQuestion::Benefit;
    std::string text = std::string("customer,site,cost,demand") + (hasLabels ? ",site_label" : "") +
                       (hasBenefits ? ",benefit\n" : "\n");
    for (int customer = 0; customer < market.customerCount(); ++customer) {
        const auto [site, cost] = plan.servers[customer];
        const bool isServed = site != Near::nobody;
        text += cell(market.customers[customer]) + ',' + (isServed ? cell(market.sites[site]) : "") + ',' +
                (isServed && market.costs ? cell(cost) : "") + ',' + cell(market.demands[customer]);
        if (hasLabels) text += ',' + (isServed ? cell(sites[site].label) : "");
        if (hasBenefits) text += ',' + cell(isServed ? -cost : 0);
        text += '\n';
    }
    return marked(std::move(text));
}

std::string tabbedText(const TextTable& table) {
    return separated(table, '\t');
}

std::string tableCsv(const TextTable& table) {
    return marked(separated(table, ','));
}

std::string comparisonCsv(std::span<const MethodResult> rows, Sense sense) {
    std::vector<std::string> families;
    for (const MethodResult& row : rows) {
        for (const auto& [family, count] : row.end.cuts) {
            if (count > 0 && std::ranges::find(families, family) == families.end()) families.push_back(family);
        }
    }
    std::string text = "method,status,objective,bound,seconds,root_bound,root_gap,end_gap,nodes,cuts";
    for (const std::string& family : families) text += ',' + cell(family + " cuts");
    text += '\n';
    const std::vector<std::optional<double>> gaps = rootGaps(rows, sense);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Standing& end = rows[i].end;
        text += cell(rows[i].name) + ',' + cell(rows[i].state);
        for (const std::optional<double> number :
             {end.objective, end.bound, std::optional(end.time.count()), rows[i].rootBound, gaps[i], end.gap()})
            text += ',' + cell(number);
        text += ',' + std::to_string(end.nodes) + ',' + std::to_string(end.totalCuts());
        for (const std::string& family : families) {
            const auto own = std::ranges::find(end.cuts, family, &CutCount::family);
            text += ',' + std::to_string(own == end.cuts.end() ? 0 : own->count);
        }
        text += '\n';
    }
    return marked(std::move(text));
}

std::string convergenceCsv(std::span<const Standing> trace) {
    const std::span<const CutCount> families = trace.empty() ? std::span<const CutCount>() : trace.back().cuts;
    std::string text = "seconds,objective,bound,gap,nodes";
    for (const CutCount& family : families) text += ',' + cell(family.family + " cuts");
    text += '\n';
    for (const Standing& sample : trace) {
        text += cell(sample.time.count()) + ',' + cell(sample.objective) + ',' + cell(sample.bound) + ',' +
                cell(sample.gap()) + ',' + std::to_string(sample.nodes);
        for (std::size_t i = 0; i < families.size(); ++i)
            text += ',' + std::to_string(i < sample.cuts.size() ? sample.cuts[i].count : 0);
        text += '\n';
    }
    return marked(std::move(text));
}

std::string sweepCsv(const std::string& key, std::span<const SweepPoint> points) {
    const std::vector<std::string> types = validatedTypes(points);
    std::string text = cell(key) + ",status,objective,bound,greedy,nodes,seconds";
    for (const std::string& type : types) text += ',' + cell("rmse " + type);
    text += '\n';
    for (const SweepPoint& point : points) {
        const auto& [value, outcome] = point;
        text += cell(value) + ',' + nameOf(outcome.status) + ',' + cell(outcome.objective) + ',' + cell(outcome.bound) +
                ',' + cell(outcome.greedy) + ',' + std::to_string(outcome.nodes) + ',' + cell(outcome.time.count());
        for (const std::string& type : types) {
            const TypeValidation* errors = validationOf(point, type);
            text += ',' + (errors != nullptr ? cell(errors->rmse) : "");
        }
        text += '\n';
    }
    return text;
}

}  // namespace subhull
