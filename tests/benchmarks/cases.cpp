#include "tests/benchmarks/cases.h"

#include <QByteArray>
#include <QtGlobal>
#include <iostream>
#include <set>

#include <nlohmann/json.hpp>

#include "core/io/examples.h"

namespace subhull::bench {

namespace fs = std::filesystem;

std::vector<Case> externalCases(const std::string& folder, const std::vector<std::string>& prefixes) {
    std::vector<Case> cases;
    if (qEnvironmentVariableIsEmpty("SUBHULL_CASES")) return cases;
    const fs::directory_iterator entries(fs::path(qgetenv("SUBHULL_CASES").toStdString()) / folder);
    for (const fs::path& file : std::set<fs::path>(begin(entries), end(entries))) {
        const std::string name = file.stem().string();
        if (std::ranges::none_of(prefixes, [&](const std::string& prefix) { return name.starts_with(prefix); }))
            continue;
        cases.push_back({name, loadProblem(file).problem});
    }
    return cases;
}

Case sampleCase(const std::string& name) {
    return {name, loadProblem(sampleFolder() / (name + ".json")).problem};
}

fs::path publicData(const std::string& name, const std::string& what) {
    const fs::path file = fs::path(qgetenv("SUBHULL_DATA").toStdString()) / name;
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
