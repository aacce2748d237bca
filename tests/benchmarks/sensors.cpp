#include <cmath>
#include <future>
#include <numeric>

#include <nlohmann/json.hpp>

#include <subhull/objectives.h>

#include "core/io/json/json_node.h"
#include "tests/benchmarks/cases.h"
#include "tests/support/random.h"

namespace subhull::bench {
namespace {

template <typename Value>
std::vector<Value> sample(std::vector<Value> values, int count, test::Random& random) {
    while (std::ssize(values) > count)
        values.erase(values.begin() + random.between(0, static_cast<int>(values.size()) - 1));
    return values;
}

/// The shape of the tutorial's Table 2: n sites and 100 rows of the Intel lab, and n / 10 sensors of each of k types.
std::vector<Case> table2Cases(int seed) {
    std::vector<Case> cases;
    const std::filesystem::path readings = publicData("intel_lab/intel_10min_mar01-07_wide.csv", "the Table 2 shapes");
    if (readings.empty()) return cases;
    Json objective{{"type", "entropy"}, {"readings", readings.string()}, {"types", {"light"}}};
    const std::vector<std::string> sites = objectiveFrom(objective.dump()).items();
    std::vector<int> rows(645);
    std::iota(rows.begin(), rows.end(), 1);
    const Json binnings = Json::parse(R"({
        "coarse": {"temperature": {"count": 3}, "light": {"count": 2}, "humidity": {"count": 2}},
        "wide": {"temperature": {"width": 2}, "light": {"width": 100}, "humidity": {"width": 5}}})");
    const std::vector<std::string> types{"temperature", "light", "humidity"};
    test::Random random(seed);
    for (const auto& bins : binnings.items()) {
        for (int shape = 0; shape < 8; ++shape) {
            const int k = 2 + shape / 4;
            const int n = 20 + 10 * (shape % 4);
            objective.update({{"types", std::vector(types.begin(), types.begin() + k)},
                              {"bins", bins.value()},
                              {"sites", sample(sites, n, random)},
                              {"rows", sample(rows, 100, random)}});
            Problem problem = Problem::maximize(objectiveFrom(objective.dump()));
            for (const std::string& type : problem.objective.types()) problem.add(atMost(n / 10, type));
            cases.push_back({"table2-" + bins.key() + "-k" + std::to_string(k) + "-n" + std::to_string(n) + "-" +
                                 std::to_string(seed),
                             problem});
        }
    }
    return cases;
}

/// Temperature and humidity at 20 sites of the Intel lab.
std::optional<Objective> coupledSensors(int rowCount, test::Random& random) {
    const std::filesystem::path readings = publicData("intel_lab/intel_10min_mar01-07_wide.csv", "coupled placement");
    if (readings.empty()) return std::nullopt;
    Json objective{{"type", "entropy"}, {"readings", readings.string()}, {"types", {"temperature", "humidity"}}};
    std::vector<int> rows(645);
    std::iota(rows.begin(), rows.end(), 1);
    objective["bins"] = Json::parse(R"({"temperature": {"count": 3}, "humidity": {"count": 2}})");
    objective["sites"] = sample(objectiveFrom(objective.dump()).items(), 20, random);
    objective["rows"] = sample(rows, rowCount, random);
    return objectiveFrom(objective.dump());
}

/// The largest shape of the tutorial's Table 3: the worst case of a plan of 9 + 9 sensors, 6 + 6 of which work.
std::vector<Case> table3Cases() {
    std::vector<Case> cases;
    test::Random random(1);
    for (const int rows : {10, 20, 50, 100, 500}) {
        const std::optional<Objective> objective = coupledSensors(rows, random);
        if (!objective) break;
        Solution plan(18);
        for (std::size_t i = 0; i < plan.size(); ++i) plan[i] = {objective->items()[i], objective->types()[i % 2]};
        cases.push_back(
            {"table3-n20-t" + std::to_string(rows),
             {Sense::Maximize, *objective, {}, Robustness{{{"temperature", 6}, {"humidity", 6}}, 10, plan}}});
    }
    return cases;
}

}  // namespace

