#include "core/problems/saturation/saturation_search.h"

#include <algorithm>
#include <cmath>

#include "core/engine/audit.h"
#include "core/engine/tree/frontier.h"
#include "core/problems/amounts/amount_heuristics.h"
#include "core/problems/saturation/newton_block.h"
#include "core/problems/saturation/reach_search.h"
#include "core/problems/saturation/saturation_model.h"

namespace subhull {
namespace {

using Eigen::Index;
using Eigen::VectorXd;

/// The root takes Newton steps until so many in a row close less than `rootProgress` of the gap.
constexpr int mostRootSteps = 200;
constexpr int rootStalls = 4;
constexpr double rootProgress = 0.01;
/// Rounding costs about as much as this many steps.
constexpr int stepsPerRounding = 4;
/// A node with only continuous amounts left goes to the LP's tree after this many steps.
constexpr int mostNodeSteps = 30;
/// Before a split, a node takes up to so many further steps, while each closes this share of its gap.
constexpr int extraNodeSteps = 3;
constexpr double nodeProgress = 0.6;
/// Heuristics get one part in this many of all work.
constexpr Work roundingInterval = 30;
/// The share of an amount's curvature that a Newton step may take from the lattice. All of it would leave none to step
/// by.
constexpr double mostLatticeCurvature = 0.95;
/// A Newton step aims this share below the cutoff, so that the true bound, which is higher, gets there too.
constexpr double aimBelowCutoff = 1e-4;
constexpr int mostStepHalvings = 10;
/// ADMM is no more exact than this, so an amount this close to a whole number is taken for it.
constexpr double nearlyWhole = 1e-3;
/// An undecided amount has a weight of up to 1 in the choice of the diagonal. A whole one keeps this, as it may move.
constexpr double leastNeed = 0.3;
/// Tries to finish a node depth first may waste this much, and one part in this many of all work.
constexpr Work firstBudget = 5'000'000;
constexpr Work wasteParts = 7;
constexpr int rootTangentSteps = 60;
/// The bound by curvature factorizes a matrix over the open amounts, which takes about a second for so many. A node
/// with more has the tangent alone.
constexpr int mostCurvedAmounts = 1200;
/// The rows are held as a full matrix. Past this size the LP, which is sparse, takes over.
constexpr std::int64_t mostRowEntries = 10'000'000;

/// Thrown where only continuous amounts are left and their bound does not close.
struct Stalled : std::exception {};

/// Where the parent's relaxation stood.
struct QuadraticParent final : ParentNode {
    std::vector<double> centre;
    std::vector<double> prices;
    std::vector<double> curvatures;

    using ParentNode::ParentNode;
    [[nodiscard]] std::int64_t stateBytes() const override {
        return static_cast<std::int64_t>(sizeof(double) * (centre.size() + prices.size() + curvatures.size()));
    }
};

class SaturationSearch final : public NodeSearcher {
public:
    SaturationSearch(Run& run, const Family& family, const SaturationModel& model,
                     const std::shared_ptr<const ReachColumns>& columns, const Box& root, const Tuning& tuning)
        : run_(run),
          tuning_(tuning),
          model_(model.forRun(run)),
          heuristics_(tuning.heuristics ? family.makeHeuristics(run, root) : nullptr) {
        if (columns) reach_.emplace(run, columns);
    }

    [[nodiscard]] const SaturationModel& model() const { return model_; }

    /// Newton steps to the continuous optimum, around which concavity confines everything better than the incumbent.
    /// Unset if nothing is left.
    std::optional<Node> narrowRoot(const Box& root) {
        State state{root, run_.bestPoint().empty() ? root.lower : run_.bestPoint(),
                    std::vector<double>(run_.feasible().rows().size()), std::vector<double>(root.size()), run_.bound()};
        for (const Element element : run_.best()) state.centre[element] = 1;
        run_.countNode();
        if (!tighten(state, rootTangentSteps)) return std::nullopt;
        run_.boundRemaining(state.bound);
        if (finish(state)) return std::nullopt;
        if (!climbRoot(state, Bound::Tangent) || !climbRoot(state, Bound::Curvature)) return std::nullopt;
        return Node{state.bound, parentOf(std::move(state)), std::nullopt};
    }

