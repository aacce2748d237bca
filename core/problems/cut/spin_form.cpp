#include "core/problems/cut/spin_form.h"

#include <algorithm>
#include <cmath>

namespace subhull {
namespace {

/// Each side of a row adds about a tenth to the cost of a step. The others still hold through propagation.
constexpr std::size_t mostRowSides = 48;

}  // namespace

SpinForm::SpinForm(const Run& run, const CutForm& form, const Box& root)
    : form_(form), sign_(run.sign()), size_(form.size()) {
    std::vector<double> weights;
    weights.reserve(form.arcs.size());
    for (const Arc& arc : form.arcs) weights.push_back(arc.forward + arc.backward);
    std::erase(weights, 0.0);
    if (!weights.empty()) {
        const auto middle = weights.begin() + std::ssize(weights) / 2;
        std::ranges::nth_element(weights, middle);
        unit_ = *middle / 4;
    }
    for (const Row& row : run.feasible().rows()) {
        Range reach{0, 0};
        for (int i = 0; i < row.size(); ++i) {
            const auto [least, most] = std::minmax(
                {row.coefficients[i] * root.lower[row.columns[i]], row.coefficients[i] * root.upper[row.columns[i]]});
            reach = {reach.least + least, reach.most + most};
        }
        if (reach.least < row.lower) sides_.push_back({&row, 1, row.lower});
        if (reach.most > row.upper) sides_.push_back({&row, -1, row.upper});
    }
    std::ranges::stable_sort(sides_, std::greater(), [](const RowSide& side) { return side.row->size(); });
    sides_.resize(std::min(sides_.size(), mostRowSides));
}

std::vector<int> SpinForm::literalsIn(const Box& box) {
    std::vector<int> literals(box.size());
    int node = 0;
    for (Element item = 0; item < box.size(); ++item)
        literals[item] = box.isOpen(item) ? 2 * ++node : box.lower[item] > 0 ? 0 : 1;
    return literals;
}

SpinProblem SpinForm::within(const Box& box, WorkMeter& meter) const {
    const std::vector<int> literals = literalsIn(box);
    const int size = nodeOf(std::ranges::max(literals)) + 1;
    meter.spend(15 * std::ssize(form_.arcs) + Work{size} * size / 4);
    SpinProblem problem{sign_ * form_.constant,
                        Matrix(size, size),
                        {},
                        tolerance::sumOf(3 * std::ssize(form_.arcs) + box.size()) * size_};
    const auto addProduct = [&](int first, int second, double coefficient) {
        const double coupling = sign_ * signOf(first) * signOf(second) * coefficient;
        if (nodeOf(first) == nodeOf(second)) {
            problem.constant += coupling;
            return;
        }
        problem.couplings[nodeOf(second)][nodeOf(first)] = problem.couplings[nodeOf(first)][nodeOf(second)] += coupling;
    };
    for (Element item = 0; item < box.size(); ++item) {
        addProduct(0, 0, form_.linear[item] / 2);
        addProduct(0, literals[item], form_.linear[item] / 2);
    }
    for (const auto [from, to, forward, backward] : form_.arcs) {
        addProduct(0, 0, (forward + backward) / 4);
        addProduct(literals[from], literals[to], -(forward + backward) / 4);
        addProduct(0, literals[from], (forward - backward) / 4);
        addProduct(0, literals[to], (backward - forward) / 4);
    }
    for (const auto [row, sign, bound] : sides_) {
        std::vector<double>& slack = problem.slacks.emplace_back(size);
        double terms = std::abs(bound);
        for (int i = 0; i < row->size(); ++i) {
            const int literal = literals[row->columns[i]];
            slack[0] += sign * row->coefficients[i] / 2;
            slack[nodeOf(literal)] += sign * signOf(literal) * row->coefficients[i] / 2;
            terms += std::abs(row->coefficients[i]);
        }
        slack[0] += tolerance::sumOf(2 * Work{row->size()}) * terms - sign * bound;
        const double length = std::sqrt(dot(slack, slack.data()));
        for (double& entry : slack) entry /= length > 0 ? length : 1;
    }
    return problem;
}

}  // namespace subhull
