#include "core/io/runs/carried_plan.h"

#include <algorithm>
#include <cmath>

#include "core/engine/function.h"
#include "core/model/feasible_set.h"

namespace subhull {
namespace {

/// A point of a box, which is moved one element at a time to meet rows.
class RowMender {
public:
    RowMender(const FeasibleSet& feasible, const Box& box, std::vector<double> point)
        : feasible_(feasible), box_(box), point_(std::move(point)), activities_(feasible.rows().size()) {
        for (Element element = 0; element < box.size(); ++element) {
            const double amount = std::exchange(point_[element], 0);
            shift(element, std::clamp(feasible.isInteger(element) ? std::round(amount) : amount, box.lower[element],
                                      box.upper[element]));
        }
    }

    [[nodiscard]] const std::vector<double>& point() const { return point_; }

    /// Lowers the element as far as that helps a broken row.
    void shed(Element element) {
        shift(element, -std::min(wanted(element, -1), point_[element] - box_.lower[element]));
    }

    /// Raises it as far as that helps a broken row and breaks no other.
    void takeOn(Element element) {
        double room = box_.upper[element] - point_[element];
        for (const auto [index, coefficient] : feasible_.entries(element)) {
            const Row& row = feasible_.rows()[index];
            room = std::min(room, ((coefficient > 0 ? row.upper : row.lower) - activities_[index]) / coefficient);
        }
        shift(element,
              std::max(0.0, std::min(wanted(element, 1), feasible_.isInteger(element) ? std::floor(room) : room)));
    }

private:
    /// The move in `direction` that would mend every broken row which such a move helps.
    [[nodiscard]] double wanted(Element element, double direction) const {
        double most = 0;
        for (const auto [index, coefficient] : feasible_.entries(element)) {
            const Row& row = feasible_.rows()[index];
            const double lack =
                std::clamp(activities_[index], row.lower, std::max(row.lower, row.upper)) - activities_[index];
            most = std::max(most, lack / (direction * coefficient));
        }
        return feasible_.isInteger(element) ? std::ceil(most) : most;
    }

    void shift(Element element, double by) {
        point_[element] += by;
        for (const auto [index, coefficient] : feasible_.entries(element)) activities_[index] += by * coefficient;
    }

    const FeasibleSet& feasible_;
    const Box& box_;
    std::vector<double> point_;
    std::vector<double> activities_;
};

}  // namespace

std::optional<Solution> carriedPlan(const Problem& problem, const Solution& plan,
                                    std::span<const double> contributions) {
    const Ground& ground = problem.objective.function().ground();
    const FeasibleSet feasible(ground, problem.constraints, problem.variables);
    Box box = feasible.box();
    WorkMeter meter;
    if (!feasible.propagate(box, meter)) return std::nullopt;

    std::vector<double> point(ground.elementCount());
    std::vector<std::pair<double, Element>> byWorth;
    for (std::size_t i = 0; i < plan.size(); ++i) {
        const std::optional<Element> element = ground.find(plan[i]);
        if (!element || plan[i].amount == 0) continue;
        point[*element] = plan[i].amount;
        byWorth.emplace_back(i < contributions.size() ? std::abs(contributions[i]) : 0, *element);
    }
    std::ranges::sort(byWorth);
    RowMender mender(feasible, box, std::move(point));
    for (const auto& [worth, element] : byWorth) mender.shed(element);
    if (std::ranges::none_of(byWorth, [&](const auto& entry) { return mender.point()[entry.second] != 0; }))
        return std::nullopt;
    for (Element element = 0; element < ground.elementCount(); ++element) mender.takeOn(element);

    if (feasible.hasAmounts())
        return feasible.containsPoint(mender.point()) ? std::optional(ground.solutionAt(mender.point())) : std::nullopt;
    std::vector<Element> chosen;
    for (Element element = 0; element < ground.elementCount(); ++element) {
        if (mender.point()[element] != 0) chosen.push_back(element);
    }
    return feasible.contains(chosen) ? std::optional(ground.solution(chosen)) : std::nullopt;
}

}  // namespace subhull
