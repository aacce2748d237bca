#pragma once

#include <array>
#include <vector>

#include "core/problems/dense/matrix.h"
#include "core/problems/saturation/saturating_sum.h"

namespace subhull {

/// A SaturatingSum by amount. Immutable, so threads share it.
struct ReachColumns {
    struct Entry {
        std::array<double, 2> rateAndChance;  ///< The chance is 1 - exp(-rate).
        int term;

        [[nodiscard]] double rate() const { return rateAndChance[0]; }
        [[nodiscard]] double chance() const { return rateAndChance[1]; }
    };

    double constant;
    std::vector<double> linear;
    std::vector<double> weights;  ///< By term.
    std::vector<std::vector<Entry>> columns;
    /// By amount: a row of rates and one of chances, where vectors run through all terms faster than a loop through
    /// the entries. Otherwise empty.
    std::vector<Matrix> full;
    double meanChance = 0;

    explicit ReachColumns(const SaturatingSum& sum);
};

/// A linear function above the saturating terms at all whole amounts.
///
/// Let g(s) = 1 - exp(-s) have the tangent h + m s at a point of contact t. Following the tangent up to t and g after
/// it, less h, gives a concave and so subadditive curve c. Hence g(the sum of a x) <= h + the sum of c(a) x for whole
/// x. This is the lifting of Ahmed and Atamtürk (2011) from the empty set, for any t. With t = 0 it is the bound by
/// gains.
class LiftedTangents {
public:
    LiftedTangents(const ReachColumns& sum, WorkMeter& meter);

    /// Both are by term: what is left of its weight, and its t, from 0 to certainRate. Returns the sum of the h.
    double touch(std::span<const double> missed, std::span<const double> contacts);
    /// The coefficient of an amount, with its linear part.
    [[nodiscard]] double worth(Element element);

    /// Adds units of an amount to the point towards which moveContacts() goes.
    void aimAt(Element element, double units);
    /// A subgradient step of Polyak's length, which aims to lower the bound by `drop`, but goes at most the share
    /// `longest` of the way. Returns the share that it went.
    double moveContacts(std::span<double> contacts, double drop, double longest);

private:
    const ReachColumns& sum_;
    WorkMeter& meter_;
    Matrix lines_;  ///< A column for each term.
};

}  // namespace subhull
