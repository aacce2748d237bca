#include <algorithm>
#include <cmath>
#include <numeric>

#include <subhull/objectives.h>

#include "core/model/text.h"
#include "tests/benchmarks/cases.h"
#include "tests/benchmarks/compact_mip.h"
#include "tests/support/random.h"

namespace subhull::bench {
namespace {

std::vector<Case> facilityCases(int seeds) {
    std::vector<Case> cases;
    for (int seed = 1; seed <= seeds; ++seed) {
        test::Random random(seed);
        std::vector benefits(60, std::vector<double>(61));
        for (std::vector<double>& row : benefits) std::ranges::generate(row, [&] { return random.real(); });
        cases.push_back({"facility-60-8-" + std::to_string(seed),
                         {Sense::Maximize, facilityLocation(test::numbered("s", 60), benefits), {atMost(8)}}});
    }
    return cases;
}

std::vector<Case> publicSetCases() {
    std::vector<Case> cases;
    if (const auto file = publicData("water/Net3_ec.impact", "Net3"); !file.empty()) {
        cases.push_back({"water-Net3_ec",
                         {Sense::Minimize,
                          objectiveFrom(R"({"type": "detection", "impacts": ")" + file.string() + R"("})"),
                          {atMost(5)}}});
    }
    if (const auto file = publicData("maxflow/max_flow6.dat", "the minimum cut"); !file.empty()) {
        cases.push_back({"mincut-max_flow6",
                         {Sense::Minimize,
                          objectiveFrom(R"({"type": "graph_cut", "graph": ")" + file.string() + R"("})"),
                          {Require{{"1"}}, Forbid{{"100"}}}}});
    }
    return cases;
}

struct Market {
    std::vector<std::string> assets;
    std::vector<double> means;
    std::vector<std::vector<double>> covariance;
};

/// The shape of the tutorial's Table 1: 200 assets on 40 sparse factors, with a risk of their own.
Market table1Market(int seed) {
    constexpr int assets = 200;
    constexpr int factors = 40;
    test::Random random(seed);
    std::vector mixing(factors, std::vector<double>(factors));
    for (std::vector<double>& row : mixing) std::ranges::generate(row, [&] { return random.real(-1, 1); });
    std::vector loadings(assets, std::vector<double>(factors));
    for (int cell = 0; cell < assets * factors; ++cell) {
        const double exposure = random.chance(0.2) ? random.real() : 0;
        for (int j = 0; j < factors; ++j) loadings[cell / factors][j] += exposure * mixing[cell % factors][j];
    }
    std::vector covariance(assets, std::vector<double>(assets));
    double meanShared = 0;
    for (int i = 0; i < assets; ++i) {
        for (int j = 0; j < assets; ++j)
            covariance[i][j] = std::inner_product(loadings[i].begin(), loadings[i].end(), loadings[j].begin(), 0.0);
        meanShared += covariance[i][i] / assets;
    }
    std::vector<double> means(assets);
    for (int i = 0; i < assets; ++i) {
        covariance[i][i] += random.real(0.2, 1) * meanShared;
        means[i] = random.real(0.7, 1) * std::sqrt(covariance[i][i]);
    }
    return {test::numbered("a", assets), means, covariance};
}

std::vector<Case> table1Cases(int seed) {
    const auto [assets, means, covariance] = table1Market(seed);
    std::vector<Case> cases;
    for (const double confidence : {0.95, 0.975, 0.99}) {
        for (const int k : {5, 10, 15}) {
            cases.push_back(
                {"table1-b" + formatNumber(confidence) + "-k" + std::to_string(k) + "-" + std::to_string(seed),
                 {Sense::Minimize, meanRisk(assets, means, covariance, confidence), {atMost(k)}}});
        }
    }
    return cases;
}

}  // namespace

void benchmarkSets(const Settings& settings) {
    std::vector<Baseline> baselines = usualBaselines(settings);
    baselines.push_back(compactMip(settings));
    compare(casesOr("sets", {"facility-60"}, [&] { return facilityCases(settings.seeds); }), baselines, settings);
    compare(casesOr("sets", {"water-", "warehouses-", "mincut-"}, publicSetCases), usualBaselines(settings), settings);
}

void benchmarkMeanRisk(const Settings& settings) {
    using enum CutKind;
    const auto generate = [&] {
        std::vector<Case> cases;
        for (int seed = 1; seed <= settings.seeds; ++seed)
            std::ranges::move(table1Cases(seed), std::back_inserter(cases));
        return cases;
    };
    compare(
        casesOr("mean-risk", {"table1-"}, generate),
        {baseline("textbook", {.method = Method::Textbook}, settings),
         baseline("LEPI+LSI", {.cuts = std::set{Lepi, Lsi, Split}}, settings),
         baseline("ALI", {.cuts = std::set{Ali}}, settings), baseline("SOCP", {.cuts = std::set<CutKind>()}, settings)},
        settings);
}

void benchmarkSideRows(const Settings& settings) {
    constexpr int most = 10;
    std::vector<Case> cases;
    for (int seed = 1; seed <= settings.seeds; ++seed) {
        const auto [assets, means, covariance] = table1Market(seed);
        test::Random random(seed);
        const double meanReturn = std::reduce(means.begin(), means.end()) / static_cast<double>(means.size());
        Linear leastReturn{.bounds = {.atLeast = 1.1 * most * meanReturn}};
        Linear budget{.bounds = {.atMost = 6 * most}};
        std::vector sectors(most, Linear{.bounds = {.atMost = 1}});
        for (std::size_t i = 0; i < assets.size(); ++i) {
            leastReturn.terms.push_back({assets[i], "", means[i]});
            budget.terms.push_back({assets[i], "", static_cast<double>(random.between(1, 20))});
            sectors[i % most].terms.push_back({assets[i], "", 1});
        }
        const Problem plain{Sense::Minimize, meanRisk(assets, means, covariance, 0.95), {atMost(most)}};
        for (const auto& [name, rows] : std::initializer_list<std::pair<std::string, std::vector<Linear>>>{
                 {"plain", {}}, {"least-return", {leastReturn}}, {"budget", {budget}}, {"sectors", sectors}}) {
            Case& added = cases.emplace_back("mean-risk-" + name + "-" + std::to_string(seed), plain);
            for (const Linear& row : rows) added.problem.add(row);
        }
    }
    compare(cases, {}, settings);
}

}  // namespace subhull::bench