    void process(const Node& node, Frontier& frontier) override {
        if (run_.discard(node.bound)) return;
        run_.countNode();
        const auto& from = dynamic_cast<const QuadraticParent&>(*node.parent);
        State state{node.box(), from.centre, from.prices, from.curvatures, node.bound};
        std::optional<Element> split;
        for (int round = 0; round < mostNodeSteps && !split; ++round) {
            const double before = state.bound;
            if (!step(state, Bound::Lattice)) return;
            offerRounded(state);
            if (run_.discard(state.bound)) return;
            if (round < extraNodeSteps && before - state.bound > nodeProgress * (before - run_.cutoff())) continue;
            split = chooseSplit(state);
        }
        if (!split) throw Stalled();
        if (finish(state)) return;
        if (heuristics_ && roundingInterval * heuristicWork_ < run_.meter().spent()) {
            const Work before = run_.meter().spent();
            heuristics_->round(state.centre);
            heuristicWork_ += run_.meter().spent() - before;
        }

        const double down =
            std::min(std::floor(state.centre[*split] + tolerance::nearlyWhole), state.box.upper[*split] - 1);
        const bool leansUp = state.centre[*split] - down > 0.5;
        const double bound = state.bound;
        const std::shared_ptr<const ParentNode> parent = parentOf(std::move(state));
        // The likelier child comes next, since whole solutions lie at the bottom of such dives.
        for (const bool up : {!leansUp, leansUp})
            frontier.push({bound, parent, Branching{*split, up, up ? down + 1 : down, 0}}, up == leansUp);
    }

private:
    struct State {
        Box box;
        std::vector<double> centre;
        std::vector<double> prices;      ///< By row.
        std::vector<double> curvatures;  ///< By amount: the diagonal that the last bound took out.
        double bound;
    };

    /// Each is stronger and dearer than the last.
    enum class Bound { Tangent, Curvature, Lattice };

    /// False if nothing is left of the root.
    bool climbRoot(State& root, Bound kind) {
        // Tangents may rise for a while, as amounts enter and leave the steps.
        double reached = -infinity;
        for (int round = 0, idle = 0; round < mostRootSteps && idle < rootStalls; ++round) {
            const double before = root.bound;
            const double cutoff = run_.cutoff();
            if (!step(root, kind)) return false;
            if (heuristics_ && (round + 1) % stepsPerRounding == 0) heuristics_->round(root.centre);
            run_.boundRemaining(root.bound);
            const double value = run_.function().amountValue(root.centre);
            const double rise = value - std::exchange(reached, std::max(reached, value));
            const double progress = std::max(rise, before - root.bound + run_.cutoff() - cutoff);
            idle = progress > rootProgress * (root.bound - run_.cutoff()) ? 0 : idle + 1;
        }
        return true;
    }

    static std::shared_ptr<const ParentNode> parentOf(State state) {
        auto parent = std::make_shared<QuadraticParent>(std::move(state.box));
        parent->centre = std::move(state.centre);
        parent->prices = std::move(state.prices);
        parent->curvatures = std::move(state.curvatures);
        return parent;
    }

    /// Propagates, and keeps the centre within the box. False if nothing is left of the node.
    bool settle(State& node) {
        Box& box = node.box;
        if (!run_.propagate(box)) return false;
        for (Element i = 0; i < box.size(); ++i)
            node.centre[i] = std::clamp(node.centre[i], box.lower[i], box.upper[i]);
        if (!box.open().empty()) return true;
        offerWhole(run_, box.lower);
        return false;
    }

    /// Lowers the node's bound and shrinks its box by lifted tangents. False if nothing is left of it.
    bool tighten(State& node, int steps) {
        if (!settle(node)) return false;
        if (!reach_) return true;
        node.bound = std::min(node.bound, reach_->tighten(node.box, node.centre, steps));
        return !run_.discard(node.bound) && settle(node);
    }

    /// Tries to finish the node depth first. Tries that fail get only a share of all work.
    bool finish(const State& node) {
        const Work before = run_.meter().spent();
        const Work allowed = firstBudget + before / wasteParts - wastedWork_;
        if (!reach_ || allowed < firstBudget / 5) return false;
        if (reach_->finish(node.box, node.centre, tuning_.searchBudget.value_or(allowed))) return true;
        wastedWork_ += run_.meter().spent() - before;
        return false;
    }

    /// A Newton step towards the centre that gives the lowest bound. The bound's own peak would overshoot, since it
    /// curves less than the function.
    void moveCentre(State& node, Bound kind) {
        const SaturationModel::Local local = model_.around(node.centre, blockOf(node), SaturationModel::Fit::Taylor);
        VectorXd z = VectorXd::Zero(std::ssize(local.open));
        VectorXd diagonal = z;
        for (Index i = 0; i < z.size(); ++i)
            diagonal[i] =
                std::min(mostLatticeCurvature, node.curvatures[local.open[i]] / (local.scale[i] * local.scale[i]));
        VectorXd prices = pricesOf(node, local);

        const double aim =
            kind == Bound::Lattice ? run_.cutoff() - local.value - aimBelowCutoff * std::abs(local.value) : 0;
        static_cast<void>(solveByAdmm(local.qp, diagonal, aim, z, prices, run_.meter()));
        if (!z.allFinite() || !prices.allFinite()) return;
        keepPrices(node, local, prices);
        // At the root it starts far off, and is shortened until it pays at the rows' prices.
        const auto pays = [&] {
            return run_.function().amountValue(movedCentre(node, local, z)) - prices.dot(local.qp.rows * z) >=
                   local.value;
        };
        for (int halvings = 0; kind != Bound::Lattice && halvings < mostStepHalvings && !pays(); ++halvings) z /= 2;
        node.centre = movedCentre(node, local, z);
    }

