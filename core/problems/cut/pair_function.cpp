#include "core/problems/cut/pair_function.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/problems/generic/sum.h"

namespace subhull {
namespace {

class OverlapOracle final : public GainOracle {
public:
    OverlapOracle(const Overlaps& overlaps, WorkMeter& meter)
        : overlaps_(overlaps), meter_(meter), gains_(overlaps.firstGains), values_{0} {}

    [[nodiscard]] double value() const override { return values_.back(); }

    [[nodiscard]] double gain(Element item) override {
        meter_.spend(4);
        return gains_[item];
    }

    void push(Element item) override {
        meter_.spend(10 + 4 * std::ssize(overlaps_.of(item)));
        values_.push_back(value() + gains_[item]);
        chosen_.push_back(item);
        for (const auto [other, overlap] : overlaps_.of(item))
            undo_.push_back(std::exchange(gains_[other], gains_[other] - overlap));
    }

    void pop() override {
        const std::span<const Overlaps::Neighbour> neighbours = overlaps_.of(chosen_.back());
        for (std::size_t i = neighbours.size(); i-- > 0; undo_.pop_back()) gains_[neighbours[i].item] = undo_.back();
        chosen_.pop_back();
        values_.pop_back();
    }

private:
    const Overlaps& overlaps_;
    WorkMeter& meter_;
    std::vector<double> gains_;
    std::vector<double> values_;
    std::vector<Element> chosen_;
    std::vector<double> undo_;
};

}  // namespace

double CutForm::size() const {
    double sum = linearSize;
    for (const Arc& arc : arcs) sum += arc.forward + arc.backward;
    return sum;
}

bool CutForm::fits(const Function& function) {
    const auto* sum = dynamic_cast<const Sum*>(&function);
    if (sum == nullptr) return dynamic_cast<const PairFunction*>(&function) != nullptr;
    return !sum->terms().empty() &&
           std::ranges::all_of(sum->terms(), [](const Sum::Term& term) { return fits(*term.function); });
}

CutForm CutForm::of(const Function& function) {
    const auto* sum = dynamic_cast<const Sum*>(&function);
    if (sum == nullptr) return dynamic_cast<const PairFunction&>(function).cutForm();
    CutForm whole{sum->constant(), sum->linear(), {}, std::abs(sum->constant())};
    for (const double coefficient : whole.linear) whole.linearSize += std::abs(coefficient);
    for (const auto& [weight, term, elements] : sum->terms()) {
        const CutForm own = of(*term);
        whole.linearSize += weight * own.linearSize;
        for (std::size_t item = 0; item < elements.size(); ++item)
            whole.linear[elements[item]] += weight * own.linear[item];
        for (const auto [from, to, forward, backward] : own.arcs)
            whole.arcs.push_back({elements[from], elements[to], weight * forward, weight * backward});
    }
    return whole;
}

Overlaps::Overlaps(const CutForm& form)
    : firstGains(form.linear), starts_(form.linear.size() + 1), neighbours_(2 * form.arcs.size()) {
    for (const Arc& arc : form.arcs) {
        ++starts_[arc.from + 1];
        ++starts_[arc.to + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    std::vector<int> next = starts_;
    for (const auto [from, to, forward, backward] : form.arcs) {
        firstGains[from] += forward;
        firstGains[to] += backward;
        neighbours_[next[from]++] = {to, forward + backward};
        neighbours_[next[to]++] = {from, forward + backward};
    }
}

std::vector<double> Overlaps::lastGains() const {
    std::vector<double> gains = firstGains;
    for (int item = 0; item < std::ssize(gains); ++item) {
        for (const Neighbour& neighbour : of(item)) gains[item] -= neighbour.overlap;
    }
    return gains;
}

std::unique_ptr<GainOracle> Overlaps::makeOracle(WorkMeter& meter) const {
    return std::make_unique<OverlapOracle>(*this, meter);
}

}  // namespace subhull
