#include "tests/benchmarks/measure.h"

#include <array>
#include <cmath>
#include <csignal>
#include <iostream>

#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/model/text.h"

namespace subhull::bench {

namespace {

constexpr double noGap = 1e9;

/// Unset if the process has not answered within `patience` milliseconds. A negative one has no end.
std::optional<Measurement> measureInChild(const std::function<Result()>& work, int patience) {
    std::array<int, 2> channel{};
    if (pipe(channel.data()) != 0) throw std::runtime_error("cannot make a pipe");
    Measurement measurement;
    const pid_t child = fork();
    if (child < 0) throw std::runtime_error("cannot start a process");
    if (child == 0) {
        const Result result = work();
        measurement = {!result.limit, result.time.count(), result.objective.value_or(0), result.gap().value_or(noGap),
                       result.nodes,  result.totalCuts()};
        _exit(write(channel[1], &measurement, sizeof measurement) == sizeof measurement ? 0 : 1);
    }
    close(channel[1]);
    pollfd answer{channel[0], POLLIN, 0};
    const bool isLate = poll(&answer, 1, patience) == 0;
    if (isLate) kill(child, SIGKILL);
    const bool received = read(channel[0], &measurement, sizeof measurement) == sizeof measurement;
    close(channel[0]);
    rusage usage{};
    if (wait4(child, nullptr, 0, &usage) != child || (!received && !isLate))
        throw std::runtime_error("a measured solve failed");
    measurement.megabytes = static_cast<double>(usage.ru_maxrss) / 1000;
    return received ? std::optional(measurement) : std::nullopt;
}

}  // namespace

std::string Measurement::time() const {
    if (proven) return formatNumber(seconds, seconds < 1 ? 2 : 3);
    return ">" + formatNumber(seconds, 2) + (gap < noGap ? " (" + formatPercent(gap) + ")" : "");
}

Measurement measure(const std::function<Result()>& work) {
    return measureInChild(work, -1).value();
}

Measurement measureWithin(double timeLimit, const std::function<Result()>& work) {
    constexpr double grace = 2;
    Measurement measurement =
        measureInChild(work, static_cast<int>(1000 * (timeLimit + grace))).value_or(Measurement{.gap = noGap});
    if (!measurement.proven) measurement.seconds = timeLimit;
    return measurement;
}

Measurement measure(const Problem& problem, Options options, double timeLimit, const Tuning& tuning) {
    options.timeLimit = Seconds(timeLimit);
    options.threads = options.threads.value_or(1);
    return measure([&] { return solve(problem, options, tuning); });
}

void requireAgreement(const Measurement& a, const Measurement& b, double gap) {
    if (a.proven && b.proven && std::abs(a.objective - b.objective) > 2 * gap * std::abs(a.objective) + 2e-9) {
        throw std::logic_error("two methods prove different optima: " + formatExactly(a.objective) + " and " +
                               formatExactly(b.objective));
    }
}

double geometricMean(const std::vector<double>& ratios) {
    double logarithms = 0;
    for (const double ratio : ratios) logarithms += std::log(ratio);
    return std::exp(logarithms / static_cast<double>(ratios.size()));
}

void printRow(const std::vector<std::string>& cells, bool isHeader) {
    std::string rule = "|";
    for (const std::string& cell : cells) {
        std::cout << "| " << cell << ' ';
        rule += "---|";
    }
    std::cout << "|\n" << (isHeader ? rule + '\n' : "") << std::flush;
}

}  // namespace subhull::bench
