#include "core/problems/saturation/saturation_cases.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace subhull {

class CaseColumns::Oracle final : public GainOracle {
public:
    Oracle(const CaseColumns& cases, WorkMeter& meter)
        : cases_(cases), meter_(meter), missed_(cases.tails_), frames_{{0, 0}} {}

    [[nodiscard]] double value() const override { return frames_.back().value; }

    [[nodiscard]] double gain(Element item) override {
        meter_.spend(5 + std::ssize(cases_.columns_[item]));
        double sum = 0;
        for (const Meeting& meeting : cases_.columns_[item]) sum += meeting.chance * missed_[meeting.term];
        return sum;
    }

    void push(Element item) override {
        frames_.push_back({value() + gain(item), undo_.size()});
        for (const auto [chance, own, index] : cases_.columns_[item]) {
            const double won = chance * missed_[own];
            for (int term = cases_.firstTerms_[index]; term < cases_.firstTerms_[index + 1]; ++term) {
                undo_.emplace_back(term, missed_[term]);
                missed_[term] -= term < own ? won : chance * missed_[term];
            }
        }
        meter_.spend(3 * static_cast<Work>(undo_.size() - frames_.back().undoSize));
    }

    void pop() override {
        for (; undo_.size() > frames_.back().undoSize; undo_.pop_back())
            missed_[undo_.back().first] = undo_.back().second;
        frames_.pop_back();
    }

private:
    struct Frame {
        double value;
        std::size_t undoSize;
    };

    const CaseColumns& cases_;
    WorkMeter& meter_;
    std::vector<double> missed_;  ///< By term: what is yet to be won of its tail.
    std::vector<Frame> frames_;
    std::vector<std::pair<int, double>> undo_;
};

CaseColumns::CaseColumns(int itemCount, std::span<const SaturationCase> cases) : columns_(itemCount), firstTerms_{0} {
    for (int index = 0; const SaturationCase& each : cases) {
        auto end = each.end();
        while (end != each.begin() && end[-1].weight == 0) --end;
        for (const CaseEntry& entry : std::span(each.begin(), end)) {
            columns_[entry.item].push_back({-std::expm1(-entry.rate), static_cast<int>(tails_.size()), index});
            if (entry.weight != 0) tails_.push_back(entry.weight);
        }
        for (auto term = std::ssize(tails_) - 1; term > firstTerms_.back(); --term) tails_[term - 1] += tails_[term];
        firstTerms_.push_back(static_cast<int>(tails_.size()));
        ++index;
    }
}

std::unique_ptr<GainOracle> CaseColumns::makeOracle(WorkMeter& meter) const {
    return std::make_unique<Oracle>(*this, meter);
}

void addPolymatroidBound(const SaturationCase& each, std::span<const double> x, Affine& sum) {
    std::vector<int> order(each.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int position) { return x[each[position].item]; });
    std::vector<std::pair<int, double>> missed;  // Each term's last position, and what is left of its weight.
    for (int position = 0; position < std::ssize(each); ++position) {
        if (each[position].weight != 0) missed.emplace_back(position, each[position].weight);
    }
    for (const int position : order) {
        const double chance = -std::expm1(-each[position].rate);
        double gain = 0;
        for (auto term = missed.rbegin(); term != missed.rend() && term->first >= position; ++term) {
            gain += chance * term->second;
            term->second -= chance * term->second;
        }
        sum.add(each[position].item, gain);
    }
}

void addLiftedTangent(const SaturationCase& each, std::span<const double> x, Affine& sum) {
    // The best point of contact is the largest t that equals the sum of x min(rate, t). Newton's steps fall to it.
    double contact = 0;
    for (const CaseEntry& entry : each) contact += entry.rate * std::max(0.0, x[entry.item]);
    for (double last = infinity; contact < last;) {
        last = contact;
        double light = 0;
        double heavy = 0;
        for (const CaseEntry& entry : each) {
            light += entry.rate > contact ? 0 : entry.rate * x[entry.item];
            heavy += entry.rate > contact ? x[entry.item] : 0;
        }
        if (heavy < 1) contact = std::clamp(light / (1 - heavy), 0.0, contact);
    }
    const double weight = each.back().weight;
    const double slope = std::exp(-contact);
    const double height = -std::expm1(-contact) - slope * contact;
    sum.constant += weight * height;
    for (const CaseEntry& entry : each)
        sum.add(entry.item, weight * (entry.rate > contact ? -std::expm1(-entry.rate) - height : slope * entry.rate));
}

}  // namespace subhull
