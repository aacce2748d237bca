#include "core/problems/offers/ascent.h"

#include <algorithm>

#include "core/engine/audit.h"

namespace subhull {
namespace {

/// An element that x has left stays live for so many rounds, or it would soon be priced in again.
constexpr int liveRounds = 5;
/// A round brings in at most this share of new elements, and a few more.
constexpr double newShare = 0.5;
constexpr int fewNew = 8;
/// The steps of a round get this many times the work of its pricing, within the most steps that still restart often
/// enough.
constexpr double stepsPerPricing = 1.5;
constexpr double mostSteps = 200;

/// Keeps the `most` elements with the best scores.
void keepBest(std::vector<Element>& elements, std::size_t most, std::span<const double> scores) {
    if (elements.size() <= most) return;
    std::ranges::nth_element(elements, elements.begin() + static_cast<std::ptrdiff_t>(most), {},
                             [&](Element element) { return std::pair(-scores[element], element); });
    elements.resize(most);
}

}  // namespace

void Ascent::begin(const OfferTable& table, Box& box, Prices& prices) {
    table_ = &table;
    box_ = &box;
    prices_ = &prices;
    liveFor_.assign(box.size(), 0);
    readBox();
}

void Ascent::readBox() {
    usable_.clear();
    for (Element element = 0; element < box_->size(); ++element) {
        if (box_->upper[element] > 0) usable_.push_back(element);
        if (!box_->isOpen(element)) prices_->x[element] = box_->lower[element];
    }
    run_.meter().spend(2 * Work{box_->size()});
}

double Ascent::bound(std::span<const double> linear) {
    const Work before = run_.meter().spent();
    lastBound_ = bound_.evaluate(*table_, *box_, usable_, *prices_, linear);
    pricingWork_ = run_.meter().spent() - before;
    if (const Audit* audit = auditIn(run_, *box_)) audit->checkBound(run_, lastBound_, "a Lagrangian bound");
    return lastBound_;
}

void Ascent::raisePrices() {
    // By element: the share of its offers' surplus that it can spare.
    std::vector<double> spare(box_->size());
    for (const Element element : usable_) {
        const double surplus = bound_.slopes()[element] - table_->linear[element];
        const double earned = box_->isOpen(element) ? bound_.reducedScores()[element] : surplus;
        if (earned > 0 && surplus > 0) spare[element] = std::min(1.0, earned / surplus);
    }
    for (int part = 0; part < table_->partCount(); ++part) {
        const OfferList offers = table_->offersTo(part);
        double& price = prices_->parts[part];
        double rise = 0;
        int rank = 0;
        for (; rank < offers.size() && offers.value(rank) > price; ++rank)
            rise = std::max(rise, spare[offers.element(rank)] * (offers.value(rank) - price));
        price += rise;
        run_.meter().spend(8 + rank);
    }
}

bool Ascent::fixByReducedScores() {
    const Audit* audit = auditIn(run_, *box_);
    bool fixed = false;
    for (const Element element : usable_) {
        const double score = bound_.reducedScores()[element];
        // The allowance is for this subtraction, and for what the bound has added to a positive score.
        const double without =
            lastBound_ - std::abs(score) + tolerance::data * (std::abs(lastBound_) + std::abs(score));
        if (!box_->isOpen(element) || score == 0 || !run_.discard(without)) continue;
        box_->fix(element, score > 0 ? 1 : 0);
        fixed = true;
    }
    if (audit != nullptr && !audit->isIn(*box_))
        audit->checkBound(run_, run_.discarded(), "fixing by Lagrangian prices");
    if (!fixed) return true;
    if (!run_.propagate(*box_)) return false;
    readBox();
    return true;
}

double Ascent::prepare() {
    std::vector<Element> entering;
    std::size_t liveCount = 0;
    for (const Element element : usable_) {
        if (!box_->isOpen(element)) continue;
        const bool pays = bound_.reducedScores()[element] >= 0;
        int& rounds = liveFor_[element];
        rounds = prices_->x[element] > 0 || (pays && rounds > 0) ? liveRounds : std::max(0, rounds - 1);
        liveCount += rounds > 0 ? 1 : 0;
        if (rounds == 0) entering.push_back(element);
    }
    keepBest(entering, static_cast<std::size_t>(newShare * static_cast<double>(liveCount) + fewNew),
             bound_.reducedScores());
    std::erase_if(entering, [&](Element element) { return bound_.reducedScores()[element] < 0; });
    for (const Element element : entering) liveFor_[element] = liveRounds;
    std::vector<Element> live;
    std::ranges::copy_if(usable_, std::back_inserter(live),
                         [this](Element element) { return liveFor_[element] > 0 && box_->isOpen(element); });
    const Work before = run_.meter().spent();
    const double value = steps_.load(*table_, *box_, usable_, std::move(live), *prices_);
    pricingWork_ += run_.meter().spent() - before;
    return value;
}

void Ascent::advance(int leastSteps) {
    const double affordable =
        stepsPerPricing * static_cast<double>(pricingWork_) / static_cast<double>(1 + steps_.stepWork());
    const int steps = std::max(leastSteps, static_cast<int>(std::min(affordable, mostSteps)));
    steps_.advance(*table_, steps, *prices_);
}

Box Ascent::core() const {
    constexpr std::size_t fewMore = 20;
    Box core(box_->lower, box_->lower);
    std::vector<Element> others;
    for (const Element element : usable_) {
        if (prices_->x[element] > 0) {
            core.upper[element] = 1;
        } else {
            others.push_back(element);
        }
    }
    keepBest(others, usable_.size() - others.size() + fewMore, bound_.reducedScores());
    for (const Element element : others) core.upper[element] = 1;
    for (const Element element : run_.best()) core.upper[element] = box_->upper[element];
    return core;
}

}  // namespace subhull
