#include "tests/benchmarks/cases.h"

#include <QByteArray>
#include <QtGlobal>
#include <cmath>
#include <iostream>
#include <set>

#include <nlohmann/json.hpp>

#include "core/io/examples.h"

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
        cases.push_back({name, loadProblem(file).problem});
    }
    return cases;
}

Baseline baseline(const std::string& name, const Options& options, const Settings& settings, const Tuning& tuning) {
    return {name, [=](const Case& each) {
Options own = options;
own.gap = each.gap;
return measure(each.problem, own, settings.baselineLimit, tuning); }};
}

void compare(const std::vector<Case>& cases, const std::vector<Baseline>& baselines, const Settings& settings) {
    std::vector<std::string> header{"case", "seconds", "nodes", "cuts", "MB"};
    for (const Baseline& each : baselines) header.push_back(each.name);
    if (!baselines.empty()) header.push_back(baselines.back().name + " / default");
    printRow(header, true);
    double logRatios = 0;
    int count = 0;
    for (const Case& subject : cases) {
const std::string& name = subject.name;
        if (name.find(settings.match) == std::string::npos) continue;
        const Measurement tuned = measure(subject.problem, {.gap = subject.gap}, settings.timeLimit);
        std::vector<std::string> cells{name, tuned.time(), formatCount(tuned.nodes), formatCount(tuned.cuts),
                                       formatCount(std::lround(tuned.megabytes))};
        Measurement last;
        for (const Baseline& each : baselines) {
            last = each.run(subject);
            requireAgreement(tuned, last, subject.gap);
            cells.push_back(last.time());
        }
        if (!baselines.empty()) {
            cells.push_back((last.proven ? "" : ">") + formatNumber(last.seconds / tuned.seconds, 2));
            logRatios += std::log(last.seconds / tuned.seconds);
            ++count;
        }
        printRow(cells);
    }
    if (count > 0)
        std::cout << "\nGeometric mean of the ratio, a time-out counting as its limit: "
                  << formatNumber(std::exp(logRatios / count), 2) << '\n';
    std::cout << '\n';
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
