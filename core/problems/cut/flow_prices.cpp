#include "core/problems/cut/flow_prices.h"

#include <algorithm>
#include <cmath>

#include "core/engine/audit.h"
#include "core/engine/recording/finding.h"

namespace subhull {
namespace {

/// One row takes about ten. With many rows, the LP finds the prices sooner.
constexpr int mostFlows = 60;
/// A price is settled once a flow gains less than this share on the two cuts that gave it.
constexpr double leastPriceGain = 1e-9;

class FlowPrices {
public:
    FlowPrices(Run& run, const CutFlows& flows, const Box& root, Heuristics* heuristics)
        : run_(run),
          flows_(flows),
          root_(root),
          heuristics_(heuristics),
          rows_(run.feasible().rows()),
          prices_(rows_.size()) {}

    void search() {
        CutFlows::Cut cut = cutAtPrices();
        for (std::optional<std::size_t> last; goesOn();) {
            const std::optional<std::size_t> row = mostBroken(cut.point, last);
            if (!row) return;
            if (std::exchange(prices_[*row], 0) != 0) cut = cutAtPrices();
            cut = priceRow(*row, std::move(cut));
            last = row;
        }
    }

private:
    /// A cut's cost as a function of one row's price.
    struct Line {
        double cost;
        double excess;
        std::vector<double> point;
    };

    [[nodiscard]] bool goesOn() const { return flowCount_ < mostFlows && !run_.proven(); }

    /// Its cost is the Lagrangian's, which it states as a bound.
    CutFlows::Cut cutAtPrices() {
        ++flowCount_;
        std::vector<double> surcharges(root_.size());
        double refund = 0;
        double size = 0;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const Row& row = rows_[index];
            const double price = prices_[index];
            if (price == 0) continue;
            const double paid = price * (price > 0 ? row.upper : row.lower);
            refund += paid;
            size += std::abs(paid);
            for (int i = 0; i < row.size(); ++i) {
                surcharges[row.columns[i]] += price * row.coefficients[i];
                size += std::abs(price * row.coefficients[i]);
            }
        }
        CutFlows::Cut cut = flows_.leastCut(run_, root_, surcharges);
        cut.cost -= refund;
        const double bound = tolerance::sumOf(2 * Work{mostFlows}) * size +
                             tolerance::data * (flows_.form().linearSize + cut.flow) - cut.cost;
        if (const Audit* audit = auditIn(run_, root_)) audit->checkBound(run_, bound, "a flow at prices");
        run_.boundRemaining(bound);
        run_.reportRound();
        return cut;
    }

    [[nodiscard]] std::optional<std::size_t> mostBroken(std::span<const double> point,
                                                        std::optional<std::size_t> but) const {
        std::optional<std::size_t> worst;
        double most = 0;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const double excess = rows_[index].excess(rows_[index].activity(point));
            if (excess <= most || index == but) continue;
            most = excess;
            worst = index;
        }
        return worst;
    }

    /// From the least cut without a price on that row, to the one at its best price.
    CutFlows::Cut priceRow(std::size_t index, CutFlows::Cut cut) {
        const Row& row = rows_[index];
        const double activity = row.activity(cut.point);
        if (row.size() == 0 || row.excess(activity) == 0) return cut;
        const double sign = activity > row.upper ? 1 : -1;
        const auto lineOf = [&] {
            const double excess = sign * (row.activity(cut.point) - (sign > 0 ? row.upper : row.lower));
            return Line{cut.cost - std::abs(prices_[index]) * excess, excess, cut.point};
        };
        Line broken = lineOf();
        // At this price the row outweighs the whole objective.
        const double smallest =
            std::abs(std::ranges::min(row.coefficients, {}, [](double each) { return std::abs(each); }));
        prices_[index] = sign * flows_.form().size() / std::max(smallest, tolerance::generous * broken.excess);
        cut = cutAtPrices();
        Line met = lineOf();
        while (met.excess <= 0 && goesOn()) {
            const double price = std::max(0.0, (met.cost - broken.cost) / (broken.excess - met.excess));
            const double meeting = broken.cost + price * broken.excess;
            prices_[index] = sign * price;
            cut = cutAtPrices();
            Line line = lineOf();
            (line.excess > 0 ? broken : met) = std::move(line);
            if (cut.cost >= meeting - leastPriceGain * std::abs(meeting)) break;
        }
        const Finding finding(run_, Finder::Multipliers);
        for (const Line* line : {&met, &broken}) {
            if (heuristics_ != nullptr && !run_.proven()) heuristics_->round(line->point);
        }
        return cut;
    }

    Run& run_;
    const CutFlows& flows_;
    const Box& root_;
    Heuristics* heuristics_;
    const std::vector<Row>& rows_;
    std::vector<double> prices_;  ///< Above 0 for a row's upper bound, and below for its lower.
    int flowCount_ = 0;
};

}  // namespace

void boundByPricedFlows(Run& run, const CutFlows& flows, const Box& root, Heuristics* heuristics) {
    FlowPrices(run, flows, root, heuristics).search();
}

}  // namespace subhull
