#include "core/problems/influence/walking_oracle.h"

#include <algorithm>

namespace subhull {
namespace {

/// A walk stops at what its own topic has reached already, since all beyond is reached too. A gain also stops at what
/// lies below a hub that the seed reaches, and takes that from a count.
class WalkingOracle final : public GainOracle {
public:
    WalkingOracle(const Influence& influence, WorkMeter& meter)
        : influence_(influence),
          ground_(influence.ground()),
          samples_(influence.sampleCount()),
          meter_(meter),
          barriers_(samples_),
          levels_{{0, 0}} {}

    [[nodiscard]] double value() const override { return mean(levels_.back().count); }

    [[nodiscard]] double gain(Element seed) override {
        if (levels_.size() == 1) {
            meter_.spend(static_cast<Work>(samples_));
            return survey().counts[seed] / static_cast<double>(samples_);
        }
        std::int64_t count = 0;
        for (std::size_t sample = 0; sample < samples_; ++sample) {
            const bool reachesHub = (marks_[seed * samples_ + sample] & ReachSurvey::reachesHub) != 0;
            barriers_[sample] = reachesHub ? isReached | ReachSurvey::belowHub : isReached;
            count += reachesHub ? openBelowHubs_[ground_.typeOf(seed) * samples_ + sample] : 0;
        }
        const std::size_t first = walkFrom(seed);
        for (const Cell cell : std::span(reached_).subspan(first))
            count += topics_.empty() || topics_[nodeIndex(cell)] == 0 ? 1 : 0;
        forgetFrom(first);
        return mean(count);
    }

    void push(Element seed) override {
        if (marks_.empty()) {
            openBelowHubs_ = survey().hubReaches;
            marks_ = survey().marks;
            topics_.resize(ground_.typeCount() > 1 ? ground_.itemCount() * samples_ : 0);
        }
        std::ranges::fill(barriers_, isReached);
        Level level{levels_.back().count, walkFrom(seed)};
        for (const Cell cell : std::span(reached_).subspan(level.first)) {
            if (!topics_.empty() && topics_[nodeIndex(cell)]++ > 0) continue;
            ++level.count;
            countBelowHubs(cell, -1);
        }
        levels_.push_back(level);
    }

    void pop() override {
        const std::size_t first = levels_.back().first;
        for (const Cell cell : std::span(reached_).subspan(first)) {
            if (topics_.empty() || --topics_[nodeIndex(cell)] == 0) countBelowHubs(cell, 1);
        }
        forgetFrom(first);
        levels_.pop_back();
    }

private:
    /// A mark beside those of the survey.
    static constexpr std::uint8_t isReached = 4;

    /// A node under one topic, in one sample.
    struct Cell {
        Element pair;
        int sample;
    };
    struct Level {
        std::int64_t count;
        std::size_t first;  ///< Where its cells begin.
    };

    [[nodiscard]] double mean(std::int64_t count) const {
        return static_cast<double>(count) / static_cast<double>(samples_);
    }
    [[nodiscard]] std::size_t indexOf(Cell cell) const { return cell.pair * samples_ + cell.sample; }
    [[nodiscard]] std::size_t nodeIndex(Cell cell) const { return ground_.itemOf(cell.pair) * samples_ + cell.sample; }

    const ReachSurvey& survey() {
        Crew crew(1, meter_);
        return influence_.survey(crew);
    }

    /// The cell's node has become open, or ceased to be.
    void countBelowHubs(Cell cell, int change) {
        for (int topic = 0; topic < ground_.typeCount(); ++topic) {
            const Cell same{ground_.element(ground_.itemOf(cell.pair), topic), cell.sample};
            if ((marks_[indexOf(same)] & ReachSurvey::belowHub) != 0)
                openBelowHubs_[topic * samples_ + cell.sample] += change;
        }
    }

    void forgetFrom(std::size_t first) {
        for (const Cell cell : std::span(reached_).subspan(first)) marks_[indexOf(cell)] ^= isReached;
        reached_.resize(first);
    }

    /// Appends the cells that `seed` adds, and returns where they begin. All samples take each step together, and each
    /// kind of read has its own loop, so that the processor waits for many misses of its cache at once.
    std::size_t walkFrom(Element seed) {
        const std::size_t first = reached_.size();
        const int topic = ground_.typeOf(seed);
        arrivals_.clear();
        for (int sample = 0; sample < influence_.sampleCount(); ++sample) arrivals_.push_back({seed, sample});
        try {
            while (!arrivals_.empty()) {
                meter_.spend(10 + 15 * std::ssize(arrivals_));
                const std::span<const Cell> front = admitArrivals();
                arcs_.resize(front.size());
                std::ranges::transform(front, arcs_.begin(), [this](Cell cell) {
                    const std::span<const int> heads = influence_.next(cell.pair, cell.sample);
                    __builtin_prefetch(heads.data());
                    return heads;
                });
                arrivals_.clear();
                for (std::size_t at = 0; at < front.size(); ++at) {
                    for (const int head : arcs_[at]) {
                        const Cell cell = arrivals_.emplace_back(Cell{ground_.element(head, topic), front[at].sample});
                        __builtin_prefetch(&marks_[indexOf(cell)]);
                    }
                }
            }
        } catch (...) {
            forgetFrom(first);
            throw;
        }
        return first;
    }

    /// Marks and appends those that are new, and returns them.
    std::span<const Cell> admitArrivals() {
        const std::size_t first = reached_.size();
        reached_.resize(first + arrivals_.size());
        std::size_t end = first;
        for (const Cell cell : arrivals_) {
            reached_[end] = cell;
            std::uint8_t& marks = marks_[indexOf(cell)];
            const auto isNew = static_cast<std::uint8_t>((marks & barriers_[cell.sample]) == 0);
            marks |= isNew * isReached;
            end += isNew;
        }
        reached_.resize(end);
        return std::span(reached_).subspan(first);
    }

    const Influence& influence_;
    const Ground& ground_;
    std::size_t samples_;
    WorkMeter& meter_;
    std::vector<std::uint8_t> barriers_;  ///< By sample: the marks at which the walk stops.
    std::vector<std::uint8_t> marks_;     ///< By cell. Empty until the first push.
    std::vector<int> openBelowHubs_;      ///< By topic and sample: the nodes below the hub that no chosen seed reaches.
    std::vector<std::uint8_t> topics_;    ///< By node and sample: how many reach it. Empty with one topic.
    std::vector<Level> levels_;
    std::vector<Cell> reached_;
    std::vector<Cell> arrivals_;
    std::vector<std::span<const int>> arcs_;
};

}  // namespace

std::unique_ptr<GainOracle> makeWalkingOracle(const Influence& influence, WorkMeter& meter) {
    return std::make_unique<WalkingOracle>(influence, meter);
}

}  // namespace subhull