    [[nodiscard]] Box blockOf(const State& node) const {
        if (std::ssize(node.box.open()) <= leastNewtonBlock) return node.box;
        const SaturationModel::Local local = model_.around(node.centre, node.box, SaturationModel::Fit::Tangent);
        return newtonBlockOf(node.box, node.centre, local, tangentAtCentre(local.qp, pricesOf(node, local)).slope);
    }

    static VectorXd pricesOf(const State& node, const SaturationModel::Local& local) {
        VectorXd prices(std::ssize(local.rows));
        for (Index at = 0; const auto& [row, length] : local.rows) prices[at++] = node.prices[row] * length;
        return prices;
    }

    static void keepPrices(State& node, const SaturationModel::Local& local, const VectorXd& prices) {
        for (Index at = 0; const auto& [row, length] : local.rows) node.prices[row] = prices[at++] / length;
    }

    static std::vector<double> movedCentre(const State& node, const SaturationModel::Local& local, const VectorXd& z) {
        std::vector<double> moved = node.centre;
        for (Index i = 0; const Element element : local.open) {
            moved[element] =
                std::clamp(moved[element] + z[i] / local.scale[i], node.box.lower[element], node.box.upper[element]);
            ++i;
        }
        return moved;
    }

    /// One step on the bound, which lowers the node's bound and shrinks its box. False if nothing is left of the node.
    bool step(State& node, Bound kind) {
        if (!settle(node)) return false;
        moveCentre(node, kind);
        // With more amounts than terms the matrix is singular, and has no diagonal to spare.
        const int mostCurved = std::clamp(model_.termCount(), leastNewtonBlock, mostCurvedAmounts);
        return kind == Bound::Tangent || std::ssize(node.box.open()) > mostCurved ? boundByTangent(node)
                                                                                  : boundByCurvature(node, kind);
    }

    bool boundByTangent(State& node) {
        const SaturationModel::Local local = model_.around(node.centre, node.box, SaturationModel::Fit::Tangent);
        const SeparableBound bound = tangentAtCentre(local.qp, pricesOf(node, local));
        const double most = local.value + tolerance::scoreNoise * std::abs(local.value) + bound.most(local.qp);
        if (!std::isfinite(most)) return true;
        node.bound = std::min(node.bound, most);
        if (run_.discard(node.bound)) return false;
        shrink(node, local, bound, most);
        stiffness_.clear();
        return true;
    }

    bool boundByCurvature(State& node, Bound kind) {
        const Box& box = node.box;
        const SaturationModel::Local local = model_.around(node.centre, box);
        const Index n = std::ssize(local.open);
        VectorXd z = VectorXd::Zero(n);
        VectorXd prices = pricesOf(node, local);
        const VectorXd diagonal =
            kind == Bound::Lattice ? extractDiagonal(local.qp.q, needsOf(local, node), run_.meter()) : z;
        const double value = local.value + tolerance::scoreNoise * std::abs(local.value);
        const SeparableBound bound = solveByAdmm(local.qp, diagonal, run_.cutoff() - value, z, prices, run_.meter());
        const double most = value + bound.most(local.qp);
        if (!std::isfinite(most) || !z.allFinite() || !prices.allFinite()) return true;
        node.bound = std::min(node.bound, most);
        if (run_.discard(node.bound)) return false;
        if (kind == Bound::Curvature) confine(local, node, z, prices);
        shrink(node, local, bound, most);
        stiffness_.assign(box.size(), 0);
        for (Index i = 0; i < n; ++i) {
            const Element element = local.open[i];
            stiffness_[element] = local.scale[i] * local.scale[i];
            node.curvatures[element] = diagonal[i] * stiffness_[element];
        }
        return true;
    }

    /// The tangent at `z` overrates the quadratic by exactly the ellipsoid's own measure.
    void confine(const SaturationModel::Local& local, const State& node, const VectorXd& z, const VectorXd& prices) {
        if (run_.incumbent() == -infinity || run_.needsTrueValues()) return;
        const double most = local.value + tangentAt(local.qp, VectorXd::Zero(z.size()), z, prices).most(local.qp);
        model_.confine(local, node.centre, z,
                       std::max(0.0, most - run_.incumbent()) + tolerance::semidefinite * std::abs(most));
        run_.abandon(run_.incumbent());
    }

