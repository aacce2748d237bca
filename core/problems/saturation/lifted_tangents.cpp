#include "core/problems/saturation/lifted_tangents.h"

#include <algorithm>
#include <cmath>

#include "core/model/row.h"
#include "core/model/vectors.h"

namespace subhull {
namespace {

/// A column is kept in full if one in so many of its entries is not 0.
constexpr std::size_t fullColumnShare = 12;
/// A contact of 0 could never grow, so steps count it as this share of the mean chance.
constexpr double leastContactShare = 0.2;

/// The rows of the lines. An entry takes its factor and its offset from the first two or the second two, by whether
/// its rate is past the contact.
enum LineRow { Slope, Missed, Zero, Height, Contact, Aim, LineRowCount };

[[gnu::always_inline]] inline double sumOfLanes(const std::array<double, Matrix::lanes>& sums) {
    return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

/// exp(-t) comes from a Taylor polynomial, squared seven times, which runs in vectors and is within 2e-14.
SUBHULL_WIDE_VECTORS double drawLines(Matrix& lines) {
    const double* missed = lines[Missed];
    const double* contacts = lines[Contact];
    double* slopes = lines[Slope];
    double* heights = lines[Height];
    double* aims = lines[Aim];
    std::array<double, Matrix::lanes> sums{};
    for (std::ptrdiff_t first = 0, end = lines.stride(); first < end; first += Matrix::lanes) {
#pragma omp simd
        for (int lane = 0; lane < Matrix::lanes; ++lane) {
            const std::ptrdiff_t j = first + lane;
            const double x = contacts[j] * (-1.0 / 128);
            double power = 1.0 / 362880;
            power = (((power * x + 1.0 / 40320) * x + 1.0 / 5040) * x + 1.0 / 720) * x + 1.0 / 120;
            power = ((((power * x + 1.0 / 24) * x + 1.0 / 6) * x + 0.5) * x + 1) * x + 1;
#pragma GCC unroll 7
            for (int squarings = 0; squarings < 7; ++squarings) power *= power;
            slopes[j] = missed[j] * power;
            heights[j] = missed[j] - slopes[j] * (1 + contacts[j]);
            aims[j] = -contacts[j];
            sums[lane] += heights[j];
        }
    }
    return sumOfLanes(sums);
}

SUBHULL_WIDE_VECTORS double worthOfFull(const Matrix& column, const Matrix& lines) {
    const double* rates = column[0];
    const double* chances = column[1];
    const double* missed = lines[Missed];
    const double* contacts = lines[Contact];
    const double* slopes = lines[Slope];
    const double* heights = lines[Height];
    std::array<double, Matrix::lanes> sums{};
    for (std::ptrdiff_t first = 0, end = lines.stride(); first < end; first += Matrix::lanes) {
#pragma omp simd
        for (int lane = 0; lane < Matrix::lanes; ++lane) {
            const std::ptrdiff_t j = first + lane;
            const double light = slopes[j] * rates[j];
            const double heavy = missed[j] * chances[j] - heights[j];
            // The tangent lies above the curve, so this is `heavy` past the contact, and needs no branch.
            const double cap = rates[j] > contacts[j] ? -infinity : infinity;
            const double capped = light < cap ? light : cap;
            sums[lane] += capped > heavy ? capped : heavy;
        }
    }
    return sumOfLanes(sums);
}

SUBHULL_WIDE_VECTORS void aimAtFull(const double* rates, double units, double floor, Matrix& lines) {
    const double* contacts = lines[Contact];
    double* aims = lines[Aim];
    const std::ptrdiff_t end = lines.stride();
#pragma omp simd
    for (std::ptrdiff_t j = 0; j < end; ++j) {
        const double contact = contacts[j] > floor ? contacts[j] : floor;
        aims[j] += units * (rates[j] < contact ? rates[j] : contact);
    }
}

SUBHULL_WIDE_VECTORS double steepnessOf(const Matrix& lines) {
    const double* slopes = lines[Slope];
    const double* aims = lines[Aim];
    std::array<double, Matrix::lanes> sums{};
    for (std::ptrdiff_t first = 0, end = lines.stride(); first < end; first += Matrix::lanes) {
#pragma omp simd
        for (int lane = 0; lane < Matrix::lanes; ++lane)
            sums[lane] += slopes[first + lane] * aims[first + lane] * aims[first + lane];
    }
    return sumOfLanes(sums);
}

SUBHULL_WIDE_VECTORS void stepContacts(std::span<double> contacts, double share, const double* aims) {
    double* out = contacts.data();
    const std::size_t size = contacts.size();
#pragma omp simd
    for (std::size_t j = 0; j < size; ++j) {
        const double moved = out[j] + share * aims[j];
        out[j] = moved < certainRate ? moved : certainRate;
    }
}

}  // namespace

ReachColumns::ReachColumns(const SaturatingSum& sum)
    : constant(sum.constant), linear(sum.linear), columns(linear.size()), full(linear.size()) {
    double count = 0;
    for (const SaturatingTerm& term : sum.terms) {
        for (const auto& [element, rate] : term.rates) {
            columns[element].push_back({{rate, -std::expm1(-rate)}, static_cast<int>(weights.size())});
            meanChance += columns[element].back().chance();
            ++count;
        }
        weights.push_back(term.weight);
    }
    meanChance /= count;
    for (std::size_t element = 0; element < columns.size(); ++element) {
        if (fullColumnShare * columns[element].size() < weights.size()) continue;
        full[element].reset(2, static_cast<int>(weights.size()));
        for (const Entry& entry : columns[element]) {
            full[element][0][entry.term] = entry.rate();
            full[element][1][entry.term] = entry.chance();
        }
    }
}

LiftedTangents::LiftedTangents(const ReachColumns& sum, WorkMeter& meter)
    : sum_(sum), meter_(meter), lines_(LineRowCount, static_cast<int>(sum.weights.size())) {}

double LiftedTangents::touch(std::span<const double> missed, std::span<const double> contacts) {
    meter_.spend(40 + lines_.stride());
    std::ranges::copy(missed, lines_[Missed]);
    std::ranges::copy(contacts, lines_[Contact]);
    return drawLines(lines_);
}

double LiftedTangents::worth(Element element) {
    if (const Matrix& full = sum_.full[element]; full.rows() > 0) {
        meter_.spend(8 + lines_.stride() / 7);
        return sum_.linear[element] + worthOfFull(full, lines_);
    }
    meter_.spend(8 + std::ssize(sum_.columns[element]));
    double total = 0;
    for (const auto& [rateAndChance, term] : sum_.columns[element]) {
        const int heavy = static_cast<int>(rateAndChance[0] > lines_[Contact][term]);
        total += lines_[Slope + heavy][term] * rateAndChance[heavy] - lines_[Zero + heavy][term];
    }
    return sum_.linear[element] + total;
}

void LiftedTangents::aimAt(Element element, double units) {
    const double floor = leastContactShare * sum_.meanChance;
    if (const Matrix& full = sum_.full[element]; full.rows() > 0) {
        meter_.spend(8 + lines_.stride() / 8);
        aimAtFull(full[0], units, floor, lines_);
        return;
    }
    meter_.spend(8 + std::ssize(sum_.columns[element]));
    for (const ReachColumns::Entry& entry : sum_.columns[element])
        lines_[Aim][entry.term] += units * std::min(entry.rate(), std::max(floor, lines_[Contact][entry.term]));
}

double LiftedTangents::moveContacts(std::span<double> contacts, double drop, double longest) {
    meter_.spend(20 + lines_.stride() / 4);
    const double steepness = steepnessOf(lines_);
    const double share = drop < longest * steepness ? drop / steepness : longest;
    stepContacts(contacts, share, lines_[Aim]);
    return share;
}

}  // namespace subhull
