#pragma once

#include "core/engine/run.h"
#include "core/engine/search_room.h"

namespace subhull {

/// Depth-first maximization without an LP. Gains only shrink, so a set S can reach at most f(S) plus the best gains
/// that still fit: inequality (11) at S, solved greedily. Its nodes cost about a thousandth of an LP node.
class SubtreeSearch {
public:
    /// What the LP of the subtree's root found; see Relaxation::reducedScores(). The scores may be empty.
    struct LpHint {
        double bound = infinity;
        std::span<const double> reducedScores{};
    };

    explicit SubtreeSearch(Run& run);

    /// The search's bound on a propagated box.
    [[nodiscard]] double bound(const Box& box);

    /// Returns whether every solution in a propagated box has been offered or discarded. It gives up, usually early, if
    /// that would take more than `budget`.
    [[nodiscard]] bool finish(const Box& box, const LpHint& hint, Work budget);

private:
    struct Candidate {
        double gain;  ///< At this node if `fresh`; otherwise at an ancestor, and so an upper bound.
        Element element;
        bool fresh;
    };
    using Candidates = std::vector<Candidate>;

    /// A budget row, relaxed at the price per unit at which it is just used up.
    struct Pricing {
        const SearchRoom::Budget* budget = nullptr;
        double price = 0;
        double reach = infinity;  ///< The most that the candidates can add.

        [[nodiscard]] double profit(const Candidate& candidate) const {
            return budget == nullptr ? 0 : candidate.gain - price * budget->costs[candidate.element];
        }
    };

    void enter(const Box& box);
    void leave();
    void push(Element element);
    void pop();

    [[nodiscard]] bool explore(std::size_t depth, double cap, Work deadline);
    [[nodiscard]] bool branch(std::size_t depth, double cap, Work deadline);
    [[nodiscard]] bool demandsReachable(std::span<const Candidate> candidates);

    /// The sum of the best gains that the count limits admit. `candidates` are sorted by gain.
    double pickBest(std::span<const Candidate> candidates);
    /// The same for stale gains, refreshing only those that could be picked.
    double pickBestLazily(Candidates& candidates);
    void clearPicks();
    [[nodiscard]] bool isFull(Element element) const;
    void pick(const Candidate& candidate);
    /// How much less than the last picks any completion with `candidate` adds; not above 0 for a picked one.
    [[nodiscard]] double shortfall(const Candidate& candidate) const;

    [[nodiscard]] Pricing priceBudgets(std::span<const Candidate> candidates);
    [[nodiscard]] double lossIfTaken(Element element) const;
    [[nodiscard]] double lossIfLeft(Element element) const;

    Run& run_;
    SearchRoom room_;
    std::unique_ptr<GainOracle> oracle_;
    std::vector<Element> chosen_;
    std::vector<Candidates> levels_;
    std::span<const double> reducedScores_;
    Work leastAllowance_ = 0;

    std::vector<int> picked_;  ///< By group.
    std::vector<double> lastPickedGain_;
    std::vector<Candidate> picks_;
    Candidates refreshed_;
    Candidates byRatio_;
    std::vector<Element> elements_;
};

}  // namespace subhull
