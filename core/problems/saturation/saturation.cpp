// Advertising and sensor energy. Both are sums of c (1 - exp(-a . x)) with c, a >= 0, and so concave.

#include <algorithm>
#include <cmath>

#include <subhull/error.h>
#include <subhull/objectives.h>

#include "core/model/number_checks.h"
#include "core/model/text.h"
#include "core/problems/amounts/amount_function.h"
#include "core/problems/saturation/saturating_sum.h"
#include "core/problems/saturation/saturation_cases.h"

namespace subhull {
namespace {

class Saturation final : public AmountFunction, public Parts {
public:
    using Entry = CaseEntry;
    using Case = SaturationCase;

    Saturation(Ground ground, std::vector<Case> cases, int mostParts, std::string unit)
        : AmountFunction(std::move(ground)),
          cases_(std::move(cases)),
          unit_(std::move(unit)),
          isCertain_(this->ground().itemCount()),
          allWhole_(isCertain_.size(), true),
          columns_(this->ground().itemCount(), cases_) {
        parts_.resize(std::min<std::size_t>(cases_.size(), mostParts));
        for (std::size_t index = 0; index < parts_.size(); ++index) {
            Part& part = parts_[index];
            const std::size_t first = index * cases_.size() / parts_.size();
            part.cases = std::span(cases_).subspan(first, (index + 1) * cases_.size() / parts_.size() - first);
            std::vector<bool> isListed(isCertain_.size());
            for (const Case& each : part.cases) {
                part.cost += 20 + 2 * std::ssize(each);
                for (const Entry& entry : each) {
                    if (!isListed[entry.item]) part.items.push_back(entry.item);
                    isListed[entry.item] = true;
                    isCertain_[entry.item] = isCertain_[entry.item] || entry.rate >= certainRate;
                }
            }
            std::ranges::sort(part.items);
        }
    }

    [[nodiscard]] int partCount() const override { return static_cast<int>(parts_.size()); }
    [[nodiscard]] std::span<const int> variablesOf(int part) const override { return parts_[part].items; }
    [[nodiscard]] Work partCost(int part) const override { return parts_[part].cost; }
    [[nodiscard]] Promises promises() const override { return {.monotone = true, .onPairs = true}; }
    [[nodiscard]] std::string unit() const override { return unit_; }
    [[nodiscard]] bool isConcave() const override { return true; }

    [[nodiscard]] double partValue(int part, std::span<const double> x) const override {
        double sum = 0;
        for (const Case& each : parts_[part].cases) {
            double exponent = 0;
            double used = 0;
            double hit = 0;
            for (const Entry& entry : each) {
                exponent += entry.rate * x[entry.item];
                if (entry.weight == 0) continue;
                if (exponent != used) hit = -std::expm1(-(used = exponent));
                sum += entry.weight * hit;
            }
        }
        return sum;
    }

    void addTangent(int part, std::span<const double> x, const std::vector<bool>& isInteger,
                    Affine& sum) const override {
        std::vector<std::pair<double, double>> lines;
        for (const Case& each : parts_[part].cases) {
            const auto isWhole = [&](const Entry& entry) { return bool{isInteger[entry.item]}; };
            const auto isAlike = [&](const Entry& entry) { return entry.rate == each.front().rate; };
            if (hasOneTerm(each) && std::ranges::all_of(each, isWhole) && !std::ranges::all_of(each, isAlike)) {
                addLiftedTangent(each, x, sum);
                continue;
            }
            lines.clear();
            double exponent = 0;
            bool counts = true;  // Whether the exponent is a whole multiple of one rate at every solution.
            for (const Entry& entry : each) {
                exponent += entry.rate * x[entry.item];
                counts = counts && isInteger[entry.item] && entry.rate == each.front().rate;
                const auto [height, slope] =
                    entry.weight == 0 ? std::pair(0.0, 0.0) : lineAbove(exponent, counts ? entry.rate : 0);
                sum.constant += entry.weight * height;
                lines.emplace_back(entry.weight * slope, entry.weight * (1 - height));
            }
            double slope = 0;
            double headroom = 0;
            for (std::size_t i = each.size(); i-- > 0;) {
                slope += lines[i].first;
                headroom += lines[i].second;
                // One whole unit need lift no term above its weight. At the point itself that changes nothing if x is
                // 0.
                const bool capped = isInteger[each[i].item] && x[each[i].item] == 0 && each[i].rate >= certainRate;
                sum.add(each[i].item, capped ? headroom : slope * each[i].rate);
            }
        }
    }

    // As a function of chosen items.
    [[nodiscard]] std::unique_ptr<GainOracle> makeOracle(WorkMeter& meter) const override {
        return columns_.makeOracle(meter);
    }
    [[nodiscard]] double ceiling() const override { return amountValue(std::vector<double>(isCertain_.size(), 1)); }
    [[nodiscard]] Range partRange(int part) const override {
        return {0, partValue(part, std::vector<double>(isCertain_.size(), 1))};
    }

    void addBound(int part, Side side, const PartPoint& point, Affine& sum, WorkMeter& meter) const override {
        meter.spend(4 * partCost(part));
        if (side == Side::Above) {
            addTangent(part, point.x, allWhole_, sum);
            return;
        }
        for (const Case& each : parts_[part].cases) addPolymatroidBound(each, point.x, sum);
    }

