#pragma once

#include "core/problems/influence/influence.h"

namespace subhull {

/// What some seeds reach in one sample, with each strongly connected component as one node (Tarjan, 1972). All
/// (node, topic) pairs of a component reach the same. It fits a cache, which the arcs of all samples do not.
class Condensation {
public:
    static constexpr int unreached = -1;

    Condensation(const Influence& influence, int sample, std::span<const Element> seeds);

    [[nodiscard]] int componentCount() const { return static_cast<int>(starts_.size()) - 1; }
    [[nodiscard]] int componentOf(Element pair) const { return componentOf_[pair]; }
    /// The heads of the arcs that leave a component, perhaps repeated. They all have lower numbers.
    [[nodiscard]] std::span<const int> next(int component) const {
        return {heads_.data() + starts_[component], heads_.data() + starts_[component + 1]};
    }
    /// What it took to make.
    [[nodiscard]] Work work() const { return work_; }

private:
    class Search;

    std::vector<int> componentOf_;
    std::vector<int> starts_{0};
    std::vector<int> heads_;
    Work work_ = 0;
};

/// So many samples are worked on at a time.
inline constexpr int samplesPerBatch = 8;

}  // namespace subhull
