#include "tests/benchmarks/cases.h"

#include <QByteArray>
#include <QtGlobal>
#include <cmath>
#include <iostream>
#include <set>

#include <nlohmann/json.hpp>

#include "core/io/problem/examples.h"

namespace subhull::bench {

namespace fs = std::filesystem;

std::vector<Case> casesOr(const std::string& folder, const std::vector<std::string>& prefixes,
                          const std::function<std::vector<Case>()>& generate) {
    if (qEnvironmentVariableIsEmpty("SUBHULL_CASES")) return generate();
    std::vector<Case> cases;
    const fs::directory_iterator entries(fs::path(qgetenv("SUBHULL_CASES").toStdString()) / folder);
    for (const fs::path& file : std::set<fs::path>(begin(entries), end(entries))) {
        const std::string name = file.stem().string();
        if (std::ranges::none_of(prefixes, [&](const std::string& prefix) { return name.starts_with(prefix); }))
            continue;
        const auto loaded = loadProblem(file);
        cases.push_back({name, loaded.problem, loaded.options.gap});
    }
    return cases;
}

Baseline baseline(const std::string& name, const Options& options, const Settings& settings, const Tuning& tuning) {
    return {name, [=](const Case& each) {
                Options own = options;
                own.gap = each.gap;
                return measure(each.problem, own, settings.baselineLimit, tuning);
            }};
}

void compare(const std::vector<Case>& cases, const std::vector<Baseline>& baselines, const Settings& settings) {
    std::vector<std::string> header{"case", "1 thread", "2 threads", "nodes", "cuts", "gap", "MB"};
    for (const Baseline& each : baselines) header.push_back(each.name);
    if (!baselines.empty()) header.push_back(baselines.back().name + " / 1 thread");
    printRow(header, true);

    std::vector<double> ratios;
    for (int position = 0; const Case& subject : cases) {
        if (subject.name.find(settings.match) == std::string::npos) continue;
        const Measurement one = measure(subject.problem, {.gap = subject.gap}, settings.timeLimit);
        const Measurement two = measure(subject.problem, {.gap = subject.gap, .threads = 2}, settings.timeLimit);
        requireAgreement(one, two, subject.gap);
        std::vector<std::string> cells{subject.name,
                                       one.time(),
                                       two.time(),
                                       formatCount(one.nodes),
                                       formatCount(one.cuts),
                                       formatPercent(one.gap),
                                       formatCount(std::lround(std::max(one.megabytes, two.megabytes)))};
        if (!baselines.empty() && (!settings.quick || position++ % 3 == 0)) {
            Measurement last;
            for (const Baseline& each : baselines) {
                last = each.run(subject);
                requireAgreement(one, last, subject.gap);
                cells.push_back(last.time());
            }
            // Where neither ends, the ratio would only be that of the limits.
            cells.push_back(one.proven ? (last.proven ? "" : ">") + formatNumber(last.seconds / one.seconds, 2) : "");
            if (one.proven) ratios.push_back(last.seconds / one.seconds);
        }
        cells.resize(header.size());
        printRow(cells);
    }
    if (!ratios.empty())
        std::cout << "\nGeometric mean of the ratio, a time-out counting as its limit: "
                  << formatNumber(geometricMean(ratios), 2) << '\n';
    std::cout << '\n';
}

std::vector<Baseline> usualBaselines(const Settings& settings) {
    return {baseline("enumeration", {.method = Method::Exhaustive}, settings),
            baseline("textbook", {.method = Method::Textbook}, settings)};
}

Case sampleCase(const std::string& name) {
    return {name, loadProblem(sampleFolder() / (name + ".json")).problem};
}

fs::path publicData(const std::string& name, const std::string& what) {
    fs::path file = fs::path(qgetenv("SUBHULL_DATA").toStdString()) / name;
    if (!qEnvironmentVariableIsEmpty("SUBHULL_DATA") && fs::exists(file)) return file;
    std::cout << "Skipped " << what << ": SUBHULL_DATA does not hold " << name << ".\n\n";
    return {};
}

Objective objectiveFrom(const std::string& json) {
    const Json objective = parseJson(json, {});
    TableCache cache;
    WorkMeter meter;
    BuildContext context(cache, meter);
    return buildObjective({ObjectiveSettings(JsonNode(objective, "objective"))}, context);
}

}  // namespace subhull::bench
