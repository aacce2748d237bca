#include <atomic>
#include <cmath>
#include <future>
#include <iostream>
#include <numeric>

#include <nlohmann/json.hpp>

#include "core/io/json_node.h"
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
std::vector<Case> table2Cases() {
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
    test::Random random(1);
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
            cases.push_back({"table2-" + bins.key() + "-k" + std::to_string(k) + "-n" + std::to_string(n), problem});
        }
    }
    return cases;
}

}  // namespace

void benchmarkSensors(const Settings& settings) {
    std::vector<Case> cases = externalCases("sensors", {"table2-"});
    if (cases.empty()) cases = table2Cases();
    cases.push_back(sampleCase("colorado-weather"));
    printRow({"case", "seconds", "nodes", "cuts", "MB", "no search", "CBC's tree", "textbook", "textbook / default"},
             true);
    double logRatios = 0;
    int count = 0;
    for (const auto& [name, problem] : cases) {
        if (name.find(settings.match) == std::string::npos) continue;
        const Measurement tuned = measure(problem, {}, settings.timeLimit);
        const std::array baselines{measure(problem, {}, settings.baselineLimit, {.subtreeSearch = false}),
                                   measure(problem, {.tree = Tree::Cbc}, settings.baselineLimit),
                                   measure(problem, {.method = Method::Textbook}, settings.baselineLimit)};
        for (const Measurement& baseline : baselines) requireAgreement(tuned, baseline);
        const double ratio = baselines[2].seconds / tuned.seconds;
        printRow({name, tuned.time(), formatCount(tuned.nodes), formatCount(tuned.cuts),
                  formatCount(std::lround(tuned.megabytes)), baselines[0].time(), baselines[1].time(),
                  baselines[2].time(), formatNumber(ratio, ratio < 100 ? 2 : 6)});
        logRatios += std::log(ratio);
        ++count;
    }
    std::cout << "\nTextbook / default, geometric mean, a time-out counting as its limit: "
              << formatNumber(std::exp(logRatios / count), 3) << '\n';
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
