// Sums of best offers: covering, location and influence, on the literature's benchmarks and at users' sizes.

#include <QTemporaryDir>
#include <fstream>
#include <iostream>
#include <map>
#include <set>

#include <nlohmann/json.hpp>

#include "core/model/text.h"
#include "tests/benchmarks/compact_mip.h"
#include "tests/support/random.h"

namespace subhull::bench {
namespace {

/// A question whose data is in files under some folder.
struct FileCase {
    std::string name;
    Sense sense;
    /// By the objective's key.
    std::map<std::string, std::string> files;
    nlohmann::json objective;
    /// 0 for no limit.
    int most;
    double gap = Options().gap;

    [[nodiscard]] Case load(const std::filesystem::path& folder) const {
        nlohmann::json stated = objective;
        for (const auto& [key, file] : files) stated[key] = (folder / file).string();
        Problem problem{sense, objectiveFrom(stated.dump())};
        if (most > 0) problem.constraints.emplace_back(atMost(most));
        return {name + (most > 0 ? "-" + std::to_string(most) : ""), std::move(problem), gap};
    }
};

FileCase covering(const std::string& name, const std::string& sites, const std::string& customers, double radius,
                  int most, double gap = Options().gap) {
    return {"covering-" + name,
            Sense::Maximize,
            {{"coordinates", sites}, {"targets", customers}},
            {{"type", "coverage"}, {"radius", radius}},
            most,
            gap};
}

FileCase median(const std::string& name, const std::string& points, int most, double gap = Options().gap) {
    return {"median-" + name,
            Sense::Minimize,
            {{"coordinates", points}},
            {{"type", "service_cost"}, {"round_down", true}},
            most,
            gap};
}

FileCase leastPaths(const std::string& name, const std::string& network, int most, double gap = Options().gap) {
    return {name, Sense::Minimize, {{"network", network}}, {{"type", "service_cost"}}, most, gap};
}

FileCase seeding(const std::string& name, const std::string& network, int most, double gap) {
    return {"influence-" + name,
            Sense::Maximize,
            {{"network", network}},
            {{"type", "influence"},
             {"directed", true},
             {"types", nlohmann::json::array({"topic"})},
             {"samples", 200},
             {"seed", 1}},
            most,
            gap};
}

std::vector<FileCase> literatureCases() {
    const auto cordeau = [](const std::string& name, double radius, int most, double gap = Options().gap) {
        return covering(name, "siting/" + name + "-sites.csv", "siting/" + name + "-customers.csv", radius, most, gap);
    };
    const auto warehouses = [](const std::string& name) -> FileCase {
        return {"warehouses-" + name,
                Sense::Minimize,
                {{"costs", "siting/" + name + ".txt"}},
                {{"type", "service_cost"}},
                0};
    };
    return {cordeau("BDS10000A", 5.5, 10),
            cordeau("BDS100000A", 3.25, 20),
            cordeau("BDS1000_10000A", 3.25, 20, 0.005),
            {"domination-bio-dmela",
             Sense::Maximize,
             {{"network", "networks/bio-dmela.edges"}},
             {{"type", "coverage"}, {"radius", 1}},
             10},
            leastPaths("closeness-soc-wiki-Vote", "networks/soc-wiki-Vote.edges", 5),
            leastPaths("closeness-bio-yeast", "networks/bio-yeast.edges", 10),
            leastPaths("median-pmed5", "siting/pmed5.txt", 33),
            leastPaths("median-pmed16", "siting/pmed16.txt", 5),
            leastPaths("median-pmed36", "siting/pmed36.txt", 10),
            leastPaths("median-pmed40", "siting/pmed40.txt", 90),
            median("rl1304", "siting/rl1304.tsp", 5),
            median("rl1304", "siting/rl1304.tsp", 100),
            median("rl1304", "siting/rl1304.tsp", 300),
            median("fl1400", "siting/fl1400.tsp", 100),
            median("pcb3038", "siting/pcb3038.tsp", 100, 0.001),
            warehouses("capa"),
            warehouses("Kcapmp1"),
            seeding("CA-GrQc", "networks/CA-GrQc.txt", 25, 0.001),
            seeding("CA-GrQc", "networks/CA-GrQc.txt", 50, 0.001),
            seeding("email-Eu-core", "networks/email-Eu-core.txt", 50, 0.001)};
}

/// Evenly in a square, each with a demand from 1 to 100 if `weighted`.
void writePlaces(const std::filesystem::path& file, int count, double side, bool weighted, test::Random& random) {
    std::ofstream out(file);
    out << "name,x,y" << (weighted ? ",weight" : "") << '\n' << std::fixed;
    for (int place = 0; place < count; ++place) {
        out << 'p' << place << ',' << random.real(0, side) << ',' << random.real(0, side);
        out << (weighted ? "," + std::to_string(random.between(1, 100)) : "") << '\n';
    }
}

/// Each new node is tied both ways to three others, drawn by their degree (Barabasi and Albert, 1999).
void writeFriendships(const std::filesystem::path& file, int nodes, test::Random& random) {
    std::ofstream out(file);
    std::vector<int> ends{0};
    for (int node = 1; node < nodes; ++node) {
        for (const int other : std::set{random.pick(ends), random.pick(ends), random.pick(ends)}) {
            out << node << ' ' << other << '\n' << other << ' ' << node << '\n';
            ends.insert(ends.end(), {node, other});
        }
    }
}

/// Each arc leads to any node. Its tail is the i-th node with a chance that falls as i to the power `skew`, which is
/// below 1 (Chung and Lu, 2002).
void writeFollowers(const std::filesystem::path& file, int nodes, int arcs, double skew, test::Random& random) {
    std::set<std::pair<int, int>> drawn;
    while (std::ssize(drawn) < arcs) {
        const auto from = static_cast<int>(nodes * std::pow(random.real(), 1 / (1 - skew)));
        if (const int to = random.between(0, nodes - 1); to != from) drawn.emplace(from, to);
    }
    std::ofstream out(file);
    for (const auto& [from, to] : drawn) out << from << ' ' << to << '\n';
}

FileCase withChance(FileCase seeds, double chance) {
    seeds.objective["probabilities"] = {{"topic", chance}};
    return seeds;
}

void measureWithLoading(const FileCase& subject, const std::filesystem::path& folder, const Settings& settings) {
    if (subject.name.find(settings.match) == std::string::npos) return;
    const auto run = [&](int threads) {
        return measure([&] {
            const auto start = std::chrono::steady_clock::now();
            const Options options{.gap = subject.gap, .timeLimit = Seconds(2 * settings.timeLimit), .threads = threads};
            Result result = solve(subject.load(folder).problem, options);
            result.time = std::chrono::steady_clock::now() - start;
            return result;
        });
    };
    const Measurement one = run(1);
    const Measurement two = run(2);
    requireAgreement(one, two, subject.gap);
    printRow({subject.name, formatCount(subject.most), formatPercent(subject.gap), one.time(), two.time(),
              formatCount(std::lround(std::max(one.megabytes, two.megabytes)))});
}

}  // namespace

void benchmarkParts(const Settings& settings) {
    const std::filesystem::path siting = publicData("siting", "the literature's cases");
    if (siting.empty()) return;
    std::vector<Case> cases;
    for (const FileCase& each : literatureCases()) {
        if (each.name.find(settings.match) != std::string::npos) cases.push_back(each.load(siting.parent_path()));
    }
    compare(cases, {compactMip(settings)}, settings);
}

void benchmarkSizes(const Settings& settings) {
    const std::filesystem::path network = publicData("networks/bio-dmela.edges", "closeness");
    printRow({"case, with loading", "chosen", "gap", "1 thread", "2 threads", "MB"}, true);
    for (const int most : network.empty() ? std::vector<int>() : std::vector{10, 50})
        measureWithLoading(leastPaths("closeness-bio-dmela", network.string(), most, 0.01), {}, settings);
    for (int seed = 1; seed <= settings.seeds; ++seed) {
        const QTemporaryDir scratch;
        const std::filesystem::path folder = scratch.path().toStdString();
        test::Random random(seed);
        writePlaces(folder / "sites.csv", 100, 30, false, random);
        writePlaces(folder / "customers.csv", 1'000'000, 30, true, random);
        writePlaces(folder / "places.csv", 10'000, 10'000, false, random);
        writeFriendships(folder / "friends.txt", 100'000, random);
        writeFollowers(folder / "followers.txt", 100'000, 600'000, 0.6, random);
        writeFollowers(folder / "uniform.txt", 100'000, 500'000, 0, random);
        const std::string draw = ", seed " + std::to_string(seed);
        for (const FileCase& each :
             {covering("1,000,000" + draw, "sites.csv", "customers.csv", 3.25, 20),
              covering("1,000,000" + draw, "sites.csv", "customers.csv", 5.5, 10),
              median("10,000" + draw, "places.csv", 10, 0.01), median("10,000" + draw, "places.csv", 100, 0.01),
              median("10,000" + draw, "places.csv", 1000, 0.01), seeding("friends" + draw, "friends.txt", 100, 0.01),
              seeding("followers" + draw, "followers.txt", 100, 0.01),
              withChance(seeding("giant" + draw, "friends.txt", 100, 0.01), 0.15),
              seeding("uniform" + draw, "uniform.txt", 100, 0.04)})
            measureWithLoading(each, folder, settings);
    }
    std::cout << '\n';
}

}  // namespace subhull::bench
