#include "core/problems/influence/condensation.h"

#include <algorithm>

namespace subhull {

/// Tarjan's depth-first search, without recursion, since a path may hold every node.
class Condensation::Search {
public:
    Search(Condensation& result, const Influence& influence, int sample)
        : result_(result), starts_{0}, lowest_(influence.ground().elementCount()) {
        const Ground& ground = influence.ground();
        starts_.reserve(ground.elementCount() + 1);
        for (Element pair = 0; pair < ground.elementCount(); ++pair) {
            // Each pair's arcs lie in another part of memory.
            constexpr int ahead = 24;
            if (pair + ahead < ground.elementCount()) __builtin_prefetch(influence.next(pair + ahead, sample).data());
            for (const int head : influence.next(pair, sample))
                heads_.push_back(ground.element(head, ground.typeOf(pair)));
            starts_.push_back(static_cast<int>(heads_.size()));
        }
        result.work_ = 15 * Work{ground.elementCount()} + 2 * std::ssize(heads_);
    }

    void from(Element seed) {
        if (lowest_[seed] == 0) enter(seed);
        while (!path_.empty()) {
            Visit& visit = path_.back();
            if (visit.arc == starts_[visit.pair + 1]) {
                if (lowest_[visit.pair] == visit.height) closeComponent(visit.height);
                path_.pop_back();
            } else if (const Element head = heads_[visit.arc]; lowest_[head] == 0) {
                enter(head);
            } else {
                lowest_[visit.pair] = std::min(lowest_[visit.pair], lowest_[head]);
                ++visit.arc;
            }
        }
    }

private:
    static constexpr int closed = std::numeric_limits<int>::max();

    struct Visit {
        Element pair;
        int arc;
        int height;  ///< Of `open_`, with this pair on top.
    };

    void enter(Element pair) {
        open_.push_back(pair);
        lowest_[pair] = static_cast<int>(open_.size());
        path_.push_back({pair, starts_[pair], lowest_[pair]});
    }

    void closeComponent(int height) {
        const std::span<const Element> members = std::span(open_).subspan(height - 1);
        const int component = result_.componentCount();
        for (const Element pair : members) {
            result_.componentOf_[pair] = component;
            lowest_[pair] = closed;
        }
        for (const Element pair : members) {
            for (int arc = starts_[pair]; arc < starts_[pair + 1]; ++arc) {
                if (const int head = result_.componentOf_[heads_[arc]]; head != component)
                    result_.heads_.push_back(head);
            }
            result_.work_ += 15 + 10 * (starts_[pair + 1] - starts_[pair]);
        }
        result_.starts_.push_back(static_cast<int>(result_.heads_.size()));
        open_.resize(height - 1);
    }

    Condensation& result_;
    std::vector<int> starts_;
    std::vector<Element> heads_;
    /// By pair: the least height in `open_` that it is known to reach. It is 0 before its visit.
    std::vector<int> lowest_;
    std::vector<Element> open_;  ///< Visited, but in no component yet.
    std::vector<Visit> path_;
};

Condensation::Condensation(const Influence& influence, int sample, std::span<const Element> seeds)
    : componentOf_(influence.ground().elementCount(), unreached) {
    Search search(*this, influence, sample);
    for (const Element seed : seeds) search.from(seed);
}

}  // namespace subhull
