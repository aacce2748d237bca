#include "core/problems/generic/submodular_cuts.h"

namespace subhull {
namespace {

constexpr Element none = -1;

}  // namespace

SubmodularCuts::SubmodularCuts(const Function& function, GainProfile profile, Epigraph epigraph, Retyping retyping,
                               WorkMeter& meter)
    : ground_(function.ground()),
      profile_(std::move(profile)),
      epigraph_(epigraph),
      retyping_(retyping),
      oracle_(function.makeOracle(meter)),
      heldAt_(ground_.itemCount(), none) {}

std::string SubmodularCuts::name() const {
    return ground_.typeCount() > 1 ? "k-submodular" : "submodular";
}

void SubmodularCuts::separate(const RelaxedPoint& point, std::vector<Row>& cuts) {
    const std::vector<Element> support = byDecreasingValue(point.values, ground_.elementCount(), tolerance::lp);
    set_ = point.integral ? support : bestPrefix(support, point.values);
    Row row = inequality(set_);
    if (row.excess(row.activity(point.values)) > point.tolerance) cuts.push_back(std::move(row));
}

Row SubmodularCuts::inequality(std::span<const Element> set) {
    const Pushed pushed(*oracle_, set);
    double constant = oracle_->value();
    for (const Element element : set) {
        heldAt_[ground_.itemOf(element)] = element;
        constant -= profile_.least[element];
    }
    std::vector<double> slopes(ground_.elementCount());
    for (Element element = 0; element < ground_.elementCount(); ++element) slopes[element] = slope(element);
    for (const Element element : set) heldAt_[ground_.itemOf(element)] = none;
    return epigraph_.atMost(constant, slopes);
}

std::vector<Element> SubmodularCuts::bestPrefix(std::span<const Element> support, std::span<const double> x) {
    std::vector<Element> prefix;
    double leastSum = 0;
    const auto rightHandSide = [&] {
        double sum = oracle_->value() - leastSum;
        for (const Element element : support) sum += slope(element) * x[element];
        return sum;
    };
    double best = rightHandSide();
    std::size_t bestSize = 0;
    for (const Element element : support) {
        Element& held = heldAt_[ground_.itemOf(element)];
        if (held != none) continue;
        held = element;
        prefix.push_back(element);
        oracle_->push(element);
        leastSum += profile_.least[element];
        if (const double value = rightHandSide(); value < best) {
            best = value;
            bestSize = prefix.size();
        }
    }
    for (const Element element : prefix) {
        heldAt_[ground_.itemOf(element)] = none;
        oracle_->pop();
    }
    prefix.resize(bestSize);
    return prefix;
}

double SubmodularCuts::slope(Element element) {
    const Element held = heldAt_[ground_.itemOf(element)];
    if (held == element) return profile_.least[element];
    return held != none && retyping_ == Retyping::AtEmptySet ? profile_.first[element] : oracle_->gain(element);
}

}  // namespace subhull
