#include "core/problems/saturation/saturation_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <Eigen/Cholesky>

namespace subhull {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Below this rise, the closed form of the curvature cancels, and the start of its series serves.
constexpr double smallRise = 0.01;
/// An amount that hardly bends the function is scaled as if it had this share of its slope's change over its range.
constexpr double leastBend = 1e-2;
/// An ellipsoid is used only if its matrix is conditioned well enough for this margin to cover the inverse's error.
constexpr double leastReciprocalCondition = 1e-7;
constexpr double ellipsoidMargin = 1.001;

/// The largest c with exp(-d) - 1 + d >= c d^2 / 2 for all d up to `rise`, or a little less.
double curvatureShare(double rise) {
    return rise < smallRise ? 1 - std::max(0.0, rise) / 3
                            : 2 * (std::exp(-rise) - 1 + rise) / (rise * rise) * (1 - tolerance::generous);
}

/// The median of what the amounts' slopes add over their ranges, leaving out those that add nothing. An amount of no
/// use is scaled by it, since it would otherwise outweigh all others in the rows.
double usualGainOf(const VectorXd& slopes, std::span<const Element> open, const Box& box) {
    std::vector<double> gains;
    for (Index i = 0; const Element element : open) {
        if (const double gain = std::abs(slopes[i++]) * (box.upper[element] - box.lower[element]); gain > 0)
            gains.push_back(gain);
    }
    if (gains.empty()) return 0;
    std::ranges::nth_element(gains, gains.begin() + std::ssize(gains) / 2);
    return gains[gains.size() / 2];
}

/// To the lower triangle, for a vector of increasing places and their entries.
void addSquare(MatrixXd& q, double weight, std::span<const std::pair<int, double>> entries) {
    for (std::size_t i = 0; i < entries.size(); ++i) {
        for (const auto& [place, entry] : entries.subspan(i))
            q(place, entries[i].first) += weight * entries[i].second * entry;
    }
}

}  // namespace

std::vector<int> SaturationModel::placesOf(const Local& local) const {
    std::vector<int> places(sum_.linear.size(), -1);
    for (int place = 0; const Element element : local.open) places[element] = place++;
    return places;
}

SaturationModel::Local SaturationModel::around(std::span<const double> centre, const Box& box, Fit fit) const {
    Local local{.qp = {},
                .value = std::inner_product(sum_.linear.begin(), sum_.linear.end(), centre.begin(), sum_.constant),
                .open = box.open(),
                .scale = {},
                .rows = {}};
    const Index n = std::ssize(local.open);
    BoxQp& qp = local.qp;
    if (fit != Fit::Tangent) qp.q = MatrixXd::Zero(n, n);
    qp.slope = qp.lower = qp.upper = qp.step = local.scale = VectorXd(n);
    for (Index i = 0; i < n; ++i) qp.slope[i] = sum_.linear[local.open[i]];
    addTerms(local, centre, box, fit);
    const double usualGain = usualGainOf(qp.slope, local.open, box);
    for (Index i = 0; i < n; ++i) {
        const Element element = local.open[i];
        const double width = box.upper[element] - box.lower[element];
        const double slope = std::max(std::abs(qp.slope[i]), usualGain / width);
        const double scale =
            fit == Fit::Tangent ? 1 : std::sqrt(std::max({qp.q(i, i), leastBend * slope / width, 1e-100}));
        local.scale[i] = scale;
        qp.lower[i] = scale * (box.lower[element] - centre[element]);
        qp.upper[i] = scale * (box.upper[element] - centre[element]);
        qp.step[i] = run_->feasible().isInteger(element) ? scale : 0;
    }
    const VectorXd shrink = local.scale.cwiseInverse();
    qp.slope.array() *= shrink.array();
    if (fit != Fit::Tangent)
        qp.q = shrink.asDiagonal() * MatrixXd(qp.q.selfadjointView<Eigen::Lower>()) * shrink.asDiagonal();
    addRows(local, centre);
    return local;
}

