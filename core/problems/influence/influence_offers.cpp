#include <algorithm>

#include "core/model/tolerances.h"
#include "core/problems/influence/reach_sums.h"
#include "core/problems/influence/reverse_reach.h"

namespace subhull {

OfferListing Influence::listOffers(const OfferWishes& wishes, Crew& crew) const {
    // This many pairs are listed whether they are wanted or not, since that is quicker than to come back for them.
    const auto cheapPairs = static_cast<double>(std::min<std::int64_t>(1'000'000, 2 * customersListed()));
    const std::unique_ptr<GainOracle> oracle = makeOracle(crew.meter());
    int listed = 0;
    for (double pairs = 0; listed < std::ssize(wishes.usable); ++listed) {
        if (pairs <= cheapPairs) pairs += oracle->gain(wishes.usable[listed]) * sampleCount_;
        if (pairs > cheapPairs && listed >= wishes.wanted) break;
    }
    for (;; listed = listed * 3 / 4) {
        if (std::optional<MergedOffers> merged =
                listReverseReaches(*this, wishes.usable.first(listed), listingBytes, crew))
            return {std::move(*merged), listed};
    }
}

std::vector<double> Influence::surpluses(std::span<const int> partOf, std::span<const double> paid, Crew& crew) const {
    const auto unpaid = [&](int sample, std::span<double> worths) {
        std::ranges::transform(partOf.subspan(sample * worths.size(), worths.size()), worths.begin(), [&](int part) {
            return part == OfferTable::noPart ? 1 : std::max(0.0, 1 - paid[part]);
        });
    };
    std::vector<double> sums = sumOverReaches(*this, unpaid, crew);
    const double share = (1 + tolerance::sumOf(ground().itemCount() + sampleCount_)) / sampleCount_;
    for (double& sum : sums) sum *= share;
    return sums;
}

}  // namespace subhull