    /// How much each open amount stands to gain from curvature: most when it is halfway between whole numbers.
    [[nodiscard]] VectorXd needsOf(const SaturationModel::Local& local, const State& node) const {
        VectorXd needs(std::ssize(local.open));
        for (Index i = 0; i < needs.size(); ++i) needs[i] = leastNeed + 4 * indecision(local.open[i], node);
        return needs;
    }

    [[nodiscard]] double indecision(Element element, const State& node) const {
        const double part = node.centre[element] - std::floor(node.centre[element]);
        return run_.feasible().isInteger(element) ? part * (1 - part) : 0;
    }

    /// Drops the values of each integer amount that alone take the bound below the cutoff.
    void shrink(State& node, const SaturationModel::Local& local, const SeparableBound& bound, double most) {
        Box& box = node.box;
        const Audit* audit = auditIn(run_, box);
        const BoxQp& qp = local.qp;
        for (Index i = 0; i < qp.step.size(); ++i) {
            if (qp.step[i] == 0) continue;
            const Element element = local.open[i];
            const double peak = bound.peak(qp, i);
            const double best = box.lower[element] + std::round((peak - qp.lower[i]) / qp.step[i]);
            // The term is concave but for a curvature of tolerance::semidefinite, so its ends decide with the first
            // value dropped.
            const auto reach = [&](double amount, double end) {
                const auto at = [&](double x) { return bound.term(i, peak + (x - best) * qp.step[i]); };
                return most - at(best) + std::max(at(amount), at(end));
            };
            for (const double side : {-1.0, 1.0}) {
                double& end = (side < 0 ? box.lower : box.upper)[element];
                double kept = 0;
                double dropped = std::abs(end - best) + 1;
                while (dropped - kept > 1) {
                    const double middle = std::floor((kept + dropped) / 2);
                    (run_.discard(reach(best + side * middle, end)) ? dropped : kept) = middle;
                }
                end = best + side * kept;
            }
            node.centre[element] = std::clamp(node.centre[element], box.lower[element], box.upper[element]);
        }
        if (audit != nullptr && !audit->isIn(box)) audit->checkAccountedFor(run_, "fixing by slope and curvature");
    }

    /// Offers the centre if its integer amounts are whole.
    void offerRounded(const State& node) {
        std::vector<double> x = node.centre;
        for (Element i = 0; i < node.box.size(); ++i) {
            if (indecision(i, node) > nearlyWhole) return;
            if (run_.feasible().isInteger(i)) x[i] = std::round(x[i]);
        }
        offerWhole(run_, x);
    }

    [[nodiscard]] std::optional<Element> chooseSplit(const State& node) const {
        std::optional<Element> best;
        double highest = -1;
        for (const Element element : node.box.open()) {
            if (!run_.feasible().isInteger(element)) continue;
            const double rate =
                (stiffness_.empty() ? 1 : stiffness_[element]) * (nearlyWhole + indecision(element, node));
            if (rate <= highest) continue;
            highest = rate;
            best = element;
        }
        return best;
    }

    Run& run_;
    const Tuning& tuning_;
    SaturationModel model_;
    std::optional<ReachSearch> reach_;  ///< Unset with continuous amounts.
    Work wastedWork_ = 0;
    std::unique_ptr<Heuristics> heuristics_;
    Work heuristicWork_ = 0;

    std::vector<double> stiffness_;  ///< By amount: the curvature in the last step.
};

}  // namespace

std::unique_ptr<Heuristics> makeSaturationHeuristics(Run& run, const Box& root) {
    return std::make_unique<AmountHeuristics<SaturatingState>>(
        run, root, SaturatingState(SaturatingSum::of(run.sharedFunction()), run.meter()));
}

void searchSaturation(Run& run, const Family& family, const Box& root, const Tuning& tuning) {
    if (run.proven() || !run.maximizing() || !run.goals().empty() || run.options().cuts) return;
    if (std::ssize(run.feasible().rows()) * root.size() > mostRowEntries) return;
    SaturatingSum sum = SaturatingSum::of(run.sharedFunction());
    const auto columns = run.feasible().hasContinuous() ? nullptr : std::make_shared<const ReachColumns>(sum);
    SaturationSearch lead(run, family, SaturationModel(run, std::move(sum)), columns, root, tuning);
    const std::optional<Node> first = lead.narrowRoot(root);
    if (!first) {
        run.boundRemaining(-infinity);
        return;
    }
    try {
        searchTree(
            run, *first, lead,
            [&](Run& own) {
                return std::make_unique<SaturationSearch>(own, family, lead.model(), columns, root, tuning);
            },
            tuning);
    } catch (const Stalled&) {
        return;
    }
}

}  // namespace subhull
