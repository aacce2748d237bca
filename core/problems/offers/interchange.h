#pragma once

#include <random>

#include "core/engine/heuristics/partial_solution.h"
#include "core/problems/offers/offer_table.h"

namespace subhull {

/// Local search on a table by adding, dropping and swapping elements. Each part knows its best and second best offer,
/// so that one pass over an element's offers rates its swap with every chosen one (Whitaker, 1983; Resende and Werneck,
/// 2007). Ours also takes losing moves, as in simulated annealing. It offers what it finds to the run.
class Interchange {
public:
    /// It moves only the open elements of `box`. The run must outlive it.
    Interchange(Run& run, const OfferTable& table, const Box& box);

    /// Starts from the elements with the largest x that fit.
    void round(std::span<const double> x);
    /// Tries each element about `sweeps` times. At first it takes losses of about `heat` times a chosen element's
    /// worth, and in the end only gains.
    void anneal(int sweeps, double heat, std::mt19937& random);

private:
    static constexpr Element nobody = -1;

    struct Column {
        int part;
        double value;
    };
    struct Served {
        double best;
        double second;
        double weight;
        Element by;
    };
    struct Move {
        double gain;
        Element out = nobody;
        Element in = nobody;
    };

    [[nodiscard]] std::span<const Column> offersOf(Element element) const {
        return std::span(columns_).subspan(starts_[element], starts_[element + 1] - starts_[element]);
    }
    void serve(int part);
    void flip(Element element);
    /// The best move of this element that lessens the excess over the rows, or else keeps it and gains more than
    /// `least`.
    [[nodiscard]] Move bestMove(Element element, double least);
    /// Returns whether it moved.
    bool tryMove(Element element, double least);
    void offerBest();

    Run& run_;
    OfferTable table_;
    std::vector<Element> open_;
    std::vector<char> isOpen_;
    std::vector<std::size_t> starts_;
    std::vector<Column> columns_;

    PartialSolution plan_;
    std::vector<char> isChosen_;
    std::vector<Served> served_;
    /// By element, with a first entry for nobody: what dropping it loses, and how much of that a newcomer saves.
    std::vector<double> losses_;
    std::vector<double> savings_;
    double value_ = 0;
    double bestValue_ = -infinity;
    std::vector<Element> best_;
};

}  // namespace subhull
