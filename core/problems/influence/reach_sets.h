#pragma once

#include <memory>

#include "core/engine/parts.h"
#include "core/model/popcount.h"

namespace subhull {

/// For each seed, the nodes that it reaches in each sample, as bits. Where they fit in memory, counting bits is far
/// quicker than walking the live arcs.
class ReachSets {
public:
    [[nodiscard]] static std::size_t wordCount(const Ground& ground, int sampleCount);

    ReachSets(const Ground& ground, int sampleCount);

    void add(Element seed, int sample, std::span<const int> nodes);
    /// Adds all that `other` reaches.
    void addReachOf(Element seed, int sample, Element other);
    [[nodiscard]] bool reaches(Element seed, int sample, int node) const {
        return (of(seed)[sample * perSample_ + node / wordBits] >> (node % wordBits) & 1) != 0;
    }

    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const;
    /// As Parts::addBounds() from above, with samples for parts.
    void addBounds(int first, int end, const PartPoint& point, Affine& sum, WorkMeter& meter) const;

private:
    class Oracle;

    [[nodiscard]] std::span<const Word> of(Element seed) const {
        return std::span(words_).subspan(seed * perSeed_, perSeed_);
    }

    int seedCount_;
    int sampleCount_;
    std::size_t perSample_;
    std::size_t perSeed_;
    std::vector<Word> words_;
};

}  // namespace subhull
