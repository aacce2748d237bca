#include "core/problems/entropy/pair_graph.h"

#include <algorithm>
#include <numeric>
#include <queue>

#include "core/model/vectors.h"

namespace subhull {
namespace {

/// 16 MB.
constexpr int mostPairs = 4'000'000;
/// The search for neighbours compares no more rows than this allows, which is about a fifth of a second.
constexpr Work searchWork = 200'000'000;
/// Only so many of a row's nearest bear on the order.
constexpr std::size_t spanningNeighbours = 12;

int widthOf(const LabelTable& table) {
    return (table.columnCount() + PairGraph::block - 1) / PairGraph::block * PairGraph::block;
}

Work workPerComparison(const LabelTable& table) {
    return 4 + widthOf(table) / PairGraph::block;
}

/// How many rows each is compared with, itself among them.
int windowFor(const LabelTable& table, int neighbours) {
    const Work affordable = searchWork / workPerComparison(table) / table.rowCount();
    return static_cast<int>(std::min<Work>(table.rowCount(), std::max<Work>(affordable, neighbours + 1)));
}

SUBHULL_WIDE_VECTORS void countDifferences(const PairGraph& graph, int row, std::span<const int> others,
                                           std::span<int> distances) {
    const Label* own = graph.labels(row);
    const int width = graph.width();
    for (std::size_t j = 0; j < others.size(); ++j) {
        const Label* other = graph.labels(others[j]);
        std::uint16_t count = 0;  // It only ranks rows, so it may wrap.
        for (int start = 0; start < width; start += PairGraph::block) {
#pragma omp simd reduction(+ : count)
            for (int i = 0; i < PairGraph::block; ++i)
                count += static_cast<std::uint16_t>((own + start)[i] != (other + start)[i]);
        }
        distances[j] = count;
    }
}

}  // namespace

PairGraph::PairGraph(const LabelTable& table, int neighbours, std::span<const Element> leading, Crew& crew)
    : table_(table),
      width_(widthOf(table)),
      byRow_(static_cast<std::size_t>(table.rowCount()) * width_),
      partners_(table.rowCount()) {
    for (Element element = 0; element < table.columnCount(); ++element) {
        crew.meter().spend(4 * Work{table.rowCount()});
        for (int row = 0; row < table.rowCount(); ++row)
            byRow_[static_cast<std::size_t>(row) * width_ + element] = table.column(element)[row];
    }
    findNeighbours(neighbours, leading, crew);
    const std::vector<int> position = spanningOrder(crew.meter());
    for (int row = 0; row < table.rowCount(); ++row) {
        crew.meter().spend(2 * std::ssize(partners_[row]));
        std::erase_if(partners_[row], [&](int other) { return position[other] >= position[row]; });
    }
}

int PairGraph::mostNeighbours(const LabelTable& table) {
    return std::min(table.rowCount() - 1, mostPairs / table.rowCount());
}

Work PairGraph::workFor(const LabelTable& table, int neighbours) {
    return table.rowCount() * (windowFor(table, neighbours) * workPerComparison(table) + 1000);
}

void PairGraph::findNeighbours(int neighbours, std::span<const Element> leading, Crew& crew) {
    const int rows = table_.rowCount();
    const int window = windowFor(table_, neighbours);
    std::vector<int> line(rows);
    std::iota(line.begin(), line.end(), 0);
    for (const Element element : window < rows ? leading : leading.first(0)) {
        crew.meter().spend(40 * Work{rows});
        std::ranges::stable_sort(line, {}, [&](int row) { return table_.column(element)[row]; });
    }
    const Work work = workFor(table_, neighbours);
    const int tasks = Crew::tasksFor(work, std::min(rows, 256));
    crew.forEach(tasks, [&](int task) {
        std::vector<int> distances(window);
        std::vector<int> starts(width_ + 2);
        std::vector<int> sorted(window);
        for (int at = task * rows / tasks; at < (task + 1) * rows / tasks; ++at) {
            const auto others = std::span(line).subspan(std::clamp(at - window / 2, 0, rows - window), window);
            countDifferences(*this, line[at], others, distances);
            std::ranges::fill(starts, 0);
            for (const int distance : distances) ++starts[distance + 1];
            std::partial_sum(starts.begin(), starts.end(), starts.begin());
            for (int j = 0; j < window; ++j) sorted[starts[distances[j]]++] = others[j];
            partners_[line[at]].assign(sorted.begin(), sorted.begin() + std::min(window, neighbours + 1));
        }
        return work / tasks;
    });
}

std::vector<int> PairGraph::spanningOrder(WorkMeter& meter) const {
    std::vector<int> position(table_.rowCount(), -1);
    std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>> nearest;
    std::array<int, spanningNeighbours> distances{};
    std::vector<int> reach(table_.rowCount(), std::numeric_limits<int>::max());
    for (int seed = 0, placed = 0; seed < table_.rowCount(); ++seed) {
        for (nearest.emplace(0, seed); !nearest.empty();) {
            const int row = nearest.top().second;
            nearest.pop();
            if (position[row] >= 0) continue;
            meter.spend(200 + width_);
            position[row] = placed++;
            const std::span<const int> near = partners(row).first(std::min(partners(row).size(), spanningNeighbours));
            countDifferences(*this, row, near, distances);
            for (std::size_t j = 0; j < near.size(); ++j) {
                if (position[near[j]] < 0 && distances[j] < reach[near[j]])
                    nearest.emplace(reach[near[j]] = distances[j], near[j]);
            }
        }
    }
    return position;
}

}  // namespace subhull