    [[nodiscard]] std::span<const Case> cases() const { return cases_; }
    [[nodiscard]] static bool hasOneTerm(const Case& each) {
        return std::all_of(each.begin(), each.end() - 1, [](const Entry& entry) { return entry.weight == 0; });
    }

    void checkDomain(int item, const Variable& variable) const override {
        if (variable.lower < 0) {
            throw InputError(
                {.setting = "variables",
                 .cause = inQuotes(variable.name) + " may be negative, which has no meaning in this objective",
                 .remedy = "Use a lower bound from 0 up."});
        }
        if (isCertain_[item] && !variable.integer) {
            throw InputError({.setting = "variables",
                              .cause = "any amount of " + inQuotes(variable.name) +
                                       " succeeds for certain, so the objective jumps at 0",
                              .remedy = "Make the variable integer, or keep its probabilities short of certainty."});
        }
    }

private:
    struct Part {
        std::span<const Case> cases;
        std::vector<int> items;
        Work cost = 0;
    };

    /// (height at 0, slope) of a line above 1 - exp(-s): its tangent at `at`, or, if s is known to be a multiple of
    /// `step`, the lower chord between the two multiples around `at`.
    static std::pair<double, double> lineAbove(double at, double step) {
        const double from = step > 0 ? step * std::floor(at / step + 1e-9) : at;
        const double missed = std::exp(-from);
        const double slope = step > 0 ? missed * -std::expm1(-step) / step : missed;
        return {-std::expm1(-from) - slope * from, slope};
    }

    std::vector<Case> cases_;
    std::string unit_;
    std::vector<bool> isCertain_;
    std::vector<bool> allWhole_;
    CaseColumns columns_;
    std::vector<Part> parts_;
};

double rateOfMissing(double chance) {
    return std::min(certainRate, -std::log(chance));
}

template <typename Cell>
std::size_t columnCountOf(const Ground& ground, const std::vector<std::vector<Cell>>& matrix,
                          const std::string& setting) {
    ground.requireOnePerItem(matrix.size(), setting);
    for (std::size_t item = 0; item < matrix.size(); ++item) {
        if (matrix[item].size() == matrix.front().size()) continue;
        throw InputError({.setting = setting,
                          .cause = inQuotes(ground.items()[item]) + " has " +
                                   counted(std::ssize(matrix[item]), "value") + " where the first has " +
                                   formatCount(std::ssize(matrix.front())),
                          .remedy = "Give all the same number."});
    }
    return matrix.front().size();
}

[[noreturn]] void refuseProbability(double value, const std::string& setting, const std::string& what) {
    throw InputError({.setting = setting,
                      .cause = what + " is " + formatNumber(value) + ", which is no probability",
                      .remedy = "Use a number from 0 to 1."});
}

}  // namespace

std::optional<std::span<const SaturationCase>> singleTermCasesOf(const Function& function) {
    const auto* saturation = dynamic_cast<const Saturation*>(&function);
    if (saturation == nullptr || !std::ranges::all_of(saturation->cases(), Saturation::hasOneTerm)) return std::nullopt;
    return saturation->cases();
}

Objective advertising(std::vector<std::string> channels, const std::vector<std::vector<double>>& probabilities) {
    const std::string setting = "objective.probabilities";
    Ground ground(std::move(channels), {}, "channel");
    std::vector<Saturation::Case> members(columnCountOf(ground, probabilities, setting));
    for (int channel = 0; channel < ground.itemCount(); ++channel) {
        for (std::size_t member = 0; member < members.size(); ++member) {
            const double chance = probabilities[channel][member];
            if (!(chance >= 0 && chance <= 1))
                refuseProbability(chance, setting, "a value of " + inQuotes(ground.items()[channel]));
            if (chance > 0) members[member].push_back({channel, std::min(certainRate, -std::log1p(-chance)), 0});
        }
    }
    std::erase_if(members, [](const Saturation::Case& member) { return member.empty(); });
    for (Saturation::Case& member : members) member.back().weight = 1;
    return Objective(std::make_shared<Saturation>(std::move(ground), std::move(members), 100, "reached"));
}

Objective sensorEnergy(std::vector<std::string> sensors, const std::vector<std::vector<std::optional<double>>>& times,
                       double failure) {
    const std::string setting = "objective.times";
    if (!(failure >= 0 && failure <= 1)) refuseProbability(failure, "objective.failure", "the chance of failure");
    Ground ground(std::move(sensors), {}, "sensor");
    std::vector<std::vector<std::pair<double, int>>> arrivals(columnCountOf(ground, times, setting));
    double never = -1e300;
    for (int sensor = 0; sensor < ground.itemCount(); ++sensor) {
        for (std::size_t event = 0; event < arrivals.size(); ++event) {
            const std::optional<double> time = times[sensor][event];
            if (!time) continue;
            requireInRange(*time, setting);
            arrivals[event].emplace_back(*time, sensor);
            never = std::max(never, *time);
        }
    }
    std::vector<Saturation::Case> events;
    for (auto& order : arrivals) {
        if (order.empty() || failure == 1) continue;
        std::ranges::sort(order);
        Saturation::Case& event = events.emplace_back();
        for (std::size_t i = 0; i < order.size(); ++i) {
            const double next = i + 1 < order.size() ? order[i + 1].first : never;
            event.push_back({order[i].second, rateOfMissing(failure),
                             (next - order[i].first) / static_cast<double>(arrivals.size())});
        }
    }
    return Objective(std::make_shared<Saturation>(std::move(ground), std::move(events), 120, ""));
}

}  // namespace subhull
