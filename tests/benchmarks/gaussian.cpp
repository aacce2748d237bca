#include <cmath>
#include <ctime>
#include <fstream>
#include <iostream>

#include <nlohmann/json.hpp>

#include <subhull/sensors.h>

#include "core/io/json/json_node.h"
#include "core/io/problem/examples.h"
#include "core/model/text.h"
#include "tests/benchmarks/cases.h"
#include "tests/support/random.h"

namespace subhull::bench {
namespace {

struct ReadingsTable {
    std::string name;
    std::filesystem::path file;
    std::vector<std::string> types;
};

std::vector<ReadingsTable> realTables() {
    const std::filesystem::path colorado = sampleFolder() / "colorado/readings.csv";
    std::vector<ReadingsTable> tables{{"Colorado", colorado, {"high", "low", "precipitation"}}};
    for (const std::string days : {"01-07", "08-18"}) {
        const std::filesystem::path file =
            publicData("intel_lab/intel_10min_mar" + days + "_wide.csv", "The Intel lab");
        if (!file.empty()) tables.push_back({"Intel " + days, file, {"temperature", "humidity", "light"}});
    }
    return tables;
}

/// The held-out RMSE over a median random plan's, after learning from the first two thirds of the rows.
double ratioToRandom(const std::string& kind, const ReadingsTable& table, const std::string& type, int sensors) {
    Json objective{{"type", kind}, {"readings", table.file.string()}, {"types", {type}}, {"holdout", 1.0 / 3}};
    if (kind == "entropy") objective["bins"] = {{type, {{"count", 4}}}};
    const Problem problem{kind == "prediction_error" ? Sense::Minimize : Sense::Maximize,
                          objectiveFrom(objective.dump()),
                          {exactly(sensors)}};
    return solve(problem, {.timeLimit = Seconds(1.5), .threads = 1}).validation.value().ratioToRandom.value();
}

void compareHeldOutErrors(const Settings& settings) {
    const std::vector<std::string> kinds{"prediction_error", "mutual_information", "entropy"};
    printRow({"Held-out RMSE over a random plan's", kinds[0], kinds[1], kinds[2]}, true);
    std::vector<std::vector<double>> ratios(kinds.size());
    for (const ReadingsTable& table : realTables()) {
        for (const std::string& type : table.types) {
            for (const int sensors : {4, 8}) {
                std::vector<std::string> row{table.name + ", " + type + ", " + counted(sensors, "sensor")};
                if (row.front().find(settings.match) == std::string::npos) continue;
                for (std::size_t i = 0; i < kinds.size(); ++i)
                    row.push_back(
                        formatNumber(ratios[i].emplace_back(ratioToRandom(kinds[i], table, type, sensors)), 3));
                printRow(row);
            }
        }
    }
    if (ratios.front().empty()) return;
    std::vector<std::string> means{"geometric mean"};
    std::vector<std::string> worst{"worst"};
    for (const std::vector<double>& each : ratios) {
        means.push_back(formatNumber(geometricMean(each), 3));
        worst.push_back(formatNumber(std::ranges::max(each), 3));
    }
    printRow(means);
    printRow(worst);
}

/// Sites in a square, under a few random waves a row, most of them long.
std::vector<TypeReadings> smoothField(int sites, int rows) {
    test::Random random(1);
    std::vector<std::pair<double, double>> places(sites);
    for (auto& place : places) place = {random.real(), random.real()};
    std::vector values(sites, std::vector<double>(rows));
    for (int row = 0; row < rows; ++row) {
        for (int wave = 1; wave <= 6; ++wave) {
            const std::array shape{random.real(-3, 3) * wave, random.real(-3, 3) * wave, random.real(0, 7)};
            for (int site = 0; site < sites; ++site)
                values[site][row] +=
                    std::sin(shape[0] * places[site].first + shape[1] * places[site].second + shape[2]) / wave;
        }
    }
    return {{"field", std::move(values)}};
}

/// The time includes the covariance and the validation.
void planForManySites(const Settings& settings) {
    constexpr int sites = 1000;
    constexpr int sensors = 20;
    const std::vector<TypeReadings> readings = smoothField(sites, 1000);
    std::cout << '\n';
    printRow({"1,000 sites, 1,000 rows, 20 sensors", "Seconds in all", "Objective", "Gap", "MB"}, true);
    for (const bool byError : {true, false}) {
        for (const double limit : {0.2, 1.0, std::min(10.0, settings.timeLimit)}) {
            const std::string name =
                (byError ? "prediction_error" : "mutual_information") + (", limit " + formatNumber(limit) + " s");
            if (name.find(settings.match) == std::string::npos) continue;
            const Measurement measured = measure([&] {
                const auto start = std::chrono::steady_clock::now();
                const Objective objective = (byError ? predictionError : mutualInformation)(
                    test::numbered("s", sites), readings, {.holdout = 0.25});
                Result result = solve({byError ? Sense::Minimize : Sense::Maximize, objective, {atMost(sensors)}},
                                      {.timeLimit = Seconds(limit), .threads = 1});
                result.time = std::chrono::steady_clock::now() - start;
                return result;
            });
            printRow({name, formatNumber(measured.seconds, 2), formatNumber(measured.objective, 5),
                      formatPercent(measured.gap), formatNumber(measured.megabytes, 3)});
        }
    }
}

}  // namespace

void benchmarkPrediction(const Settings& settings) {
    compareHeldOutErrors(settings);
    planForManySites(settings);
}

void benchmarkDeterminants(const Settings& settings) {
    printRow({"Case", "ln det", "Seconds", "Nodes", "Cuts", "MB"}, true);
    for (const int size : {63, 90, 124}) {
        const std::filesystem::path file =
            publicData("covariance/mesp" + std::to_string(size) + ".txt", "A standard matrix");
        if (file.empty()) continue;
        const Objective objective = objectiveFrom(Json{{"type", "log_determinant"}, {"matrix", file.string()}}.dump());
        double total = 0;
        for (int chosen = 1; chosen < size; chosen += settings.quick ? 15 : 1) {
            const std::string name = "n " + std::to_string(size) + ", s " + std::to_string(chosen);
            if (name.find(settings.match) == std::string::npos) continue;
            const Measurement measured =
                measure({Sense::Maximize, objective, {exactly(chosen)}}, {}, settings.timeLimit);
            printRow({name, formatNumber(measured.objective, 9), measured.time(), formatCount(measured.nodes),
                      formatCount(measured.cuts), formatNumber(measured.megabytes, 3)});
            total += measured.seconds;
        }
        printRow({"n " + std::to_string(size) + ", together", "", formatNumber(total, 3), "", "", ""});
    }
}

}  // namespace subhull::bench
