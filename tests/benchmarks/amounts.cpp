#include <algorithm>

#include "core/model/text.h"
#include "subhull/objectives.h"
#include "tests/benchmarks/compact_mip.h"
#include "tests/support/random.h"

namespace subhull::bench {
namespace {

/// A sparse quadratic on a mixed forest, scaled so that its shape is the same for every `bound`.
Case forestCase(double bound, int seed) {
    test::Random random(seed);
    const std::vector<std::string> names = test::numbered("x", 200);
    std::vector<double> slopes;
    std::vector<Product> products;
    std::vector<Variable> variables;
    std::vector<Constraint> arcs;
    for (int i = 0; i < std::ssize(names); ++i) {
        variables.push_back({names[i], bound * random.between(6, 10) / 10, random.chance(0.5)});
        slopes.push_back(bound * random.real(0, 2.6));
        for (int turn = 0; turn < 3; ++turn) products.push_back({names[i], random.pick(names), -random.real()});
        if (i > 0 && random.chance(0.8)) arcs.emplace_back(Order{names[random.between(0, i - 1)], names[i]});
    }
    return {"forest-200-u" + formatNumber(bound) + "-" + std::to_string(seed),
            {Sense::Minimize, quadratic(names, slopes, products), arcs, {}, variables}};
}

std::vector<Variable> alike(const Objective& objective, double upper, bool integer) {
    std::vector<Variable> variables;
    for (const std::string& name : objective.items()) variables.push_back({name, upper, integer});
    return variables;
}

/// 2,000 members, of whom a channel reaches the share `density` with a chance of up to `most`.
Case advertisingCase(double density, double most, int budget, bool integer, int seed, int channels = 100) {
    test::Random random(seed);
    std::vector chances(channels, std::vector<double>(2000));
    for (std::vector<double>& row : chances)
        std::ranges::generate(row, [&] { return random.chance(density) ? random.real(0, most) : 0; });
    const Objective objective = advertising(test::numbered("c", channels), chances);
    return {"advertising-" + std::to_string(channels) + "-d" + formatNumber(density) + "-p" + formatNumber(most) +
                "-b" + std::to_string(budget) + (integer ? "-" : "-continuous-") + std::to_string(seed),
            {Sense::Maximize, objective, {atMost(budget)}, {}, alike(objective, 10, integer)},
            1e-4};
}

}  // namespace

void benchmarkAmounts(const Settings& settings) {
    std::vector<Case> forests;
    std::vector<Case> plans;
    for (int seed = 1; seed <= settings.seeds; ++seed) {
        for (const double bound : {10.0, 1e6}) forests.push_back(forestCase(bound, seed));
        plans.push_back(advertisingCase(0.05, 0.3, 50, false, seed));
        plans.push_back(advertisingCase(1, 0.02, 100, true, seed));
        plans.push_back(advertisingCase(0.05, 0.2, 200, true, seed));
        plans.push_back(advertisingCase(0.05, 0.3, 50, true, seed));
        plans.push_back(advertisingCase(0.1, 0.5, 40, true, seed));
        for (const int channels : {400, 401, 1000})
            plans.push_back(advertisingCase(0.05, 0.3, 50, false, seed, channels));
        plans.push_back(advertisingCase(0.05, 0.3, 50, true, seed, 400));
    }
    compare(forests, {baseline("branching alone", {}, settings, {.structure = false})}, settings);
    if (const auto file = publicData("water/net3_detection_times.csv", "Net3 energy"); !file.empty()) {
        const Objective objective =
            objectiveFrom(R"({"type": "sensor_energy", "failure": 0.5, "times": ")" + file.string() + R"("})");
        plans.push_back(
            {"energy-Net3", {Sense::Maximize, objective, {atMost(10)}, {}, alike(objective, 10, true)}, 1e-4});
    }
    compare(plans, {baseline("tangents alone", {}, settings, {.subtreeSearch = false})}, settings);
}

void benchmarkBipartite(const Settings& settings) {
    const std::filesystem::path folder = publicData("families", "bipartite influence");
    if (folder.empty()) return;
    std::vector<Case> cases;
    for (const std::string name : {"I.100.8.1", "inf_100_8_1"}) {
        const Objective objective = objectiveFrom(R"({"type": "advertising", "probabilities": ")" +
                                                  (folder / (name + ".csv")).string() + R"("})");
        for (const int most : {5, 8, 12}) {
            cases.push_back({"bipartite-" + name + "-" + std::to_string(most),
                             {Sense::Maximize, objective, {atMost(most)}, {}, alike(objective, 1, true)}});
        }
    }
    compare(cases, {compactMip(settings)}, settings);
}

}  // namespace subhull::bench
