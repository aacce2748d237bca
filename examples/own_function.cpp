// Solves a submodular function of your own: choose three of eight cameras so that their views cover the most of a wall.

#include <algorithm>
#include <iostream>

#include <subhull/subhull.h>

namespace {

struct View {
    double from;
    double to;
};

/// `views` are sorted by `from`, and `chosen` is in increasing order.
double coveredLength(const std::vector<View>& views, const subhull::ItemSet& chosen) {
    double length = 0;
    double reached = 0;
    for (const int camera : chosen) {
        length += std::max(0.0, views[camera].to - std::max(reached, views[camera].from));
        reached = std::max(reached, views[camera].to);
    }
    return length;
}

}  // namespace

int main() try {
    using namespace std::chrono_literals;
    const std::vector<View> views{{0, 4}, {1, 3}, {2, 7}, {4, 8}, {5, 6}, {6, 10}, {8, 12}, {9, 11}};
    const subhull::Objective covered = subhull::setFunction(
        {"A", "B", "C", "D", "E", "F", "G", "H"},
        [&](const subhull::ItemSet& chosen) { return coveredLength(views, chosen); }, {.monotone = true, .unit = "m"});

    if (const subhull::CheckReport report = subhull::check(covered); report.notSubmodular) {
        std::cerr << "Not submodular: " << report.notSubmodular->explanation << '\n';
        return 1;
    }

    auto problem = subhull::Problem::maximize(covered);
    problem.add(subhull::atMost(3));
    const subhull::Result result = subhull::solve(problem, {.timeLimit = 60s});
    if (result.status != subhull::Status::Optimal) return 1;

    std::cout << "Cameras";
    for (const subhull::Choice& choice : *result.solution) std::cout << ' ' << choice.item;
    std::cout << " cover " << *result.objective << " m; greedy covers " << *result.greedy << " m.\n";
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
