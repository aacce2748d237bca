#include "core/problems/saturation/newton_block.h"

#include <algorithm>

namespace subhull {

Box newtonBlockOf(Box box, std::span<const double> centre, const SaturationModel::Local& tangent,
                  const Eigen::VectorXd& reduced) {
    // A step of this size takes a tenth of a second, and cannot be stopped.
    constexpr std::ptrdiff_t largestBlock = 900;
    // As a share of an amount's range.
    constexpr double atBound = 1e-9;
    struct Candidate {
        double pull;
        Element element;
    };
    std::vector<Candidate> inside;
    std::vector<Candidate> resting;
    for (Eigen::Index i = 0; const Element element : tangent.open) {
        const double near = atBound * (tangent.qp.upper[i] - tangent.qp.lower[i]);
        if (-tangent.qp.lower[i] <= near)
            resting.push_back({reduced[i], element});
        else if (tangent.qp.upper[i] <= near)
            resting.push_back({-reduced[i], element});
        else
            inside.push_back({std::abs(reduced[i]), element});
        ++i;
    }
    const auto keepMostPulled = [&](std::vector<Candidate>& candidates, std::ptrdiff_t most) {
        const std::ptrdiff_t kept = std::min(most, std::ssize(candidates));
        std::ranges::stable_sort(candidates, std::greater(), &Candidate::pull);
        for (const auto& [pull, element] : std::span(candidates).subspan(kept))
            box.lower[element] = box.upper[element] = centre[element];
        return kept;
    };
    const std::ptrdiff_t size = std::clamp<std::ptrdiff_t>(std::ssize(inside) * 3 / 2, leastNewtonBlock, largestBlock);
    keepMostPulled(resting, size - keepMostPulled(inside, size - std::min(size / 3, std::ssize(resting))));
    return box;
}

}  // namespace subhull
