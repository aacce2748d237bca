#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/box.h"
#include "core/model/work_meter.h"

namespace subhull {

struct PartOffer {
    Element element;
    double value;
};

/// One part's offers, best first.
class OfferList {
public:
    /// Without `values`, each offer is worth 1.
    OfferList(std::span<const Element> elements, const double* values)
        : elements_(elements), values_(values != nullptr ? values : &one), stride_(values != nullptr ? 1 : 0) {}

    [[nodiscard]] int size() const { return static_cast<int>(elements_.size()); }
    [[nodiscard]] Element element(int rank) const { return elements_[rank]; }
    [[nodiscard]] double value(int rank) const { return values_[rank * stride_]; }

private:
    static constexpr double one = 1;

    std::span<const Element> elements_;
    const double* values_;
    std::ptrdiff_t stride_;
};

/// constant + linear . x + the sum over parts of weight * max(floor, the best offer of a chosen element).
/// Coverage, location, detection and influence all have this form. Weights are positive, and offers beat their floor.
struct OfferTable {
    /// For a customer that needs no part, since it only adds to the constant and the linear terms.
    static constexpr int noPart = -1;

    double constant = 0;
    std::vector<double> linear{};
    std::vector<double> weights{};
    std::vector<double> floors{};
    std::vector<std::size_t> starts{0};
    std::vector<Element> elements{};
    /// Empty while every offer is worth 1.
    std::vector<double> values{};

    [[nodiscard]] int elementCount() const { return static_cast<int>(linear.size()); }
    [[nodiscard]] int partCount() const { return static_cast<int>(weights.size()); }
    [[nodiscard]] std::int64_t offerCount() const { return std::ssize(elements); }
    [[nodiscard]] std::int64_t bytes() const;
    [[nodiscard]] OfferList offersTo(int part) const {
        return {std::span(elements).subspan(starts[part], starts[part + 1] - starts[part]),
                values.empty() ? nullptr : values.data() + starts[part]};
    }

    /// Adds `weight` times `term`, whose element i is this table's `places[i]`. Its parts come last.
    void append(OfferTable term, double weight, std::span<const Element> places);
};

/// Builds a table in which no two parts have the same offers: identical customers become one, with their weights added.
class OfferTableBuilder {
public:
    /// Whether a customer with one offer and a floor of 0 becomes a linear term.
    enum class Singles { Linear, Parts };

    explicit OfferTableBuilder(int elementCount, Singles singles = Singles::Linear);

    void reserve(std::int64_t offers);
    [[nodiscard]] std::int64_t offerCount() const { return table_.offerCount(); }
    /// Those of the table so far.
    [[nodiscard]] std::int64_t bytes() const { return table_.bytes() + 24 * std::ssize(weights_); }
    void addConstant(double constant) { constant_ += constant; }
    void addLinear(Element element, double slope) { linear_[element] += slope; }
    /// `offers` come best first, and equal ones always in the same order. Returns the part, or OfferTable::noPart.
    int add(double weight, double floor, std::span<const PartOffer> offers);

    [[nodiscard]] OfferTable finish() &&;

private:
    [[nodiscard]] bool holds(int part, double floor, std::span<const PartOffer> offers) const;
    void appendPart(double floor, std::span<const PartOffer> offers);
    void growSlots();

    /// A part in the hash table, which is searched by linear probing.
    struct Slot {
        std::uint32_t hash = 0;
        int part = OfferTable::noPart;
    };

    OfferTable table_;
    Singles singles_;
    // Long sums are kept in long double, so that each is off by one rounding only.
    long double constant_ = 0;
    std::vector<long double> linear_;
    std::vector<long double> weights_;
    std::vector<Slot> slots_;
};

/// A table, and the part that each of the customers it was made from went into.
struct MergedOffers {
    OfferTable table;
    std::vector<int> partOf;
};

/// A table with the same value at every set in `box`, and no offer of a decided element. Its customers are the parts.
[[nodiscard]] MergedOffers restrictedTo(const OfferTable& table, const Box& box, WorkMeter& meter);

}  // namespace subhull
