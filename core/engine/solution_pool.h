#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "core/model/ground.h"
#include "core/model/row.h"

namespace subhull {

/// The best distinct solutions so far, best first.
class SolutionPool {
public:
    struct Entry {
        double score;
        /// Sorted. Only one of these two is used.
        std::vector<Element> chosen;
        std::vector<double> amounts;
        std::shared_ptr<const Solution> solution;
        /// From Run::adopt().
        bool adopted = false;
    };

    explicit SolutionPool(int capacity) : capacity_(capacity) {}

    [[nodiscard]] int capacity() const { return capacity_; }
    [[nodiscard]] const std::vector<std::shared_ptr<const Entry>>& entries() const { return entries_; }
    /// What a solution must beat to get in.
    [[nodiscard]] double threshold() const {
        return std::ssize(entries_) < capacity_ ? -infinity : entries_.back()->score;
    }

    /// False if it is not good enough, or there already. Equal solutions must have equal scores.
    bool add(std::shared_ptr<const Entry> entry) {
        if (entry->score <= threshold()) return false;
        const auto ties = std::ranges::equal_range(entries_, entry->score, std::greater(),
                                                   [](const auto& own) { return own->score; });
        const auto isSame = [&](const auto& own) {
            return own->chosen == entry->chosen && own->amounts == entry->amounts;
        };
        if (std::ranges::any_of(ties, isSame)) return false;
        entries_.insert(ties.end(), std::move(entry));
        if (std::ssize(entries_) > capacity_) entries_.pop_back();
        return true;
    }

private:
    int capacity_;
    std::vector<std::shared_ptr<const Entry>> entries_;
};

}  // namespace subhull
