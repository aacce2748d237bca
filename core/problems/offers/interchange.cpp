#include "core/problems/offers/interchange.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace subhull {

Interchange::Interchange(Run& run, const OfferTable& table, const Box& box)
    : run_(run),
      table_(restrictedTo(table, box, run.meter()).table),
      open_(box.open()),
      isOpen_(box.size()),
      starts_(box.size() + 2),
      columns_(table_.offerCount()),
      plan_(run, box.chosen()),
      isChosen_(box.size()),
      losses_(box.size() + 1),
      savings_(box.size() + 1),
      value_(table_.constant) {
    for (const Element element : open_) isOpen_[element] = 1;
    for (const Element element : table_.elements) ++starts_[element + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (int part = 0; part < table_.partCount(); ++part) {
        const OfferList offers = table_.offersTo(part);
        for (int rank = 0; rank < offers.size(); ++rank)
            columns_[starts_[offers.element(rank) + 1]++] = {part, offers.value(rank)};
        served_.push_back({table_.floors[part], table_.floors[part], table_.weights[part], nobody});
        value_ += table_.weights[part] * table_.floors[part];
        run.meter().spend(10 + 4 * Work{offers.size()});
    }
}

void Interchange::serve(int part) {
    Served& served = served_[part];
    losses_[served.by + 1] -= served.weight * (served.best - served.second);
    const double before = served.best;
    served = {table_.floors[part], table_.floors[part], served.weight, nobody};
    const OfferList offers = table_.offersTo(part);
    int rank = 0;
    while (rank < offers.size() && isChosen_[offers.element(rank)] == 0) ++rank;
    if (rank < offers.size()) {
        served.best = offers.value(rank);
        served.by = offers.element(rank++);
    }
    while (rank < offers.size() && isChosen_[offers.element(rank)] == 0) ++rank;
    if (rank < offers.size()) served.second = offers.value(rank);
    losses_[served.by + 1] += served.weight * (served.best - served.second);
    value_ += served.weight * (served.best - before);
    run_.meter().spend(20 + rank);
}

void Interchange::flip(Element element) {
    const bool enters = isChosen_[element] == 0;
    isChosen_[element] = enters ? 1 : 0;
    enters ? plan_.add(element) : plan_.remove(element);
    value_ += enters ? table_.linear[element] : -table_.linear[element];
    for (const auto [part, value] : offersOf(element)) {
        if (enters ? value > served_[part].second : value >= served_[part].second) serve(part);
    }
}

void Interchange::round(std::span<const double> x) {
    for (const Element element : open_) {
        if (isChosen_[element] != 0) flip(element);
    }
    std::vector<Element> order = open_;
    std::erase_if(order, [&](Element element) { return x[element] < tolerance::nearlyWhole; });
    std::ranges::stable_sort(order, std::greater(), [&](Element element) { return x[element]; });
    for (const Element element : order) {
        const bool isWanted = x[element] > 0.5 || table_.linear[element] >= 0 || plan_.excessChange(element) < 0;
        if (isWanted && plan_.fits(element)) flip(element);
    }
}

Interchange::Move Interchange::bestMove(Element element, double least) {
    constexpr double tiny = tolerance::heuristicExcess;
    Move best{least};
    double bestExcess = plan_.excess();
    const auto consider = [&](const Move& move, double excess) {
        if (excess > bestExcess + tiny || (excess >= bestExcess - tiny && move.gain <= best.gain)) return;
        best = move;
        bestExcess = excess;
    };
    const auto lossOf = [this](Element out) { return losses_[out + 1] + table_.linear[out]; };
    if (isChosen_[element] != 0) {
        consider({-lossOf(element), element}, plan_.excess() + plan_.excessChange(element, -1));
        return best;
    }
    double gain = table_.linear[element];
    for (const auto [part, value] : offersOf(element)) {
        const Served& served = served_[part];
        gain += served.weight * (std::max(value, served.best) - served.best);
        savings_[served.by + 1] +=
            served.weight * (std::min(std::max(value, served.second), served.best) - served.second);
    }
    const bool repairs = plan_.excess() > tiny;
    const std::size_t size = plan_.elements().size();
    plan_.add(element);
    consider({gain, nobody, element}, plan_.excess());
    for (const Element out : std::span(plan_.elements()).first(size)) {
        const double total = gain - lossOf(out) + std::exchange(savings_[out + 1], 0);
        if ((total > best.gain || repairs) && isOpen_[out] != 0)
            consider({total, out, element}, plan_.excess() + plan_.excessChange(out, -1));
    }
    plan_.remove(element);
    run_.meter().spend(60 + 2 * (std::ssize(offersOf(element)) + static_cast<Work>(size)));
    return best;
}

bool Interchange::tryMove(Element element, double least) {
    const Move move = bestMove(element, least);
    if (move.in != nobody) flip(move.in);
    if (move.out != nobody) flip(move.out);
    if (value_ > bestValue_ && plan_.excess() <= tolerance::heuristicExcess) {
        bestValue_ = value_;
        best_ = plan_.elements();
    }
    return move.in != nobody || move.out != nobody;
}

void Interchange::offerBest() {
    if (run_.improves(bestValue_)) run_.offer(best_);
    bestValue_ = -infinity;
}

void Interchange::anneal(int sweeps, double heat, std::mt19937& random) {
    // Rounding could otherwise make a circle of moves seem to gain.
    constexpr int mostDescents = 50;
    run_.meter().spend(20 * (Work{sweeps} + 1));
    std::vector<double> worths{0};
    for (const Element element : open_) {
        if (isChosen_[element] != 0) worths.push_back(losses_[element + 1] + std::max(0.0, table_.linear[element]));
    }
    const auto median = worths.begin() + std::ssize(worths) / 2;
    std::ranges::nth_element(worths, median);
    const auto draw = [&] { return (static_cast<double>(random()) + 1) / (std::mt19937::max() + 1.0); };
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        const double temperature = heat * *median * (sweeps - sweep) / sweeps;
        for (std::size_t tries = 0; tries < open_.size(); ++tries)
            tryMove(open_[random() % open_.size()], temperature * std::log(draw()));
    }
    const double noise = tolerance::iteratedBound * std::abs(value_);
    for (std::size_t tries = 0, idle = 0; idle < open_.size() && tries < mostDescents * open_.size(); ++tries)
        idle = tryMove(open_[tries % open_.size()], noise) ? 0 : idle + 1;
    offerBest();
}

}  // namespace subhull
