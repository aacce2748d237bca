#include "core/engine/lp/knapsack_cuts.h"

#include <climits>
#include <cmath>
#include <numeric>

#include <CglKnapsackCover.hpp>
#include <OsiClpSolverInterface.hpp>
#include <OsiCuts.hpp>

#include "core/model/conflicts.h"
#include "core/model/tolerances.h"

namespace subhull {
namespace {

/// Weights have at most so many bits, which keeps Cgl's arithmetic far from its tolerances.
constexpr int weightBits = 20;
/// Fractional coefficients of a proposal are rounded down to one part in this many.
constexpr double profitParts = 12;
/// The steps that the proof of one cut may take: a few milliseconds.
constexpr double mostProofSteps = 1e7;
/// In units of a cover's coefficients.
constexpr double leastKnapsackViolation = 0.01;

}  // namespace

KnapsackCuts::KnapsackCuts(const FeasibleSet& feasible, WorkMeter& meter) : meter_(meter) {
    for (int index = 0; index < std::ssize(feasible.rows()); ++index) {
        const Row& row = feasible.rows()[index];
        if (row.size() < 2 || !std::ranges::all_of(row.columns, [&](Element each) { return isBinary(feasible, each); }))
            continue;
        if (row.upper < infinity) addKnapsack(row, 1, row.upper + feasible.rounding(index));
        if (row.lower > -infinity) addKnapsack(row, -1, feasible.rounding(index) - row.lower);
    }
}

KnapsackCuts::~KnapsackCuts() = default;

void KnapsackCuts::addKnapsack(const Row& row, double sign, double bound) {
    double largest = 0;
    double total = 0;
    for (const double coefficient : row.coefficients) {
        largest = std::max(largest, std::abs(coefficient));
        total += std::abs(coefficient);
        bound -= std::min(0.0, sign * coefficient);
    }
    if (bound >= total || bound < 0) return;
    const int shift = std::min(weightBits - 1 - std::ilogb(largest), row.hasWholeCoefficients() ? 0 : INT_MAX);
    const auto scaled = [&](double number) { return static_cast<std::int64_t>(std::ldexp(number, shift)); };
    Knapsack knapsack{{}, scaled(bound + 2 * tolerance::sumOf(row.size()) * total), 0};
    for (int i = 0; i < row.size(); ++i) {
        const std::int64_t weight = scaled(std::abs(row.coefficients[i]));
        if (weight > 0 && weight <= knapsack.capacity)
            knapsack.items.push_back({row.columns[i], sign * row.coefficients[i] < 0, weight});
    }
    std::ranges::stable_sort(knapsack.items, {}, &Item::weight);
    for (std::int64_t used = 0; const Item& item : knapsack.items) {
        used += item.weight;
        knapsack.mostItems += used <= knapsack.capacity ? 1 : 0;
    }
    // A count is its own hull.
    if (knapsack.mostItems < std::ssize(knapsack.items) && (largest != 1 || total != row.size()))
        knapsacks_.push_back(std::move(knapsack));
}

void KnapsackCuts::separate(const RelaxedPoint& point, std::vector<Row>& cuts) {
    if (point.integral) return;
    for (const Knapsack& knapsack : knapsacks_) {
        meter_.spend(10 + 4 * std::ssize(knapsack.items));
        std::vector<double> shares;
        double load = 0;
        std::int64_t heaviest = 0;
        for (const auto [element, isFlipped, weight] : knapsack.items) {
            const double share = shares.emplace_back(isFlipped ? 1 - point.values[element] : point.values[element]);
            load += share * static_cast<double>(weight);
            if (share > tolerance::integrality && share < 1 - tolerance::integrality) heaviest = weight;
        }
        // No cover is then violated.
        if (heaviest == 0 || load + static_cast<double>(heaviest) <= static_cast<double>(knapsack.capacity)) continue;

        addCovers(knapsack, shares, point, cuts);
    }
}

void KnapsackCuts::addCovers(const Knapsack& knapsack, std::span<const double> shares, const RelaxedPoint& point,
                             std::vector<Row>& cuts) {
    const auto addIfViolated = [&](std::span<const int> profits, int most, double parts) {
        Row cut = rowOf(knapsack, profits, most);
        const auto isSame = [&](const Row& other) {
            return other.columns == cut.columns && other.coefficients == cut.coefficients;
        };
        if (cut.excess(cut.activity(point.values)) > parts * leastKnapsackViolation &&
            std::ranges::none_of(cuts, isSame))
            cuts.push_back(std::move(cut));
    };
    addIfViolated(std::vector(shares.size(), 1), knapsack.mostItems, 1);
    for (const Row& proposal : proposals(knapsack, shares)) {
        const double parts = proposal.hasWholeCoefficients() ? 1 : profitParts;
        const double cap = std::floor(parts * proposal.activity(shares)) + 1;
        if (!(cap >= 1 && cap * static_cast<double>(shares.size()) <= mostProofSteps)) continue;
        std::vector<int> profits(shares.size());
        for (int i = 0; i < proposal.size(); ++i) {
            profits[proposal.columns[i]] = static_cast<int>(
                std::fmin(std::fmax(parts * proposal.coefficients[i] + tolerance::integrality, 0), cap));
        }
        const int most = mostProfit(knapsack, profits, static_cast<int>(cap));
        if (most < cap) addIfViolated(profits, most, parts);
    }
}

std::vector<Row> KnapsackCuts::proposals(const Knapsack& knapsack, std::span<const double> shares) {
    const auto count = static_cast<int>(shares.size());
    meter_.spend(20'000 + 600 * Work{count});
    std::vector<double> weights;
    weights.reserve(count);
    for (const Item& item : knapsack.items) weights.push_back(static_cast<double>(item.weight));
    std::vector<CoinBigIndex> starts(count + 1);
    std::iota(starts.begin(), starts.end(), 0);
    const auto capacity = static_cast<double>(knapsack.capacity);
    if (!solver_) solver_ = std::make_unique<OsiClpSolverInterface>();
    solver_->loadProblem(count, 1, starts.data(), std::vector(count, 0).data(), weights.data(), nullptr,
                         std::vector(count, 1.0).data(), nullptr, nullptr, &capacity);
    for (int column = 0; column < count; ++column) solver_->setInteger(column);
    solver_->setColSolution(shares.data());

    CglKnapsackCover generator;
    generator.setMaxInKnapsack(count + 1);
    generator.switchOffExpensive();  // Its exact search could not be stopped.
    OsiCuts found;
    generator.generateCuts(*solver_, found);
    std::vector<Row> rows(found.sizeRowCuts());
    for (int index = 0; Row& row : rows) {
        const CoinPackedVector& terms = found.rowCut(index++).row();
        for (int i = 0; i < terms.getNumElements(); ++i) row.add(terms.getIndices()[i], terms.getElements()[i]);
    }
    return rows;
}

int KnapsackCuts::mostProfit(const Knapsack& knapsack, std::span<const int> profits, int cap) {
    meter_.spend(std::ssize(profits) * (cap + 4));
    // By profit: the least weight that earns at least so much.
    std::vector<std::int64_t> lightest(cap + 1, knapsack.capacity + 1);
    lightest[0] = 0;
    for (std::size_t i = 0; i < profits.size(); ++i) {
        for (int profit = cap; profits[i] > 0 && profit > 0; --profit) {
            lightest[profit] =
                std::min(lightest[profit], lightest[std::max(0, profit - profits[i])] + knapsack.items[i].weight);
        }
    }
    return static_cast<int>(std::ranges::upper_bound(lightest, knapsack.capacity) - lightest.begin()) - 1;
}

Row KnapsackCuts::rowOf(const Knapsack& knapsack, std::span<const int> profits, int most) {
    Row row{.upper = static_cast<double>(most)};
    for (std::size_t i = 0; const Item& item : knapsack.items) {
        const int profit = profits[i++];
        row.add(item.element, item.isFlipped ? -profit : profit);
        row.upper -= item.isFlipped ? profit : 0;
    }
    return row;
}

}  // namespace subhull
