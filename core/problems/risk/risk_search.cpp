#include "core/problems/risk/risk_search.h"

#include <cmath>
#include <numeric>

#include "core/problems/risk/risk_relaxation.h"

namespace subhull {
namespace {

/// The first bound takes the worst of so many ranges of the deviation, each ending at this share of the one before. The
/// secant over such a range is within a quarter of a percent of the root.
constexpr int deviationPieces = 30;
constexpr double pieceRatio = 0.87;
/// A range is split in place of an asset if its ends differ by this factor, and the secant's error is this share of the
/// distance to the cutoff and not negligible beside the risk.
constexpr double narrowestSplit = 1.01;
constexpr double secantShare = 0.5;
constexpr double negligibleSecantError = 1e-6;
/// Each side of a split keeps at least this share of the range.
constexpr double leastSide = 0.25;

RiskModel modelOf(const Sum& sum, const Risk& risk, const FeasibleSet& feasible, WorkMeter& meter) {
    const Sum::Term& term = sum.terms().front();
    const int size = sum.ground().elementCount() + 1;
    RiskModel model{sum.linear(), std::vector<double>(size), Covariance(size), term.weight, SideRows(feasible)};
    const auto [cheapest, dearest] = std::ranges::minmax(model.cost);
    model.costSpread = dearest - cheapest;
    model.cost.push_back(0);
    const std::vector<double>& own = risk.decomposition(meter).own;
    for (int i = 0; i < risk.covariance().size(); ++i) {
        model.own[term.elements[i]] = own[i];
        model.typicalVariance += risk.covariance().row(i)[i] / risk.covariance().size();
        for (int j = 0; j <= i; ++j)
            model.shared.set(term.elements[i], term.elements[j], risk.covariance().row(i)[j] - (i == j ? own[i] : 0));
    }
    return model;
}

/// Branches on assets, and on the range of the standard deviation where its secant is what keeps a node open.
class RiskSearch final : public SubtreeSearch {
public:
    RiskSearch(Run& owner, const Sum& sum, const Risk& risk)
        : SubtreeSearch(owner),
          model_(modelOf(sum, risk, run.feasible(), run.meter())),
          constant_(sum.constant()),
          levels_(deepest + 2) {}

    [[nodiscard]] bool outdoesLp() const override { return model_.rows.isComplete; }

private:
    [[nodiscard]] double scoreOf(double cost) const { return -constant_ - cost; }
    [[nodiscard]] double targetCost() const { return -constant_ - run.cutoff(); }

    /// False if the count limits cannot be met.
    bool start(std::span<const Element> open) {
        const int slots = std::min(residual.totalSlots(), static_cast<int>(open.size()));
        if (residual.totalNeeded() > slots) return false;
        std::vector<double> deviations;
        const auto deviationOf = [&](Element asset) {
            return std::sqrt(model_.own[asset] + model_.shared.row(asset)[asset]);
        };
        for (const Element asset : open) deviations.push_back(deviationOf(asset));
        std::ranges::sort(deviations, std::greater());
        double most = std::accumulate(deviations.begin(), deviations.begin() + slots, 1e-150);
        for (const Element asset : chosen) most += deviationOf(asset);
        levels_[0].start(model_, chosen, open, slots, slots - residual.totalNeeded());
        levels_[0].setDeviationRange(0, most);
        return true;
    }

    double boundOver(std::span<const Element> open) override {
        if (!start(open)) return -infinity;

        RiskRelaxation& relaxation = levels_[0];
        double least = infinity;
        double upper = relaxation.deviationRange().second;
        for (int piece = 1; piece <= deviationPieces; ++piece) {
            const double lower = piece < deviationPieces ? pieceRatio * upper : 0;
            relaxation.setDeviationRange(lower, std::exchange(upper, lower));
            least = std::min(least, relaxation.solve(targetCost(), run.meter()));
        }
        return scoreOf(least);
    }

    bool searchOver(std::span<const Element> open, const LpHint& /*hint*/, Work deadline) override {
        offerChosen();
        return !start(open) || explore(0, deadline);
    }

    /// Each turn searches one child, and goes on with the other.
    bool explore(std::size_t depth, Work deadline) {
        RiskRelaxation& node = levels_[depth];
        RiskRelaxation& child = levels_[depth + 1];
        while (node.entries().size() > 1) {
            if (run.meter().spent() > deadline || depth == deepest) return false;
            run.countNode();
            const double cost = node.solve(targetCost(), run.meter());
            if (run.discard(scoreOf(cost))) break;
            node.dropIdle([&](const RiskRelaxation::Entry& entry) {
                return !residual.fits(entry.asset) ||
                       run.discard(scoreOf(cost + std::max(0.0, node.penaltyIfTaken(entry))));
            });
            if (node.entries().size() == 1 || !demandsReachable(node)) break;

            child = node;
            const auto [least, most] = node.deviationRange();
            if (most > narrowestSplit * least &&
                node.secantError() >
                    secantShare * std::max(targetCost() - cost, negligibleSecantError * model_.omega * most)) {
                const double middle = std::clamp(node.deviation(), std::lerp(least, most, leastSide),
                                                 std::lerp(least, most, 1 - leastSide));
                child.setDeviationRange(least, middle);
                node.setDeviationRange(middle, most);
                if (!explore(depth + 1, deadline)) return false;
                continue;
            }
            const std::size_t position = chooseEntry(node);
            const Element asset = node.entries()[position].asset;
            if (residual.fits(asset) && child.fix(position, 1)) {
                push(asset);
                offerChosen();
                const bool finished = explore(depth + 1, deadline);
                pop();
                if (!finished) return false;
            }
            if (!node.fix(position, 0)) break;
        }
        return true;
    }

    /// The asset that puts the most shared risk into the relaxed portfolio.
    [[nodiscard]] std::size_t chooseEntry(const RiskRelaxation& node) const {
        std::size_t best = 1;
        double bestScore = -infinity;
        for (std::size_t i = 1; i < node.entries().size(); ++i) {
            const RiskRelaxation::Entry& entry = node.entries()[i];
            const double score = entry.x * model_.shared.row(entry.asset)[entry.asset];
            if (!residual.fits(entry.asset)) return i;
            if (score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    bool demandsReachable(const RiskRelaxation& node) {
        if (!residual.hasDemands()) return true;
        assets_.clear();
        for (const RiskRelaxation::Entry& entry : node.entries().subspan(1)) assets_.push_back(entry.asset);
        return residual.demandsReachable(assets_);
    }

    RiskModel model_;
    double constant_;
    std::vector<RiskRelaxation> levels_;
    std::vector<Element> assets_;
};

}  // namespace

std::unique_ptr<SubtreeSearch> makeRiskSearch(Run& run, const Sum& sum, const Risk& risk) {
    return std::make_unique<RiskSearch>(run, sum, risk);
}

}  // namespace subhull