void SaturationModel::addTerms(Local& local, std::span<const double> centre, const Box& box, Fit fit) const {
    constexpr Index blockSize = 64;
    const std::vector<int> places = placesOf(local);
    BoxQp& qp = local.qp;
    // Terms on many open amounts wait here for one matrix product.
    MatrixXd block = MatrixXd::Zero(qp.q.rows(), blockSize);
    Index waiting = 0;
    const auto flush = [&] {
        run_->meter().spend(block.rows() * block.rows() * waiting / 8);
        qp.q.selfadjointView<Eigen::Lower>().rankUpdate(block.leftCols(waiting));
        block.setZero();
        waiting = 0;
    };
    std::vector<std::pair<int, double>> open;
    for (std::size_t index = 0; index < sum_.terms.size(); ++index) {
        double exponent = 0;
        double rise = 0;
        open.clear();
        for (const auto& [item, rate] : sum_.terms[index].rates) {
            exponent += rate * centre[item];
            rise += rate * (box.upper[item] - centre[item]);
            if (places[item] >= 0) open.emplace_back(places[item], rate);
        }
        run_->meter().spend(40 + 4 * std::ssize(sum_.terms[index].rates));
        const double hit = -std::expm1(-exponent);
        const double missed = sum_.terms[index].weight * (exponent < 1 ? 1 - hit : std::exp(-exponent));
        local.value += sum_.terms[index].weight * hit;
        if (open.empty()) continue;
        const double curvature =
            fit == Fit::Taylor ? missed : missed * curvatureShare(std::min(rise, mostExponents_[index] - exponent));
        for (const auto& [place, rate] : open) qp.slope[place] += missed * rate;
        if (fit == Fit::Tangent) continue;
        if (open.size() > 8 && 3 * std::ssize(open) > block.rows()) {
            for (const auto& [place, rate] : open) block(place, waiting) = std::sqrt(curvature) * rate;
            if (++waiting == blockSize) flush();
            continue;
        }
        addSquare(qp.q, curvature, open);
    }
    if (waiting > 0) flush();
}

void SaturationModel::addRows(Local& local, std::span<const double> centre) const {
    const std::vector<int> places = placesOf(local);
    const std::vector<Row>& rows = run_->feasible().rows();
    BoxQp& qp = local.qp;
    qp.rows = MatrixXd::Zero(std::ssize(rows), std::ssize(local.open));
    qp.rowLower = qp.rowUpper = VectorXd(std::ssize(rows));
    for (int index = 0; index < std::ssize(rows); ++index) {
        const Row& row = rows[index];
        const Index at = std::ssize(local.rows);
        for (int i = 0; i < row.size(); ++i) {
            if (const int place = places[row.columns[i]]; place >= 0)
                qp.rows(at, place) = row.coefficients[i] / local.scale[place];
        }
        const double length = qp.rows.row(at).norm();
        if (length == 0) continue;
        qp.rows.row(at) /= length;
        qp.rowLower[at] = (row.lower - row.activity(centre)) / length;
        qp.rowUpper[at] = (row.upper - row.activity(centre)) / length;
        local.rows.emplace_back(index, length);
    }
    qp.rows.conservativeResize(std::ssize(local.rows), Eigen::NoChange);
    qp.rowLower.conservativeResize(std::ssize(local.rows));
    qp.rowUpper.conservativeResize(std::ssize(local.rows));
}

void SaturationModel::confine(const Local& local, std::span<const double> centre, const VectorXd& middle,
                              double depth) {
    const Index n = middle.size();
    const Eigen::LLT<MatrixXd> factor(local.qp.q);
    if (factor.info() != Eigen::Success || !(factor.rcond() > leastReciprocalCondition)) return;
    const MatrixXd inverse = factor.solve(MatrixXd::Identity(n, n));
    const std::vector<int> places = placesOf(local);
    std::vector<std::pair<int, double>> open;
    for (std::size_t index = 0; index < sum_.terms.size(); ++index) {
        double exponent = 0;
        open.clear();
        for (const auto& [item, rate] : sum_.terms[index].rates) {
            exponent += rate * centre[item];
            if (places[item] >= 0) open.emplace_back(places[item], rate / local.scale[places[item]]);
        }
        run_->meter().spend(20 + std::ssize(open) * std::ssize(open));
        double spread = 0;
        for (const auto& [first, rate] : open) {
            exponent += rate * middle[first];
            for (const auto& [second, other] : open) spread += rate * other * inverse(second, first);
        }
        mostExponents_[index] =
            std::min(mostExponents_[index], exponent + ellipsoidMargin * std::sqrt(2 * depth * spread));
    }
}

}  // namespace subhull
