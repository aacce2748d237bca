#pragma once

#include "core/engine/family.h"
#include "core/engine/tree/frontier.h"
#include "core/problems/cut/spin_form.h"
#include "core/problems/semidefinite/spin_relaxation.h"

namespace subhull {

/// Lowers the semidefinite bound of one box, a round at a time.
class SpinNode {
public:
    /// `box` is propagated and has open items. `parent` may be null.
    SpinNode(Run& run, const SpinForm& form, Box box, const ParentNode* parent);

    /// Infinite at first.
    [[nodiscard]] double bound() const { return bound_; }
    /// Whether further rounds are unlikely to take the bound to the cutoff.
    [[nodiscard]] bool hasStalled() const { return hasStalled_; }
    void advance();

    /// Hands random roundings of the relaxation to the heuristics.
    void round(Heuristics& heuristics, int times);
    /// The child that the relaxation favours comes last.
    [[nodiscard]] std::array<Branching, 2> chooseBranches();
    [[nodiscard]] std::shared_ptr<const ParentNode> asParent() const;

private:
    /// By item, from numbers between -1 and 1 by node.
    [[nodiscard]] std::vector<double> pointAt(std::span<const double> signs) const;
    void takeBound();

    Run& run_;
    const SpinForm& form_;
    Box box_;
    std::vector<Element> open_;
    bool isRoot_;
    SpinRelaxation relaxation_;
    std::vector<double> estimates_;  ///< By round.
    double bound_ = infinity;
    bool hasStalled_ = false;
};

/// Branch and bound on that bound, from a root that has had its rounds. It ends in a proof or a limit.
void searchSpinTree(Run& run, const Family& family, const SpinForm& form, const SpinNode& root, const Tuning& tuning);

}  // namespace subhull
