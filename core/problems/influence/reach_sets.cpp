#include "core/problems/influence/reach_sets.h"

#include <bit>

namespace subhull {
namespace {

std::size_t wordsFor(int bits) {
    return (bits + wordBits - 1) / wordBits;
}

}  // namespace

class ReachSets::Oracle final : public GainOracle {
public:
    Oracle(const ReachSets& sets, WorkMeter& meter)
        : sets_(sets), meter_(meter), levels_{{std::vector<Word>(sets.perSeed_), 0}} {}

    [[nodiscard]] double value() const override { return mean(levels_[depth_].count); }
    [[nodiscard]] double gain(Element seed) override { return mean(newlyReached(seed)); }

    void push(Element seed) override {
        const std::int64_t count = levels_[depth_].count + newlyReached(seed);
        meter_.spend(static_cast<Work>(sets_.perSeed_ / 2));
        if (levels_.size() == depth_ + 1) levels_.push_back({std::vector<Word>(sets_.perSeed_), 0});
        const Word* before = levels_[depth_].reached.data();
        Level& level = levels_[++depth_];
        const std::span<const Word> added = sets_.of(seed);
        for (std::size_t i = 0; i < added.size(); ++i) level.reached[i] = before[i] | added[i];
        level.count = count;
    }

    void pop() override { --depth_; }

private:
    struct Level {
        std::vector<Word> reached;
        std::int64_t count;
    };

    [[nodiscard]] double mean(std::int64_t count) const { return static_cast<double>(count) / sets_.sampleCount_; }

    std::int64_t newlyReached(Element seed) {
        meter_.spend(10 + static_cast<Work>(sets_.perSeed_ / 4));
        return countNewBits(sets_.of(seed), levels_[depth_].reached);
    }

    const ReachSets& sets_;
    WorkMeter& meter_;
    std::vector<Level> levels_;
    std::size_t depth_ = 0;
};

std::size_t ReachSets::wordCount(const Ground& ground, int sampleCount) {
    return wordsFor(ground.itemCount()) * sampleCount * ground.elementCount();
}

ReachSets::ReachSets(const Ground& ground, int sampleCount)
    : seedCount_(ground.elementCount()),
      sampleCount_(sampleCount),
      perSample_(wordsFor(ground.itemCount())),
      perSeed_(perSample_ * sampleCount),
      words_(perSeed_ * seedCount_) {}

void ReachSets::add(Element seed, int sample, std::span<const int> nodes) {
    Word* words = &words_[seed * perSeed_ + sample * perSample_];
    for (const int node : nodes) words[node / wordBits] |= Word{1} << (node % wordBits);
}

void ReachSets::addReachOf(Element seed, int sample, Element other) {
    Word* words = &words_[seed * perSeed_ + sample * perSample_];
    for (const Word word : of(other).subspan(sample * perSample_, perSample_)) *words++ |= word;
}

std::unique_ptr<GainOracle> ReachSets::makeOracle(WorkMeter& meter) const {
    return std::make_unique<Oracle>(*this, meter);
}

void ReachSets::addBounds(int first, int end, const PartPoint& point, Affine& sum, WorkMeter& meter) const {
    const std::size_t width = (end - first) * perSample_;
    const auto reachOf = [&](Element seed) { return of(seed).subspan(first * perSample_, width); };
    std::vector<double> mass(width * wordBits);
    std::vector<Word> full(width);
    Work work = 2 * Work{seedCount_};
    for (Element seed = 0; seed < seedCount_; ++seed) {
        for (std::size_t i = 0; point.x[seed] > 0 && i < width; ++i) {
            for (Word bits = reachOf(seed)[i] & ~full[i]; bits != 0; bits &= bits - 1, work += 4) {
                const int bit = std::countr_zero(bits);
                mass[i * wordBits + bit] += point.x[seed];
                full[i] |= static_cast<Word>(mass[i * wordBits + bit] >= PartPoint::whole) << bit;
            }
        }
    }
    const double share = 1.0 / sampleCount_;
    for (const Word word : full) sum.constant += share * std::popcount(word);
    for (Element seed = 0; seed < seedCount_; ++seed) {
        if (point.isRuledOut(seed)) continue;
        work += 30 + static_cast<Work>(width);
        if (const std::int64_t open = countNewBits(reachOf(seed), full); open > 0)
            sum.add(seed, share * static_cast<double>(open));
    }
    meter.spend(work);
}

}  // namespace subhull