void benchmarkSensors(const Settings& settings) {
    std::vector<Case> cases = casesOr("sensors", {"table2-"}, [&] {
        std::vector<Case> draws;
        for (int seed = 1; seed <= settings.seeds; ++seed)
            std::ranges::move(table2Cases(seed), std::back_inserter(draws));
        return draws;
    });
    cases.push_back(sampleCase("colorado-weather"));
    std::vector<Baseline> baselines = usualBaselines(settings);
    baselines.insert(baselines.begin(), baseline("CBC's tree", {.tree = Tree::Cbc}, settings));
    compare(cases, baselines, settings);
}

void benchmarkTyped(const Settings& settings) {
    compare(casesOr("typed", {"table3-"}, table3Cases),
            {baseline("enumeration", {.method = Method::Exhaustive}, settings),
             baseline("(29) in one tree", {}, settings, {.structure = false, .subtreeSearch = false}),
             baseline("(29), textbook", {.method = Method::Textbook}, settings)},
            settings);

    std::vector<Case> cases;
    test::Random random(1);
    if (const std::optional<Objective> objective = coupledSensors(500, random)) {
        cases.push_back({"robust-n20-t500",
                         {Sense::Maximize,
                          *objective,
                          {exactly(3, "temperature"), exactly(3, "humidity")},
                          Robustness{{{"temperature", 2}, {"humidity", 2}}, 1}}});
    }
    for (const std::string name : {"email-Eu-core", "CA-GrQc"}) {
        const std::filesystem::path network = publicData("networks/" + name + ".txt", name);
        if (network.empty()) continue;
        const Json objective{{"type", "influence"},
                             {"network", network.string()},
                             {"directed", true},
                             {"types", {"a", "b"}},
                             {"samples", 200}};
        cases.push_back({"influence-" + name,
                         {Sense::Maximize, objectiveFrom(objective.dump()), {atMost(5, "a"), atMost(5, "b")}}});
    }
    compare(cases, usualBaselines(settings), settings);
}

void benchmarkStopping(const Settings& /*settings*/) {
    using Clock = std::chrono::steady_clock;
    printRow({"sites x rows", "default", "CBC's tree", "textbook", "exhaustive"}, true);
    for (const auto& [sites, rows] :
         {std::pair(50, 100), std::pair(300, 2500), std::pair(5000, 200), std::pair(50, 200'000)}) {
        test::Random random(1);
        std::vector<TypeReadings> readings(2, {"a", std::vector(sites, std::vector<double>(rows))});
        readings[1].type = "b";
        for (TypeReadings& type : readings) {
            for (std::vector<double>& values : type.values)
                std::ranges::generate(values, [&] { return random.chance(0.06) ? 1 : 0; });
        }
        const Problem problem{
            Sense::Maximize, entropy(test::numbered("s", sites), readings), {atMost(8, "a"), atMost(8, "b")}};
        std::vector<std::string> cells{formatCount(sites) + " x " + formatCount(rows)};
        for (const Options& options : {Options{}, Options{.tree = Tree::Cbc}, Options{.method = Method::Textbook},
                                       Options{.method = Method::Exhaustive}}) {
            Seconds worst{};
            for (const double wait : {0.01, 0.1, 0.5, 3.0}) {
                std::stop_source stop;
                std::future<Result> result =
                    std::async(std::launch::async, [&] { return solve(problem, options, {}, stop.get_token()); });
                result.wait_for(Seconds(wait));
                const Clock::time_point asked = Clock::now();
                stop.request_stop();
                result.wait();
                worst = std::max<Seconds>(worst, Clock::now() - asked);
            }
            cells.push_back(formatCount(std::lround(std::ceil(1000 * worst.count()))) + " ms");
        }
        printRow(cells);
    }
}

}  // namespace subhull::bench
