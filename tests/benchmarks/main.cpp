#include <iostream>
#include <map>

#include <CLI/CLI.hpp>

#include "tests/benchmarks/measure.h"

int main(int argc, char** argv) try {
    using namespace subhull::bench;
    // Watching and drawing come last: forking after Qt has started is not safe.
    const std::vector<std::pair<std::string, void (*)(const Settings&)>> suites{
        {"sensors", benchmarkSensors},
        {"sets", benchmarkSets},
        {"parts", benchmarkParts},
        {"sizes", benchmarkSizes},
        {"cuts", benchmarkCuts},
        {"bipartite", benchmarkBipartite},
        {"mean-risk", benchmarkMeanRisk},
        {"side-rows", benchmarkSideRows},
        {"typed", benchmarkTyped},
        {"amounts", benchmarkAmounts},
        {"prediction", benchmarkPrediction},
        {"determinants", benchmarkDeterminants},
        {"stopping", benchmarkStopping},
        {"growth", benchmarkGrowth},
        {"first-answers", benchmarkFirstAnswers},
        {"loading", benchmarkLoading},
        {"recording", benchmarkRecording},
        {"watching", benchmarkWatching},
        {"drawing", benchmarkDrawing}};
    Settings settings;
    std::vector<std::string> chosen;
    CLI::App app("Measures Subhull against its baselines, and prints Markdown tables.", "subhull-bench");
    app.add_option("suites", chosen, "Default: all")->check(CLI::IsMember(suites));
    app.add_option("--time-limit", settings.timeLimit, "Seconds for each solve by the default method")
        ->capture_default_str();
    app.add_option("--baseline-limit", settings.baselineLimit, "Seconds for each baseline")->capture_default_str();
    app.add_option("--seeds", settings.seeds, "How many of each generated case")->capture_default_str();
    app.add_option("--match", settings.match, "Only the cases whose name holds this");
    app.add_flag("--quick", settings.quick, "A few minutes: one seed, short limits, and fewer baselines");
    CLI11_PARSE(app, argc, argv);
    if (settings.quick) {
        if (app.count("--time-limit") == 0) settings.timeLimit = 5;
        if (app.count("--baseline-limit") == 0) settings.baselineLimit = 2;
        if (app.count("--seeds") == 0) settings.seeds = 1;
    }
    for (const auto& [name, run] : suites) {
        if (!chosen.empty() && std::ranges::find(chosen, name) == chosen.end()) continue;
        std::cout << "\n## " << name << "\n\n" << std::flush;
        run(settings);
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
}
