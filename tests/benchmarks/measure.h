#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/engine/tuning.h"

namespace subhull::bench {

struct Settings {
    double timeLimit = 60;
    double baselineLimit = 20;
    int seeds = 3;
    std::string match;
    /// Runs the baselines on every third case only.
    bool quick = false;
};

struct Measurement {
    bool proven = false;
    double seconds = 0;
    double objective = 0;
    double gap = 0;
    std::int64_t nodes = 0;
    std::int64_t cuts = 0;
    double megabytes = 0;

    /// "1.23", or ">20 (4.1%)" with the gap at the limit.
    [[nodiscard]] std::string time() const;
};

/// Runs `work` in a process of its own, so that the peak memory is its own.
Measurement measure(const std::function<Result()>& work);
/// The same for a solver that may overrun its time limit, as CBC does in a large root LP. It is then ended soon after,
/// and counts as having taken the limit.
Measurement measureWithin(double timeLimit, const std::function<Result()>& work);
/// On one thread, unless the options say otherwise.
Measurement measure(const Problem& problem, Options options, double timeLimit, const Tuning& tuning = {});

/// Throws if two proven optima differ: a fast wrong answer must not pass for a result.
void requireAgreement(const Measurement& a, const Measurement& b, double gap);

/// Of at least one positive number.
double geometricMean(const std::vector<double>& ratios);

/// Prints a row of a Markdown table, with the rule under it if it is the header.
void printRow(const std::vector<std::string>& cells, bool isHeader = false);

// The suites.
void benchmarkSensors(const Settings& settings);
void benchmarkSets(const Settings& settings);
void benchmarkParts(const Settings& settings);
void benchmarkSizes(const Settings& settings);
void benchmarkCuts(const Settings& settings);
void benchmarkBipartite(const Settings& settings);
void benchmarkPrediction(const Settings& settings);
void benchmarkDeterminants(const Settings& settings);
void benchmarkMeanRisk(const Settings& settings);
void benchmarkSideRows(const Settings& settings);
void benchmarkTyped(const Settings& settings);
void benchmarkAmounts(const Settings& settings);
void benchmarkStopping(const Settings& settings);
void benchmarkGrowth(const Settings& settings);
void benchmarkFirstAnswers(const Settings& settings);
void benchmarkLoading(const Settings& settings);
void benchmarkRecording(const Settings& settings);
void benchmarkWatching(const Settings& settings);
void benchmarkDrawing(const Settings& settings);

}  // namespace subhull::bench
