#pragma once

#include "core/engine/run.h"
#include "core/problems/generic/sum.h"
#include "core/problems/offers/lagrangian_bound.h"
#include "core/problems/offers/offer_source.h"

namespace subhull {

/// One table for all the terms of a run's function. It starts with a part of the offers, overrates the score for the
/// rest, and lists more where the LP's solution makes use of that.
class OfferCatalogue {
public:
    /// Whether the run maximizes a sum of offer sources and linear terms.
    [[nodiscard]] static bool serves(const Run& run);

    /// The arguments must outlive it. It keeps `prices` in step with table(), from the run's best solution on.
    OfferCatalogue(Run& run, const Box& root, Crew& crew, Prices& prices);

    /// At least the score at every set in the root.
    [[nodiscard]] const OfferTable& table() const { return table_; }
    /// The elements that count with their gain at the empty set, since their offers are not listed.
    [[nodiscard]] std::span<const Element> unlisted() const { return unlisted_; }

    /// Lists the elements whose gain nearly pays the rows' charge, and more offers to the customers that x leaves
    /// unserved. Returns whether the table has changed.
    bool refine(const Box& root, const PricedRows& rows);
    /// Whether refine() would list several times as many elements, and their terms can price them without that.
    [[nodiscard]] bool isWorthPricing(const Box& root, const PricedRows& rows) const;
    /// If so: the table's linear terms, where the unlisted elements count only with what they offer above the present
    /// prices. They hold for a bound at those prices alone.
    [[nodiscard]] std::vector<double> pricedLinear();
    /// Column generation: lists the elements whose `slopes` come nearest to the rows' charge, in place of those that
    /// fall far short. It does nothing unless an unlisted one pays.
    void exchange(const Box& root, const PricedRows& rows, std::span<const double> slopes);
    /// Lists more of what is left of the root, since branching will ask for it.
    void widen(const Box& root);

private:
    struct Term {
        std::vector<int> depths{};
        std::vector<int> shortened{};
        std::vector<int> partOf{};
        /// In the term's own numbers.
        std::vector<Element> unlisted{};
    };

    [[nodiscard]] const OfferSource& sourceOf(std::size_t index) const;
    /// What an element with this slope adds to the terms, over what the rows and the linear part charge for it.
    [[nodiscard]] double yieldOf(Element element, double slope, const PricedRows& rows) const;
    void list(const Box& root);
    /// Adds a term's listing to `table`, its parts' prices to `paid`, and its unlisted elements' gains to `gains`.
    void listTerm(std::size_t index, OfferTable& table, std::vector<double>& paid, std::span<double> gains);
    [[nodiscard]] bool deepen(Term& term) const;
    void startPrices();

    Run& run_;
    Crew& crew_;
    Prices& prices_;
    std::shared_ptr<const Sum> sum_;
    std::vector<Term> terms_;
    /// The usable elements, of which the first `wanted_` should be listed.
    std::vector<Element> order_;
    std::size_t wanted_ = 0;
    int usualDepth_ = 0;
    /// Set once listing more has brought nothing, for lack of memory.
    bool isFull_ = false;
    OfferTable table_;
    /// The table's linear terms without the gains of the unlisted elements.
    std::vector<double> listedLinear_;
    std::vector<Element> unlisted_;
};

}  // namespace subhull
