#pragma once

#include <span>
#include <vector>

#include "core/model/ground.h"
#include "core/problems/risk/covariance.h"
#include "core/problems/risk/side_rows.h"

namespace subhull {

/// min cost . x + omega sqrt(own . x + x'Mx), where M = Q - diag(own) is positive semidefinite. On binary x the root is
/// the standard deviation. One more index, `slack`, has no cost and no risk, and takes up the slots left unused.
struct RiskModel {
    std::vector<double> cost;
    std::vector<double> own;
    Covariance shared;  ///< M
    double omega;
    SideRows rows;
    /// Of a typical asset, and between the costs of two.
    double typicalVariance = 0;
    double costSpread = 0;

    [[nodiscard]] int slack() const { return shared.size() - 1; }
};

/// For portfolios whose standard deviation lies in a range, the root is at least its secant there. With that the
/// relaxation over "0 <= x <= 1, a fixed total" is a convex quadratic program, which this solves by moving weight
/// between two assets at a time. Its bound comes from the gradient, and so is valid at every stage. The steps are those
/// of sequential minimal optimization (Platt, 1998), and the bound is the Frank-Wolfe gap; docs/mathematics.md has the
/// argument.
///
/// Other rows enter by the method of multipliers (Hestenes, 1969): a row's price is its multiplier plus a multiple of
/// its excess, or else 0. The bound holds for any prices.
class RiskRelaxation {
public:
    struct Entry {
        int asset;
        double x;
        double most;      ///< 1, but for the slack.
        double coupling;  ///< (Mx) of this asset.
        double slope = 0;
    };

    /// Starts at a point where `chosen` are 1 and `slots` more are spread over `open` and the slack, which may take up
    /// to `spare`. There must be room for them.
    void start(const RiskModel& model, std::span<const Element> chosen, std::span<const Element> open, int slots,
               int spare);
    void setDeviationRange(double least, double most);
    [[nodiscard]] std::pair<double, double> deviationRange() const { return {least_, most_}; }

    /// Improves the point until the bound reaches `target`, or clearly cannot. Returns the bound.
    double solve(double target, WorkMeter& meter);

    /// Of the secant model at the point, and how much more the root itself gives there.
    [[nodiscard]] double value() const;
    [[nodiscard]] double secantError() const;
    [[nodiscard]] double deviation() const;

    /// The slack comes first.
    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
    /// How far above the last bound every solution with the entry at 1 lies.
    [[nodiscard]] double penaltyIfTaken(const Entry& entry) const { return entry.slope - lastSlope_; }

    /// Removes an entry at 0 or 1, moving weight to keep the total. False if there is nowhere to move it.
    [[nodiscard]] bool fix(std::size_t position, double value);
    /// Removes the entries at 0 that pass `test`.
    template <typename Test>
    void dropIdle(Test test) {
        std::erase_if(entries_, [&](const Entry& entry) {
            return entry.x == 0 && entry.asset != model_->slack() && test(entry);
        });
    }

private:
    struct Priced {
        double excess;
        double multiplier = 0;
        double price = 0;    ///< As the slopes have it.
        double highest = 0;  ///< Of the prices since the slopes were new, which keep its rounding error.
    };

    /// How much a price rises for each unit of excess.
    [[nodiscard]] double stiffness() const;
    void addToExcesses(int asset, double amount);
    void reprice(int side);
    /// The curvature along a move of weight: that of the variance, and that of the rows that have a price, or would
    /// get one within `amount`.
    [[nodiscard]] double bendBetween(const Entry& giver, const Entry& taker) const;
    [[nodiscard]] double penaltyBend(const Entry& giver, const Entry& taker, double amount) const;
    /// About what meeting the rows exactly would add to value().
    [[nodiscard]] double repairCost() const;
    [[nodiscard]] double weight() const { return model_->omega / (least_ + most_); }
    void move(std::size_t from, std::size_t to, double amount);
    void refreshSlopes();
    /// One step along the best pair; false at the optimum.
    bool step();
    [[nodiscard]] double gradientBound();

    const RiskModel* model_ = nullptr;
    std::vector<Entry> entries_;
    std::vector<Priced> priced_;  ///< By side.
    int slots_ = 0;
    double cost_ = 0;
    double variance_ = 0;
    double least_ = 0;
    double most_ = 1;
    double lastSlope_ = 0;
    std::vector<double> slopes_;
    Work pricingWork_ = 0;  ///< Not yet spent.
};

}  // namespace subhull
